import type { StringFormat } from '../tree/tree.js';
import type { Check } from './definition.js';

export const OPAQUE: Check = { kind: 'opaque' };

export function sizeCheck(min: number, max: number, countsUnits = false): Check {
  return { kind: 'size', min, max, countsUnits };
}

export function boundCheck(kind: 'min' | 'max', bound: number | bigint | Date, inclusive = true): Check {
  const value = typeof bound === 'object' ? bound.getTime() : bound;
  return Number.isNaN(value) ? OPAQUE : { kind, value, inclusive };
}

export function multipleChecks(step: number | bigint): Check[] {
  if (Number(step) === 0 || !Number.isFinite(Number(step))) return [OPAQUE];
  const check: Check = { kind: 'multipleOf', value: step < 0 ? -step : step };
  // Older Zods count the decimals in a step's text, and so refuse some multiples of one such as 1e-7.
  return String(step).includes('e') ? [check, OPAQUE] : [check];
}

export function patternCheck(pattern: RegExp): Check {
  return { kind: 'text', rules: { patterns: [withoutState(pattern)] } };
}

export function infixCheck(infix: string, position: number | undefined): Check {
  if (!position || position < 0) return { kind: 'text', rules: { infixes: [infix] } };
  return patternCheck(new RegExp(`^[\\s\\S]{${Math.floor(position)},}${escapePattern(infix)}`));
}

export function formatCheck(format: StringFormat): Check {
  return { kind: 'text', rules: { formats: [format] } };
}

/** A `g` or `y` pattern remembers where it stopped, so the user's own is never shared. */
export function withoutState(pattern: RegExp): RegExp {
  return pattern.global || pattern.sticky ? new RegExp(pattern.source, pattern.flags.replace('g', '')) : pattern;
}

export function escapePattern(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}
