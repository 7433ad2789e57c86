import type { OwnerInfo } from './owner.js';

const LONGEST_NAME = 3;

export interface TermMatch {
  readonly values: readonly string[];
  /** Whether more than the name's last word matched. If so, the term wins over a generator that matches too. */
  readonly isSpecific: boolean;
}

/** Finds the list of values that a topic's `terms` give for the longest ending of a name. */
export function termOf(words: readonly string[], { noun, kind, vocabulary }: OwnerInfo): TermMatch | undefined {
  const table = vocabulary.termsByEnding();
  for (let count = Math.min(words.length, LONGEST_NAME); count > 0; count--) {
    const ending = words.slice(-count).join('');
    const contexts = count === words.length ? [noun, kind] : [];
    const placed = contexts.map((context) => context && table.get(context + ending)).find(Boolean);
    const values = placed ?? table.get(ending);
    if (values) return { values: values.split('|'), isSpecific: count > 1 || placed !== undefined };
  }
  return undefined;
}
