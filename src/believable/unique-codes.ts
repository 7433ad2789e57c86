import { CountingRandom } from '../generators/counting-random.js';
import { keyOf, type Random } from '../generators/random.js';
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
export function countingRandomFor(context: FieldContext): (around: Surroundings) => Random {
  const key = streamKey(context);
  return ({ streamRandom, ordinal }) => new CountingRandom(streamRandom.at(key), ordinal);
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
