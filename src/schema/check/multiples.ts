/** `units` × 10^`exponent`. */
export interface Decimal {
  readonly units: bigint;
  readonly exponent: number;
}

/** A double keeps any decimal of up to 15 digits. One that prints with more has been rounded. */
const LEAST_ROUNDED = 10n ** 15n;
/** Below this many steps, a division of doubles errs by far less than a step. */
const MOST_COUNTED = 1e10;
/** The relative error that a few sums and products leave. */
const NOISE = 1e-13;

/** The size of a finite number, as it prints. */
export function decimalOf(value: number): Decimal {
  const [digits = '', power = ''] = Math.abs(value).toExponential().split('e');
  const [whole = '', fraction = ''] = digits.split('.');
  return { units: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}

/**
 * Judges numbers as the decimals that they print as, so 0.07 is a multiple of 0.01 and 7 is none of 1e10.
 * A rounded number, such as 0.1 + 0.2, stands for the multiple that it is nearest to.
 */
export function isMultiple(value: number, step: number): boolean {
  if (value === 0) return true;
  if (!Number.isFinite(value) || !Number.isFinite(step) || step === 0) return false;
  if (Number.isInteger(step) && Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value % step === 0;
  const ratio = Math.abs(value / step);
  const count = Math.round(ratio);
  if (count === 0) return false;
  const error = Math.abs(ratio - count) / count;
  const isCounted = count < MOST_COUNTED;
  if (isCounted && error <= 2 * Number.EPSILON) return true;

  const [dividend, divisor] = [decimalOf(value), decimalOf(step)];
  const exponent = Math.min(dividend.exponent, divisor.exponent);
  const scaled = (decimal: Decimal): bigint => decimal.units * 10n ** BigInt(decimal.exponent - exponent);
  const [whole, part] = [scaled(dividend), scaled(divisor)];
  const rest = whole % part;
  if (rest === 0n) return true;
  if (dividend.units < LEAST_ROUNDED && divisor.units < LEAST_ROUNDED) return false;
  const roundsToValue = (multiple: bigint): boolean => Number(`${multiple}e${exponent}`) === Math.abs(value);
  return (isCounted && error <= NOISE) || value % step === 0 || [whole - rest, whole - rest + part].some(roundsToValue);
}
