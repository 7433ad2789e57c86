import { intersect, type CharSet } from '../syntax/char-set.js';
import { END, partsOf, START, type Term } from '../syntax/term.js';
import type { Graph } from './exploration.js';

const LONGEST_CODE = 40;

/**
 * The automaton of terms that all describe a code of one length, such as `^[A-Z]{3}-\d{4}$`. It is a single chain of
 * states, so it needs no search. Returns undefined for any other terms.
 */
export function fixedCodeGraph(terms: readonly Term[]): Graph | undefined {
  const [first, ...others] = terms.map(setsOf);
  if (!first || others.some((sets) => sets?.length !== first.length)) return undefined;
  const chain = first.map((own, at) => {
    const set = others.reduce<CharSet>((common, sets) => intersect(common, sets?.[at] ?? []), own);
    return { accepts: false, transitions: [{ set, to: at + 1 }] };
  });
  return [...chain, { accepts: true, transitions: [] }];
}

/** The characters allowed at each position of a whole text, if `term` says no more than that. */
function setsOf(term: Term): CharSet[] | undefined {
  const parts = partsOf(term);
  if (term.min !== term.max || term.max > LONGEST_CODE || parts[0] !== START || parts.at(-1) !== END) return undefined;
  const sets: CharSet[] = [];
  for (const part of parts) {
    if ((part === START && sets.length === 0) || (part === END && sets.length === term.max)) continue;
    const unit = part.kind === 'repeat' ? part.body : part;
    if (unit.kind !== 'character') return undefined;
    sets.push(...Array<CharSet>(part.max).fill(unit.set));
  }
  return sets;
}
