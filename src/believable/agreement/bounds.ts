import { DeadEnd } from '../../errors/dead-end.js';
import { compileNumber } from '../../generators/number.js';
import type { Random } from '../../generators/random.js';
import { wordsOf } from '../../names/spelling.js';
import type { Field } from '../../plan/options/rule.js';
import type { NumberRules } from '../../schema/tree/tree.js';
import type { OwnerInfo } from '../naming/owner.js';
import { asNumber, numberRulesOf, type Draw, type FieldContext } from '../field-context.js';

const PAIRS = [
  ['min', 'max'],
  ['minimum', 'maximum'],
  ['lower', 'upper'],
  ['low', 'high'],
  ['lowest', 'highest'],
  ['from', 'to'],
  ['start', 'end'],
  ['begin', 'end'],
  ['previous', 'current'],
] as const;
const MIDDLE = /^(value|default|current|initial|desired|avg|average|mean|median)$/;
const TRIES = 4;

/** The siblings that a number must lie above and below. */
export interface Bounds {
  /** The name without its `min` or `max`. */
  readonly words: readonly string[];
  readonly above?: Field;
  readonly below?: Field;
}

/** Finds the other ends of a range that the field belongs to, such as `maxPrice` for `minPrice`. */
export function boundsOf(field: Field, { keys }: OwnerInfo): Bounds | undefined {
  if (field.isElement || !field.owner) return undefined;
  const words = wordsOf(field.name ?? '');
  const whole = words.join('');
  const sibling = (name: string): Field | undefined => {
    const key = keys.get(name);
    return key === undefined || key === field.name ? undefined : field.owner?.property(key);
  };
  const swapped = (word: string, other: string): Field | undefined => {
    if (words.includes(word)) return sibling(words.map((one) => (one === word ? other : one)).join(''));
    return words.length === 1 && word.startsWith('m') && whole.startsWith(word)
      ? sibling(other + whole.slice(word.length))
      : undefined;
  };
  const middle = words.find((word) => MIDDLE.test(word));
  for (const [low, high] of PAIRS) {
    const above = swapped(high, low) ?? (middle && low.startsWith('m') ? swapped(middle, low) : undefined);
    const below = swapped(low, high) ?? (middle && above ? swapped(middle, high) : undefined);
    if (above ?? below) return { words: words.filter((word) => word !== low && word !== high), above, below };
  }
  return undefined;
}

/**
 * Keeps a number between its sibling bounds. The lower is generated first unless the upper is given, and a middle value
 * comes last.
 */
export function withinBounds(context: FieldContext, draw: Draw<number>, { above, below }: Bounds): Draw<number> {
  const lower = above && context.link(above, true);
  const upper = below && context.link(below, above !== undefined);
  const ceiling = below ? numberRulesOf(below).max : Infinity;
  const rules = context.numberRules;
  return (random, around) => {
    const min = asNumber(lower?.(around)) ?? -Infinity;
    const max = asNumber(upper?.(around)) ?? ceiling;
    let value: number | undefined;
    for (let attempt = 0; attempt < TRIES; attempt++) {
      value = draw(random, around);
      if (value === undefined || (value > min && value < max)) return value;
    }
    const decimals = [value, min, max].every((one) => Number.isInteger(one) || !Number.isFinite(one)) ? 0 : 2;
    const near =
      min > -Infinity ? { min, max: min + Math.max(10, Math.abs(min) / 2) } : { min: Math.min(max / 4, max * 2), max };
    const plausible = { ...near, decimals };
    return (
      drawBetween(rules, min, max, true, plausible, random) ??
      drawBetween(rules, min, max, false, plausible, random) ??
      value
    );
  };
}

function drawBetween(
  rules: NumberRules,
  min: number,
  max: number,
  isStrict: boolean,
  plausible: Parameters<typeof compileNumber>[1],
  random: Random,
): number | undefined {
  const from = min >= rules.min ? { min, minExclusive: isStrict || (min === rules.min && rules.minExclusive) } : {};
  const to = max <= rules.max ? { max, maxExclusive: isStrict || (max === rules.max && rules.maxExclusive) } : {};
  try {
    return compileNumber({ ...rules, ...from, ...to }, plausible)(random);
  } catch (error) {
    if (error instanceof DeadEnd) return undefined;
    throw error;
  }
}
