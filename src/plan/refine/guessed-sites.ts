import { intersect } from '../../schema/algebra/intersect.js';
import { isEmpty } from '../../schema/algebra/resolve.js';
import type { Node } from '../../schema/tree/tree.js';
import { BoundedCache, memoize } from '../../values/memoize.js';
import type { Site } from '../core/site.js';
import { guessesFromText } from './text-guesses.js';

/** A message may quote the candidate, and so differ each time. */
const MESSAGES_KEPT = 16;

const cacheOf = memoize<Site, BoundedCache<string, Site[]>>(() => new BoundedCache(MESSAGES_KEPT));

/** Branches of a refined site, one for each guess that its code and its complaint give. */
export function guessedSites(site: Site, complaint: string): readonly Site[] {
  return cacheOf(site).get(complaint, () => {
    const { shape } = site.resolved;
    return cluesFor(site, complaint)
      .map((clue) => intersect(shape, clue))
      .filter((node) => !isEmpty(node))
      .map((node) => site.branch(node));
  });
}

/** The texts that a refined site's code and its complaint spell out. */
export function spelledIn(site: Site, complaint: string): string[] {
  return cluesFor(site, complaint)
    .flatMap((clue) => (clue.kind === 'shape' ? (clue.values ?? []) : []))
    .filter((value) => typeof value === 'string');
}

function cluesFor(site: Site, complaint: string): Node[] {
  return [site.resolved.refinements.map(({ code }) => code?.() ?? '').join('\n'), complaint].flatMap(guessesFromText);
}
