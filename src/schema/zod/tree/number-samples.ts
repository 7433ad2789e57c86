import type { Schema } from '../definition.js';
import { definitionOf } from '../editions.js';
import { parseOnce } from '../parser.js';
import { numberRules } from './rules.js';

const SAMPLES = 100;

/**
 * Returns about a hundred small numbers that a number or bigint schema accepts, as text, for record keys and
 * template literals.
 */
export function numberTexts(schema: Schema): string[] {
  const definition = definitionOf(schema);
  const { min, max, multiplesOf } = numberRules(definition.checks);
  const unit = multiplesOf.reduce((a, b) => (a % b === 0 ? a : b % a === 0 ? b : a * b), multiplesOf[0] ?? 1);
  const isBigInt = definition.type === 'scalar' && definition.name === 'bigint';
  const spell = (step: number): string[] => {
    const first = Math.max(Math.ceil(min / step), Math.min(1, Math.floor(max / step) - SAMPLES + 1));
    // Rounding to fifteen digits removes the floating-point noise of a decimal step.
    const numbers = Array.from({ length: SAMPLES }, (_, index) => Number(((first + index) * step).toPrecision(15)));
    return [...new Set(numbers)]
      .filter((number) => !String(number).includes('e') && (!isBigInt || Number.isInteger(number)))
      .filter((number) => isAccepted(schema, number))
      .map(String);
  };
  const whole = spell(unit);
  return whole.length > 2 || !Number.isFinite(max - min)
    ? whole
    : [...new Set([...whole, ...spell((max - min) / SAMPLES || 1)])];
}

export function isAccepted(schema: Schema, number: number): boolean {
  const definition = definitionOf(schema);
  const isBigInt = definition.type === 'scalar' && definition.name === 'bigint';
  return parseOnce(schema, isBigInt ? BigInt(number) : number).kind !== 'invalid';
}

export function isNumeric(schema: Schema): boolean {
  const definition = definitionOf(schema);
  return definition.type === 'scalar' && (definition.name === 'number' || definition.name === 'bigint');
}
