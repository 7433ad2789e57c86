import { CountingRandom } from '../generators/counting-random.js';
import { keyOf } from '../generators/random.js';
import { ScatteredRandom } from '../generators/scattered-random.js';
import { compileString } from '../generators/string.js';
import type { Surroundings } from '../plan/options/rule.js';
import type { Range } from '../schema/tree/tree.js';
import { formatPath } from '../values/path.js';
import { BASE_36, characters, fillMask } from './data/word-list.js';
import type { Draw, FieldContext } from './field-context.js';

/** Names the random stream that all values at this path share. */
export function streamKey({ field }: FieldContext): number {
  return keyOf(`id ${formatPath(field.path)}`);
}

/** Gives each value of the field a counting `Random`, so that a generator yields all its outputs before it repeats one. */
export function countingRandomFor(context: FieldContext, stride?: number): (around: Surroundings) => CountingRandom {
  const key = streamKey(context);
  return ({ streamRandom, ordinal }) => new CountingRandom(streamRandom.at(key), ordinal, stride);
}

/**
 * A number that differs for each value of the field. It is shuffled within blocks of 99, so as not to look like a
 * counter. Streams that may share a table start in different blocks, if the field has room for four digits.
 */
export function compileSerial(key: number, { length }: FieldContext): (around: Surroundings) => number {
  const hasRoom = length.max >= 16;
  return ({ ordinal, streamRandom }) => {
    const inBlock = ordinal % 99;
    const isScattered = hasRoom && streamRandom instanceof ScatteredRandom;
    const start = isScattered ? 99 * streamRandom.belowAt(~key, 100) : 0;
    return start + ordinal - inBlock + ((inBlock * 37 + streamRandom.belowAt(key, 99)) % 99) + 1;
  };
}

/**
 * Takes a draw of names through all of its texts before it repeats one, and then numbers them: `Paella 2`. A search that
 * has rejected such a name gets random ones.
 */
export function withoutRepeats(context: FieldContext, draw: Draw<string>): Draw<string> {
  const walk = countingRandomFor(context, 587);
  return (random, around) => {
    if (around.isRedrawn) return draw(random, around);
    const counting = walk(around);
    const text = draw(counting, around);
    // A text that took no draw follows from its siblings.
    if (text === undefined || counting.laps === 0 || counting.laps === around.ordinal) return text;
    const numbered = `${text} ${counting.laps + 1}`;
    return /^\p{Lu}/u.test(text) && context.field.fits(numbered) ? numbered : text;
  };
}

/** Spellings of a code that does not repeat. The list is empty if the schema's pattern rejects `mask`. */
export function countedCodes(context: FieldContext, mask: string): Draw<string>[] {
  const rules = context.field.shape.string;
  const walk = countingRandomFor(context);
  if (rules && rules.patterns.length > 0 && !context.field.fits(mask.replace(/#/g, '1').replace(/\?/g, 'A'))) return [];
  const size = sizeWithin(context.length, 8);
  return [
    (_, around) => fillMask(walk(around), mask),
    (_, around) => characters(walk(around), BASE_36, size).toUpperCase(),
  ];
}

/** Counts through the values that the schema allows, for an id or code that no usual spelling fits. */
export function countedByRules(context: FieldContext): Draw<unknown> | undefined {
  const { string: rules, values } = context.field.shape;
  const walk = countingRandomFor(context);
  if (values) return (_, around) => walk(around).pick(values);
  if (!rules) return undefined;
  const generate = compileString(rules, context.tools.settings.now);
  return (_, around) => generate(walk(around));
}

export function sizeWithin({ min, max }: Range, usual: number): number {
  return Math.max(min, Math.min(max, usual));
}
