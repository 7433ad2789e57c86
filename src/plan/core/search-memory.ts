import type { DeadEnd } from '../../errors/dead-end.js';
import type { Site } from './site.js';

/** What the searches of one run remember. It dies with the run, so that an item never depends on earlier items. */
export class SearchMemory {
  /** The sites whose search has failed, so that a later value there fails at once. */
  readonly failures = new Map<Site, DeadEnd>();
  /** The variants tried at each site. Holding them keeps a cache eviction from charging their set-up twice. */
  readonly #variants = new Map<Site, Map<string, Site>>();

  variantsAt(site: Site): Map<string, Site> {
    let variants = this.#variants.get(site);
    if (!variants) this.#variants.set(site, (variants = new Map()));
    return variants;
  }
}
