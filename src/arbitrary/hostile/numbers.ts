import { outermostNumber } from '../../cases/constraints/bounds.js';
import { nearestFitting, nearestMultiple, tidy } from '../../cases/constraints/neighbours.js';
import type { Random } from '../../generators/random.js';
import { bigintFault, numberFault } from '../../schema/check/number-rules.js';
import type { BigIntRules, NumberRules, Range } from '../../schema/tree/tree.js';
import type { LoadedSchema } from '../../schema/validator.js';
import { isPortableMultiple } from '../parts/guards.js';
import type { DrawHostile } from './mood.js';

/** The widths at which integer types overflow, and at which floats stop counting in ones. */
const BITS = [7, 8, 10, 15, 16, 24, 31, 32, 53, 63, 64];
const ROUND_STEPS = [5, 10, 10, 50, 100, 100, 1000, 12, 24, 60, 60, 3600, 1024];
/** These print with an exponent, round badly, or vanish in a sum. */
const FINE = [0.1, 0.2, 0.1 + 0.2, 1 / 3, 0.5, 0.005, 1.005, 0.999, 1e-7, 1e-10, Number.EPSILON, Number.MIN_VALUE];
const VAST = [1e21, 1e100, 1e200, 1e308];
const TRIES = 6;

type Source = (random: Random, range: Range) => number;

const signed = (random: Random, size: number, { min, max }: Range): number =>
  min < 0 && (max <= 0 || random.chance(0.35)) ? -size : size;
const nudged = (random: Random, value: number): number => value + random.between(-1, 1);

/** A narrow range is covered evenly. In a wide one, each number of digits is equally likely. */
function spread(random: Random, range: Range): number {
  const { min, max } = range;
  if (max - min <= 10_000 || (max - min < 1e15 && random.chance(0.4))) return min + random.fraction() * (max - min);
  const digits = Math.min(Math.log10(Math.max(-min, max)), random.chance(0.6) ? 6 : 17);
  return Math.max(min, 0) + signed(random, 10 ** (random.fraction() * digits), range);
}

const small: Source = (random, range) => signed(random, random.between(1, random.chance(0.5) ? 3 : 13), range);

function roundNumber(random: Random, range: Range): number {
  const step = random.pick(ROUND_STEPS);
  return step * Math.round(spread(random, range) / step);
}

const WHOLE: readonly Source[] = [
  small,
  small,
  (random, range) => Math.round(spread(random, range)),
  (random, range) => Math.round(spread(random, range)),
  roundNumber,
  (random, range) => nudged(random, roundNumber(random, range)),
  (random, range) => nudged(random, signed(random, 2 ** random.pick(BITS), range)),
  (random, range) => signed(random, 2 ** random.below(Math.min(40, Math.log2(Math.max(range.max, 1)) + 1) | 0), range),
  (random, range) => nudged(random, signed(random, 10 ** random.between(1, random.chance(0.7) ? 4 : 21), range)),
  (random, { min, max }) => (random.chance(0.5) ? min + random.between(1, 2) : max - random.between(1, 2)),
];

const FRACTIONAL: readonly Source[] = [
  spread,
  (random, range) => signed(random, random.between(1, 2000) / 100, range),
  (random, range) => Number(spread(random, range).toFixed(random.pick([1, 2, 2, 3]))),
  // A value just short of a round one carries over when it is rounded.
  (random, range) => tidy(roundNumber(random, range) - random.pick([0.4, 0.04, 0.01, 0.001, 1e-9])),
  // A half, or half a cent, is where ways of rounding differ.
  (random, range) => tidy(Math.trunc(small(random, range) / 2) + signed(random, random.pick([0.5, 0.005]), range)),
  (random, range) => tidy(Number(spread(random, range).toFixed(2)) + 0.005),
  (random, range) => signed(random, random.pick(FINE), range),
  (random, range) => signed(random, Number(`${random.between(1, 9)}e-${random.between(2, 20)}`), range),
  (random, range) => signed(random, random.chance(0.5) ? random.pick(VAST) : random.fraction(), range),
];

export function compileHostileNumber(given: NumberRules, schema: LoadedSchema): DrawHostile<number> {
  const widest = given.integer ? Number.MAX_SAFE_INTEGER : Number.MAX_VALUE;
  const range = { min: Math.max(given.min, -widest), max: Math.min(given.max, widest) };
  const sources = given.integer ? WHOLE : [...WHOLE, ...FRACTIONAL, ...FRACTIONAL];
  const isFit = (value: number): boolean => !numberFault(given, value) && isPortableMultiple(schema, given, value);
  const fitted = (value: number | undefined): number | undefined => {
    if (value === undefined || isFit(value)) return value;
    if (!(value >= given.min && value <= given.max)) return undefined;
    return ([1, -1] as const).map((way) => nearestFitting(given, value, way)).find((near) => isFit(near ?? NaN));
  };
  const edges = {
    least: fitted(given.min > -Infinity ? outermostNumber(given, 'min') : range.min),
    most: fitted(given.max < Infinity ? outermostNumber(given, 'max') : range.max),
    blank: fitted(Math.min(Math.max(0, given.min), given.max)),
  };
  return (random, lean) => {
    const edge = lean ? edges[lean] : random.chance(0.06) ? edges.blank : undefined;
    if (edge !== undefined) return edge === 0 && !given.integer && given.min < 0 && random.chance(0.25) ? -0 : edge;
    for (let count = 0; count < TRIES; count++) {
      const value = fitted(random.pick(sources)(random, range) + 0);
      if (value !== undefined) return value;
    }
    return undefined;
  };
}

export function compileHostileBigInt(rules: BigIntRules): DrawHostile<bigint> {
  const { min = -(2n ** 128n), max = 2n ** 128n, multipleOf = 1n } = rules;
  const range = { min: Number(min), max: Number(max) };
  const edges = { least: min, most: max, blank: min > 0n ? min : max < 0n ? max : 0n };
  return (random, lean) => {
    const drawn = lean ? 0 : random.pick(WHOLE)(random, range);
    // A double cannot hold the neighbours of a large power of two, so the last step is taken as a bigint.
    const step = Math.abs(drawn) > Number.MAX_SAFE_INTEGER ? random.between(-1, 1) : 0;
    const start = lean || !Number.isFinite(drawn) ? edges[lean ?? 'most'] : BigInt(Math.round(drawn)) + BigInt(step);
    return ([1, -1] as const)
      .map((way) => nearestMultiple(multipleOf, start, way))
      .find((value) => !bigintFault(rules, value));
  };
}
