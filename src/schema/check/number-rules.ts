import { isMultiple } from './multiples.js';
import type { Fault } from './string-rules.js';
import type { BigIntRules, NumberRules, Range } from '../tree/tree.js';

/** The least and the greatest integer within the bounds. */
export function wholeRangeOf({ min, max, minExclusive, maxExclusive }: NumberRules): Range {
  return {
    min: minExclusive ? Math.floor(min) + 1 : Math.ceil(min),
    max: maxExclusive ? Math.ceil(max) - 1 : Math.floor(max),
  };
}

/**
 * Compiles a test of number rules, with a fast path for a value strictly inside the bounds of rules that have no step.
 */
export function compileNumberTest(rules: NumberRules): (value: number) => boolean {
  const { min, max, integer } = rules;
  const fits = (value: number): boolean => numberFault(rules, value) === undefined;
  if (rules.multiplesOf.length + rules.notMultiplesOf.length > 0) return fits;
  return (value) => (value > min && value < max ? !integer || Number.isInteger(value) : fits(value));
}

/** The first rule that `value` breaks. */
export function numberFault(rules: NumberRules, value: number): Fault | undefined {
  const { min, max } = rules;
  if (!Number.isFinite(value)) return ['type', 'must be a finite number'];
  if (rules.integer && !Number.isInteger(value)) return ['type', 'must be an integer'];
  if (rules.minExclusive && value <= min) return ['exclusiveMinimum', `must be more than ${min}`];
  if (rules.maxExclusive && value >= max) return ['exclusiveMaximum', `must be less than ${max}`];
  if (value < min) return ['minimum', `must be at least ${min}`];
  if (value > max) return ['maximum', `must be at most ${max}`];
  for (const step of rules.multiplesOf) {
    if (!isMultiple(value, step)) return ['multipleOf', `must be a multiple of ${step}`];
  }
  for (const step of rules.notMultiplesOf) {
    if (isMultiple(value, step)) return ['not', `must not be a multiple of ${step}`];
  }
  return undefined;
}

export function bigintFault({ min, max, multipleOf }: BigIntRules, value: bigint): Fault | undefined {
  if (min !== undefined && value < min) return ['minimum', `must be at least ${min}`];
  if (max !== undefined && value > max) return ['maximum', `must be at most ${max}`];
  if (multipleOf && value % multipleOf !== 0n) return ['multipleOf', `must be a multiple of ${multipleOf}`];
  return undefined;
}

export function sizeFault({ min, max }: Range, size: number, noun: string, keyword: string): Fault | undefined {
  if (size < min) return [`min${keyword}`, `must have at least ${min} ${noun}`];
  return size > max ? [`max${keyword}`, `must have at most ${max} ${noun}`] : undefined;
}

/** Returns 0 if either number is 0. */
export function leastCommonMultiple(a: bigint, b: bigint): bigint {
  let [divisor, rest] = [a, b];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  return divisor === 0n ? 0n : (a * b) / divisor;
}
