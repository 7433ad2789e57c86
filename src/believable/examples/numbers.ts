import { instantOf } from '../data/calendar.js';
import { recentInstant } from './dates.js';
import type { Variation } from './variation.js';

/** The range and decimals of numbers that resemble a sample. */
export interface Magnitude {
  readonly min: number;
  readonly max: number;
  readonly decimals: number;
}

/** From half to twice the sample, with as many digits before the point. */
export function magnitudeOf(sample: number, decimals = decimalsOf(sample), mayBeYear = true): Magnitude {
  const size = Math.abs(sample);
  const floor = 10 ** Math.floor(Math.log10(size || 1));
  const step = 10 ** -decimals;
  const isYear = mayBeYear && decimals === 0 && sample >= 1950 && sample <= 2050;
  const [min, max] = isYear
    ? [Math.max(1950, size - 10), size + (size < 1955 ? 5 : 0)]
    : [Math.max(floor, size / 2), Math.min(floor * 10 - step, Math.max(size * 2, size + 4 * step))];
  return sample < 0 ? { min: -max, max: -min, decimals } : { min, max, decimals };
}

export function decimalsOf(sample: number): number {
  const [digits = '', exponent] = sample.toExponential().split('e');
  return Math.min(12, Math.max(0, (digits.split('.')[1] ?? '').length - Number(exponent)));
}

/** Numbers like the sample: Unix times in its unit, years near it, or else numbers of its magnitude. */
export function varyNumber(sample: number, now: number, decimals = decimalsOf(sample)): Variation<number> {
  // Limits and sizes of this magnitude are powers of two, or one less.
  const isBinary = [sample, sample + 1].some((number) => Number.isInteger(Math.log2(number)));
  const unit = !isBinary && [1000, 1].find((scale) => sample * scale >= 1e12 && sample * scale < 4e12);
  if (unit) {
    return {
      kind: `date in ${unit} ms`,
      draw: (random) => recentInstant(random, now) / unit,
      respell(value) {
        const instant = instantOf(/^\d{9,13}$/.test(String(value)) ? Number(value) : value);
        const isDate = instant !== undefined && (typeof value === 'string' || Math.abs(instant) > 1e9);
        return isDate ? Math.floor(instant / unit) : undefined;
      },
    };
  }
  const { min, max } = magnitudeOf(sample, decimals);
  const scale = 10 ** decimals;
  const [first, last] = [Math.ceil(min * scale), Math.floor(max * scale)];
  const isYear = decimals === 0 && sample >= 1950 && sample <= 2050;
  return {
    kind: isYear ? 'year' : 'number',
    draw: (random) => random.between(first, Math.max(first, last)) / scale,
  };
}
