import { FakeError } from '../../errors/fake-error.js';
import { wordsOf } from '../data/spelling.js';
import type { Field, Surroundings } from '../../plan/options/rule.js';
import { memoize } from '../../values/memoize.js';
import { meaningOfWords, dateMeaningOfWords } from '../naming/meaning.js';
import type { OwnerInfo } from '../naming/owner.js';

/** Gives a sibling's value, or undefined where there is none to follow. */
export type SiblingReader<T = unknown> = (around: Surroundings) => T | undefined;

/** More of one meaning than this would make a wide object quadratic. */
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

/** The siblings of `field` that hold a single value of this meaning. */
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
 * Of two generated fields one leads and the other follows, whichever comes first in the schema. A field that is given
 * always leads, and one with few values to choose from leads one with many.
 */
export function linkTo(field: Field, relative: Field, isDependency: boolean): SiblingReader {
  const key = relative.name ?? '';
  const isListed = relative.shape.values !== undefined;
  const isAlwaysRead = isListed === (field.shape.values !== undefined) ? isDependency : isListed;
  return (around) => (isAlwaysRead || around.isGiven(key) ? read(around, key) : undefined);
}

/** A computed field may read the very field that wants to follow it. That is no fault of the user's, so it leads not. */
function read(around: Surroundings, key: string): unknown {
  try {
    return around.sibling(key);
  } catch (error) {
    if (error instanceof FakeError && error.code === 'CYCLE' && around.isGiven(key)) return undefined;
    throw error;
  }
}
