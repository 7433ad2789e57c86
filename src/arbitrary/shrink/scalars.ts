import { nearestFitting, nearestMultiple, tidy } from '../../cases/constraints/neighbours.js';
import { DAY } from '../../generators/formats/instant-text.js';
import { ANY_NUMBER } from '../../schema/tree/nodes.js';
import type { NumberRules, Shape } from '../../schema/tree/tree.js';
import { isEqual } from '../../values/equality.js';
import type { Place } from '../parts/place.js';
import { scaleOf, type Scale } from '../parts/scale.js';
import { simplerTexts } from './texts.js';

const MOST_LISTED = 64;
const MOST_HALVINGS = 64;
const MOST_STEPS_TO_WHOLE = 100;
const NEIGHBOURS = 9;

const range = (length: number): number[] => Array.from({ length }, (_, at) => at);

/** Values that are simpler than the place's own, the simplest first. Some may not fit. */
export function* simplerScalars(place: Place): Generator<unknown> {
  const { value, shape } = place;
  if (value === null) return;
  if (shape.values) {
    const index = shape.values.findIndex((listed) => isEqual(listed, value));
    return yield* shape.values.slice(0, Math.min(Math.max(index, 0), MOST_LISTED));
  }
  if (value === true) yield false;
  const scale = scaleOf(value);
  if (typeof value === 'number') yield* simplerNumbers(value, shape.number ?? ANY_NUMBER, place.isRefined);
  else if (typeof value === 'bigint') yield* simplerBigInts(value, shape);
  else if (scale) yield* simplerTimes(scale, shape).map(scale.at);
  if (typeof value !== 'string') return;
  for (const text of simplerTexts(value, shape.string)) if (!scale || isAsEarly(text, scale)) yield text;
}

/** A change of characters must not undo a move towards 1970. */
function isAsEarly(text: string, { position }: Scale): boolean {
  return Math.abs(scaleOf(text)?.position ?? 0) <= Math.abs(position);
}

/** The positions between `target` and `position`: halfway, then ever nearer to `position`, in whole units. */
export function* approaches(position: number, target: number, unit: number): Generator<number> {
  let gap = Math.trunc((position / 2 - target / 2) / unit);
  for (let count = 0; count < MOST_HALVINGS && gap !== 0; count++, gap = Math.trunc(gap / 2))
    yield position - gap * unit;
}

/** A whole number is simpler than a fraction, and a short fraction than a long one. Then nearness to zero counts. */
export function isSimplerNumber(candidate: number, value: number): boolean {
  const digitsOf = (one: number): number => (Number.isInteger(one) ? 0 : String(Math.abs(one)).length);
  const order = digitsOf(candidate) - digitsOf(value) || Math.abs(candidate) - Math.abs(value);
  return order < 0 || (order === 0 && !Object.is(candidate, value) && Object.is(candidate, Math.abs(value)));
}

function* simplerNumbers(value: number, rules: NumberRules, isRefined: boolean): Generator<number> {
  const sign = Math.sign(value);
  const nearest = Math.min(Math.max(0, rules.min), rules.max);
  const target = nearestFitting(rules, nearest, nearest < 0 ? -1 : 1) ?? 0;
  const powers = range(Math.max(0, Math.ceil(Math.log10(Math.abs(value)))))
    .filter((digits) => digits <= 22 || digits % 20 === 0)
    .map((digits) => sign * Number(`1e${digits}`));
  const shortened = [1, 2, 3, 4, 6, 8, 12].map((digits) => Number(value.toPrecision(digits)));
  const fractions = Number.isInteger(value)
    ? []
    : [sign * 0.1, sign * 0.5, sign * 0.01, sign * 1e-3, sign * 1e-7, Number((value % 1).toPrecision(4))];
  const step = rules.multiplesOf.length > 0 ? Math.max(...rules.multiplesOf) : 1;
  const wholeStep =
    range(MOST_STEPS_TO_WHOLE)
      .map((at) => tidy(step * (at + 1)))
      .find(Number.isInteger) ?? step;
  const whole = [
    Math.ceil(target),
    Math.floor(target),
    1,
    -value,
    ...powers,
    Math.trunc(value),
    Math.trunc(value) + sign,
  ];
  // Subtracting from a fraction leaves noise in its last digits.
  const nearer = [...new Set([wholeStep, step])]
    .flatMap((unit) => [...approaches(value, target, unit)])
    .map((one) => (Number.isInteger(one) ? one : Number(one.toPrecision(12))));
  // A refinement may take only every second or seventh number, and refuse all of the above.
  const beside = isRefined
    ? [target, ...nearer].flatMap((one) => range(NEIGHBOURS).map((at) => one + sign * (at + 1) * step))
    : [];
  for (const candidate of [target, ...whole, ...fractions, ...shortened, ...nearer, ...beside])
    if (Number.isFinite(candidate) && isSimplerNumber(candidate + 0, value)) yield candidate + 0;
}

function* simplerBigInts(value: bigint, { bigint: rules = {} }: Shape): Generator<bigint> {
  const { min = 0n, max = 0n, multipleOf = 1n } = rules;
  const target = min > 0n ? nearestMultiple(multipleOf, min, 1) : max < 0n ? nearestMultiple(multipleOf, max, -1) : 0n;
  if (value < 0n) yield -value;
  for (let gap = (value - target) / (multipleOf || 1n); gap !== 0n; gap /= 2n) yield value - gap * multipleOf;
}

/** The simplest time is the start of 1970, and then a time keeps its day of the year, or its hour, as long as it can. */
function simplerTimes({ position, unit }: Scale, { date, string }: Shape): number[] {
  const span = date ?? string?.formats.find(({ options }) => options?.span)?.options?.span;
  const target = Math.min(Math.max(0, span?.min ?? 0), span?.max ?? Infinity);
  const year = new Date(position).getUTCFullYear();
  const years = [1970, 1972, 1969, 1968, ...approaches(year, 1970, 4), ...approaches(year, 1970, 1)];
  const candidates = [
    target,
    ...[DAY, DAY / 24, 60_000, 1000].map((whole) => Math.trunc(position / whole) * whole),
    ...years.map((other) => new Date(position).setUTCFullYear(other)),
    ...approaches(position, target, DAY),
    ...(unit < DAY ? approaches(position, Math.trunc(position / DAY) * DAY, unit) : []),
  ];
  return candidates.filter((one) => Math.abs(one - target) < Math.abs(position - target));
}
