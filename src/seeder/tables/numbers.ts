import { numberFault } from '../../schema/check/number-rules.js';
import { ANY_NUMBER, ANY_STRING, shapeOf } from '../../schema/tree/nodes.js';
import type { Node, NumberRules, Shape } from '../../schema/tree/tree.js';

const INTEGER_BITS: Readonly<Record<string, number>> = {
  tinyint: 8,
  smallint: 16,
  smallserial: 16,
  int2: 16,
  mediumint: 24,
  int: 32,
  integer: 32,
  serial: 32,
  int4: 32,
  bigint: 64,
  bigserial: 64,
  int8: 64,
};
const NARROW = 50_000;
const LARGEST_REAL = 3.4e38;
/** A double holds this many decimal digits exactly. */
const EXACT_DIGITS = 15;

export function bitsOf(type: string): number | undefined {
  return Object.hasOwn(INTEGER_BITS, type) ? INTEGER_BITS[type] : undefined;
}

export function integerShape(bits: number, isUnsigned: boolean, isBigInt: boolean): Shape {
  const size = 2n ** BigInt(isUnsigned ? bits : bits - 1);
  const [min, max] = [isUnsigned ? 0n : -size, size - 1n];
  if (isBigInt) return shapeOf('bigint', { bigint: { min, max } });
  const safe = Number.MAX_SAFE_INTEGER;
  return numberShape({ integer: true, min: Math.max(Number(min), -safe), max: Math.min(Number(max), safe) });
}

export function numberShape(rules: Partial<NumberRules>): Shape {
  return shapeOf('number', { number: { ...ANY_NUMBER, ...rules } });
}

/**
 * A narrow range is drawn from evenly, which would make half of a `smallint`'s values negative. An open lower end makes
 * generators choose small positive numbers, and still leaves room for a longitude.
 */
export function ordinaryNumbers(node: Node): Node {
  const rules = node.kind === 'shape' ? node.number : undefined;
  if (!rules || rules.min >= 0 || rules.max > NARROW || rules.max <= 0) return node;
  return numberShape({ ...rules, min: rules.max >= 100 ? -Infinity : 0, minExclusive: false });
}

export function realShape(isUnsigned: boolean): Shape {
  return numberShape({ min: isUnsigned ? 0 : -LARGEST_REAL, max: LARGEST_REAL });
}

/** The values of `numeric(precision, scale)`, as text, numbers or bigints. */
export function numericShape([precision, scale = 0]: readonly number[], isUnsigned: boolean, mode: string): Shape {
  if (mode === 'bigint') {
    const max = 10n ** BigInt((precision ?? 18) - scale) - 1n;
    return shapeOf('bigint', { bigint: { min: isUnsigned ? 0n : -max, max } });
  }
  if (precision === undefined) {
    const rules = { ...ANY_NUMBER, min: isUnsigned ? 0 : -Infinity };
    return mode === 'number' ? numberShape(rules) : decimalShape(rules, undefined);
  }
  const limit = Number(`1e${precision - scale}`);
  const rules: NumberRules = {
    ...ANY_NUMBER,
    min: isUnsigned ? 0 : -limit,
    max: limit,
    minExclusive: !isUnsigned,
    maxExclusive: true,
    integer: scale <= 0,
    multiplesOf: scale === 0 || scale > EXACT_DIGITS ? [] : [Number(`1e${-scale}`)],
  };
  return mode === 'number' ? numberShape(rules) : decimalShape(rules, Math.max(0, scale));
}

/** Text that spells a number. */
export function decimalShape(rules: NumberRules, scale: number | undefined): Shape {
  const test = (text: string): boolean => /^-?\d+(\.\d+)?$/.test(text) && !numberFault(rules, Number(text));
  const formats = [{ name: 'decimal', test, options: { amount: rules, precision: scale } }];
  return shapeOf('string', { string: { ...ANY_STRING, formats } });
}
