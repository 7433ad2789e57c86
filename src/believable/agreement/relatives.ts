import { FakeError } from '../../errors/fake-error.js';
import { wordsOf } from '../data/spelling.js';
import type { Field, Surroundings } from '../../plan/options/rule.js';
import { memoize } from '../../values/memoize.js';
import type { GeneratorName } from '../naming/field-names.js';
import { meaningOfWords, momentOfWords } from '../naming/meaning.js';
import { ownerOf } from '../naming/owner.js';

/** Gives a sibling's value, or undefined where there is none to follow. */
export type Link<T = unknown> = (around: Surroundings) => T | undefined;

/** More of one meaning than this would make a wide object quadratic. */
const MOST_RELATIVES = 4;

const keysByMeaning = memoize((parent: Field) => {
  const index = new Map<string, string[]>();
  const [anyKey] = parent.shape.object?.properties.keys() ?? [];
  const child = anyKey === undefined ? undefined : parent.property(anyKey);
  if (!child) return index;
  const owner = ownerOf(child);
  for (const key of owner.keys.values()) {
    const words = wordsOf(key);
    const meaning = meaningOfWords(words, owner) ?? (words.length <= 2 ? momentOfWords(words, owner) : undefined);
    if (!meaning) continue;
    const entry = `${meaning.generator} ${meaning.group}`;
    const keys = index.get(entry) ?? [];
    if (keys.length < MOST_RELATIVES) index.set(entry, [...keys, key]);
  }
  return index;
});

/** The siblings of `field` that hold a single value of this meaning. */
export function relativesOf(field: Field, generator: GeneratorName, group: string): Field[] {
  const { owner } = field;
  const keys = (owner && keysByMeaning(owner).get(`${generator} ${group}`)) ?? [];
  return keys.flatMap((key) => {
    const relative = key === field.name ? undefined : owner?.property(key);
    return relative && relative.type !== 'object' && relative.type !== 'array' ? [relative] : [];
  });
}

/**
 * Of two generated fields one leads and the other follows, whichever comes first in the schema. A field that is given
 * always leads, and one with few values to choose from leads one with many.
 */
export function linkTo(field: Field, relative: Field, leads: boolean): Link {
  const key = relative.name ?? '';
  const isListed = relative.shape.values !== undefined;
  const isAlwaysRead = isListed === (field.shape.values !== undefined) ? leads : isListed;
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
