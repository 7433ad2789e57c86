import { FakeError } from '../../errors/fake-error.js';
import { wordsOf } from '../../names/spelling.js';
import type { Field, Surroundings } from '../../plan/options/rule.js';
import { memoize } from '../../values/memoize.js';
import { meaningOfWords, dateMeaningOfWords } from '../naming/meaning.js';
import type { OwnerInfo } from '../naming/owner.js';

/** Reads a sibling's value. It gives undefined if the sibling is absent, or if this field is not to wait for it. */
export type SiblingReader<T = unknown> = (around: Surroundings) => T | undefined;

/** Only this many siblings of one meaning are kept, so that a wide object does not take quadratic time. */
const MOST_RELATIVES = 4;

/** Lists an object's keys under their generator and group. */
const keysByMeaning = memoize((owner: OwnerInfo) => {
  const index = new Map<string, string[]>();
  for (const key of owner.keys.values()) {
    const words = wordsOf(key);
    const meaning = meaningOfWords(words, owner) ?? (words.length <= 2 ? dateMeaningOfWords(words, owner) : undefined);
    if (!meaning) continue;
    const entry = `${meaning.generator} ${meaning.group}`;
    const keys = index.get(entry) ?? [];
    if (keys.length < MOST_RELATIVES) index.set(entry, [...keys, key]);
  }
  return index;
});

/** The siblings of `field` that have this generator and group, except for objects and arrays. */
export function relativesOf(field: Field, owner: OwnerInfo, generator: string, group: string): Field[] {
  // This call throws if a topic has misspelt the generator.
  owner.vocabulary.topicIndexOf(generator);
  const keys = keysByMeaning(owner).get(`${generator} ${group}`) ?? [];
  return keys.flatMap((key) => {
    const relative = key === field.name ? undefined : field.owner?.property(key);
    return relative && relative.type !== 'object' && relative.type !== 'array' ? [relative] : [];
  });
}

/**
 * Makes a reader of a sibling. Of two fields that must agree only one may wait for the other, or they would form a
 * cycle: `isDependency` says that `field` is the one that waits. Two rules come before that. A sibling that is given
 * (set by a step, a rule or a hint) is always read. And if only one of the two is an enum, the other waits for it,
 * since the enum has fewer values to choose from.
 */
export function linkTo(field: Field, relative: Field, isDependency: boolean): SiblingReader {
  const key = relative.name ?? '';
  const isListed = relative.shape.values !== undefined;
  const isAlwaysRead = isListed === (field.shape.values !== undefined) ? isDependency : isListed;
  return (around) => (isAlwaysRead || around.isGiven(key) ? readSibling(around, key) : undefined);
}

/** A computed sibling may itself read this field. That cycle is not the user's error, so the sibling is ignored. */
export function readSibling(around: Surroundings, key: string): unknown {
  try {
    return around.sibling(key);
  } catch (error) {
    if (error instanceof FakeError && error.code === 'CYCLE' && around.isGiven(key)) return undefined;
    throw error;
  }
}
