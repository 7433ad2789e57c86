import { cluesIn } from '../schema/clues.js';
import { isEmpty } from '../schema/emptiness.js';
import { intersect } from '../schema/intersect.js';
import { BoundedCache, memoize } from '../values/memoize.js';
import type { Site } from './site.js';

/** A message may quote the candidate, and so differ each time. */
const MESSAGES_KEPT = 16;

const cacheOf = memoize<Site, BoundedCache<string, Site[]>>(() => new BoundedCache(MESSAGES_KEPT));

/** Branches of a refined site, one for each guess that its code and its complaint give. */
export function clueSites(site: Site, complaint: string): readonly Site[] {
  return cacheOf(site).get(complaint, () => {
    const { shape, refinements } = site.resolved;
    return [refinements.map(({ code }) => code?.() ?? '').join('\n'), complaint]
      .flatMap(cluesIn)
      .map((clue) => intersect(shape, clue))
      .filter((node) => !isEmpty(node))
      .map((node) => site.branch(node));
  });
}
