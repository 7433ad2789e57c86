/** The exact decimal number `units` × 10^`exponent`. */
export interface Decimal {
  readonly units: bigint;
  readonly exponent: number;
}

/** A double preserves any decimal of up to 15 digits, so a number that prints with more is treated as rounded. */
const LEAST_ROUNDED = 10n ** 15n;
/** While value ÷ step is below this, the rounding error of the division is far smaller than one step. */
const MOST_COUNTED = 1e10;
/** The relative rounding error to expect after a few floating-point additions and multiplications. */
const NOISE = 1e-13;

/** Converts the absolute value of a finite number to the decimal that it prints as. */
export function decimalOf(value: number): Decimal {
  const [digits = '', power = ''] = Math.abs(value).toExponential().split('e');
  const [whole = '', fraction = ''] = digits.split('.');
  return { units: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}

/**
 * Tests a multiple on the decimals that the numbers print as, so 0.07 is a multiple of 0.01 and 7 is not a multiple of
 * 1e10. A result with rounding noise, such as 0.1 + 0.2, counts as the nearest multiple.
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
