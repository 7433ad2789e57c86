import { DeadEnd } from '../errors/dead-end.js';
import { decimalOf, type Decimal } from '../schema/check/multiples.js';
import { leastCommonMultiple, numberFault } from '../schema/check/number-rules.js';
import type { NumberRules, Range } from '../schema/tree/tree.js';
import type { Generate, Random } from './random.js';
import { describeNumber } from '../schema/tree/describe.js';

export interface Plausible extends Range {
  /** Digits after the point, where the rules set no step. The default is 2. */
  readonly decimals?: number;
}

/**
 * The step between the values that can be drawn. It is held as a decimal, so that its multiples print without rounding
 * noise.
 */
type DecimalStep = Decimal;

const SMALL: Range = { min: 1, max: 100 };
/**
 * A range wider than this is assumed to be the limit of a type, such as int32, and not a description of typical values.
 */
const WIDEST_TYPICAL_RANGE = 100_000;
const EXHAUSTIVE_COUNT = 2 ** 24;
const DRAWS = 24;
const SCANNED = 2000;

/**
 * Compiles a number generator that draws from the `plausible` range where the rules allow, and otherwise from values
 * near it.
 */
export function compileNumber(rules: NumberRules, plausible?: Plausible): Generate<number> {
  const min = Math.max(rules.min, -Number.MAX_VALUE);
  const max = Math.min(rules.max, Number.MAX_VALUE);
  if (!(min <= max)) throw noNumber(rules);
  const wanted = plausible ?? (max - min <= WIDEST_TYPICAL_RANGE ? { min, max } : SMALL);
  const steps = rules.integer ? [1, ...rules.multiplesOf] : rules.multiplesOf;
  const grid = steps.length > 0 ? commonGrid(steps) : decimalGrid(rules, plausible?.decimals ?? 2);
  const step = Number(`${grid.units}e${grid.exponent}`);
  const valueAt = gridValues(grid);
  const whole = { min: Math.ceil(min / step), max: Math.floor(max / step) };
  const isStepless = rules.multiplesOf.length + rules.notMultiplesOf.length === 0;
  const asked = { min: Math.ceil(wanted.min / step), max: Math.floor(wanted.max / step) };
  // Doubles cannot represent the multiples of a tiny step at ordinary magnitudes, so such multiples are drawn near
  // zero.
  const isTooFine = !isStepless && step < 1 && Math.max(-asked.min, asked.max) > Number.MAX_SAFE_INTEGER;
  const usual = isTooFine
    ? nearest(whole, SMALL, SMALL.max)
    : nearest(whole, asked, Math.max(20, Math.ceil(SMALL.max / step)));
  const wide = nearest(whole, { min: usual.min, max: usual.min + EXHAUSTIVE_COUNT }, EXHAUSTIVE_COUNT);
  const domain = whole.max - whole.min <= EXHAUSTIVE_COUNT ? whole : wide;

  const fits = (value: number): boolean => numberFault(rules, value) === undefined;
  const fitsAnyValidator = (value: number): boolean =>
    fits(value) && rules.multiplesOf.every((each) => dividesExactly(value, each));

  function search(random: Random): number {
    const drawn: number[] = [];
    for (let draw = 0; draw < DRAWS; draw++) {
      const value = valueAt(random.between(usual.min, usual.max));
      if (fitsAnyValidator(value)) return value;
      drawn.push(value);
    }
    // Rounding can put the only valid value just outside the computed range or between two multiples, so try those too.
    const nearby = Array.from({ length: Math.min(SCANNED, Math.max(0, whole.max - usual.min) + 3) || 0 }, (_, at) =>
      valueAt(usual.min - 1 + at),
    );
    const between = [min / 2 + max / 2, min * 2, max * 2, min, max, 0];
    const candidates = [...nearby, ...drawn, ...between];
    const found = candidates.find(fitsAnyValidator) ?? candidates.find(fits);
    if (found === undefined) throw noNumber(rules);
    return found;
  }

  // If the schema sets no step and both ends of the range fit, every value between them fits and needs no check.
  const isUsualSafe = isStepless && usual.min <= usual.max && [usual.min, usual.max].map(valueAt).every(fits);

  const [first, count] = [usual.min, usual.max - usual.min + 1];

  const checked: Generate<number> = (random) => {
    const range = random.exhaustive ? domain : usual;
    const value = valueAt(random.between(range.min, range.max));
    return (random.exhaustive ? fits(value) && (fitsAnyValidator(value) || whole === domain) : fitsAnyValidator(value))
      ? value
      : search(random);
  };
  if (!isUsualSafe) return checked;
  const scale = Number(`1e${-grid.exponent}`);
  const isPlainGrid =
    grid.units === 1n && grid.exponent <= 0 && scale <= 1e22 && [first, usual.max].every(Number.isSafeInteger);
  if (!isPlainGrid) return (random) => (random.exhaustive ? checked(random) : valueAt(first + random.below(count)));
  // Most fields are whole numbers or have a few decimals, which need only one division.
  return (random) => (random.exhaustive ? checked(random) : (first + random.below(count)) / scale);
}

