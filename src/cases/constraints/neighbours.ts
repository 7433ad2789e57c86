import { numberFault } from '../../schema/check/number-rules.js';
import type { NumberRules } from '../../schema/tree/tree.js';

/** Up is 1 and down is -1. */
export type Direction = 1 | -1;

const SCANNED = 1000;

/** The nearest double in that direction. */
export function nextDouble(value: number, direction: Direction): number {
  if (value === 0) return direction * Number.MIN_VALUE;
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value);
  view.setBigInt64(0, view.getBigInt64(0) + BigInt(Math.sign(value) * direction));
  return view.getFloat64(0) + 0;
}

/** The first number that fits `rules`, from `start` on in that direction. */
export function nearestFitting(rules: NumberRules, start: number, direction: Direction): number | undefined {
  const step = Math.max(rules.integer ? 1 : 0, ...rules.multiplesOf.map(Math.abs));
  const isFit = (value: number): boolean => (value - start) * direction >= 0 && !numberFault(rules, value);
  const first = Math.round(start / step);
  for (let count = 0; count < SCANNED && step > 0; count++) {
    const value = tidy((first + count * direction) * step);
    if (isFit(value)) return value;
  }
  // This is reached when there is no step, or the number is so large that adjacent doubles are more than a step apart.
  return [start + 0, nextDouble(start, direction)].find(isFit);
}

/** Rounds away floating-point error, as in 0.30000000000000004, and turns -0 into 0. */
export function tidy(value: number): number {
  return Number.isInteger(value) ? value + 0 : Number(value.toPrecision(15));
}

/** The first multiple of `step`, from `start` on in that direction. */
export function nearestMultiple(step: bigint, start: bigint, direction: Direction): bigint {
  const size = (step < 0n ? -step : step) || 1n;
  const below = start - (((start % size) + size) % size);
  return direction < 0 || below === start ? below : below + size;
}
