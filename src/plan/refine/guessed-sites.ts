import { intersect } from '../../schema/algebra/intersect.js';
import { isEmpty } from '../../schema/algebra/resolve.js';
import type { Node } from '../../schema/tree/tree.js';
import { BoundedCache, memoize } from '../../values/memoize.js';
import type { Site } from '../core/site.js';
import { guessesFromText } from './text-guesses.js';

/** The cache is bounded because a message may quote the candidate, and so differ each time. */
const MESSAGES_KEPT = 16;

const cacheOf = memoize<Site, BoundedCache<string, Site[]>>(() => new BoundedCache(MESSAGES_KEPT));

/** Branches of a refined site, one for each guess drawn from the refinement's source code and error messages. */
export function guessedSites(site: Site, message: string): readonly Site[] {
  return cacheOf(site).get(message, () => {
    const { shape } = site.resolved;
    return guessesFor(site, message)
      .map((guess) => intersect(shape, guess))
      .filter((node) => !isEmpty(node))
      .map((node) => site.branch(node));
  });
}

/** The literal strings found in the refinement's source code and error messages. */
export function literalsIn(site: Site, message: string): string[] {
  return guessesFor(site, message)
    .flatMap((guess) => (guess.kind === 'shape' ? (guess.values ?? []) : []))
    .filter((value) => typeof value === 'string');
}

function guessesFor(site: Site, message: string): Node[] {
  return [site.resolved.refinements.map(({ code }) => code?.() ?? '').join('\n'), message].flatMap(guessesFromText);
}
