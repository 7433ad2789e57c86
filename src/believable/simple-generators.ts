import { keyOf } from '../generators/random.js';
import { fillMask, wordList } from './data/word-list.js';
import type { Draw, FieldContext } from './field-context.js';
import type { Generator } from './topic.js';

/** A generator that picks one of `entries`, which are separated by bars: `'low|medium|high'`. */
export function oneOf(entries: string): Generator {
  const list = wordList(entries);
  return { text: (context) => fromList(context, list()), isWords: true };
}

export function fromList(context: FieldContext, list: readonly string[]): Draw<string> {
  if (!context.field.isElement) return (random) => random.pick(list);
  // Consecutive array elements take consecutive entries, so that none repeats until the list is used up.
  const key = keyOf(context.meaning.words.join());
  const fitting = list.filter((entry) => entry.length >= context.length.min && entry.length <= context.length.max);
  const entries = fitting.length > 0 ? fitting : list;
  return (_, around) => entries[(around.ownerRandom.at(key).below(entries.length) + around.ordinal) % entries.length];
}

export function between(min: number, max: number, decimals = 0): Generator {
  return { number: (context) => context.numbers(min, max, decimals) };
}

/** Draws a percentage, or the same as a fraction where the schema allows no more than 1. */
export function percent(context: FieldContext, min: number, max: number, decimals = 0): Draw<number> {
  const scale = context.numberRules.max <= 1 ? 100 : 1;
  return context.numbers(min / scale, max / scale, scale > 1 ? decimals + 2 : decimals);
}

/** A generator that fills the first mask that fits the schema, with a digit for each `#` and a letter for each `?`. */
export function masked(...masks: string[]): Generator {
  return { text: () => masks.map((mask) => (random) => fillMask(random, mask)) };
}