function noNumber(rules: NumberRules): DeadEnd {
  return new DeadEnd(
    'UNSATISFIABLE',
    `no ${rules.integer ? 'integer' : 'number'} is ${describeNumber(rules)}; correct the schema`,
  );
}

/** Tests a multiple as Ajv does by default, which is by plain floating-point division. */
export function dividesExactly(value: number, step: number): boolean {
  const ratio = value / step;
  return Number.isInteger(ratio) && Math.abs(ratio) < 1e21;
}

/**
 * Returns the part of `wanted` that lies within `allowed`, or else a range at the end of `allowed` that is nearest to
 * `wanted`.
 */
function nearest(allowed: Range, wanted: Range, leastWidth: number): Range {
  const overlap = { min: Math.max(allowed.min, wanted.min), max: Math.min(allowed.max, wanted.max) };
  const isSliver = overlap.min === overlap.max && wanted.min < wanted.max;
  if (overlap.min <= overlap.max && !isSliver) return overlap;
  const widthAt = (edge: number): number => Math.max(leastWidth, Math.floor(Math.abs(edge) / 2));
  if (allowed.max <= wanted.min)
    return { min: Math.max(allowed.min, allowed.max - widthAt(allowed.max)), max: allowed.max };
  const min = Math.max(allowed.min, wanted.min);
  return { min, max: Math.min(allowed.max, min + widthAt(min)) };
}

function commonGrid(steps: readonly number[]): DecimalStep {
  const grids = steps.map(decimalOf);
  const exponent = Math.min(...grids.map((grid) => grid.exponent));
  const units = grids.map((grid) => grid.units * 10n ** BigInt(grid.exponent - exponent)).reduce(leastCommonMultiple);
  return { units, exponent };
}

/**
 * Returns a step with `decimals` digits after the point, or with more if the range would otherwise hold too few values.
 */
function decimalGrid({ min, max, notMultiplesOf }: NumberRules, decimals: number): DecimalStep {
  const magnitudeOf = (value: number): number => Number(value.toExponential().split('e')[1]);
  const finest = [max - min, ...notMultiplesOf]
    .filter((size) => size > 0 && size < Infinity)
    .map((size) => magnitudeOf(size) - 1);
  const nearestToZero = Math.max(min, -max, 1);
  // Very large doubles cannot hold decimals, so the step grows with the magnitude of the range.
  const coarsest = nearestToZero < Infinity ? magnitudeOf(nearestToZero) - 13 : 0;
  return { units: 1n, exponent: Math.max(-323, Math.min(Math.max(-decimals, coarsest), ...finest)) };
}

function gridValues({ units, exponent }: DecimalStep): (index: number) => number {
  const factor = Number(units);
  const scale = Number(`1e${Math.abs(exponent)}`);
  const isScaleExact = Math.abs(exponent) <= 22;
  return (index) => {
    const digits = index * factor + 0;
    if (isScaleExact && Number.isSafeInteger(digits)) return exponent < 0 ? digits / scale : digits * scale;
    return Number.isFinite(index) ? Number(`${BigInt(index) * units}e${exponent}`) : NaN;
  };
}
