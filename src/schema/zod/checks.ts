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
  // Older Zod releases count the decimals in a step's text, so they reject some multiples of 1e-7 and the like. Zod
  // must check those.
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

/**
 * Copies a `g` or `y` pattern and drops `g`, because such patterns keep `lastIndex` and the user's object must not be
 * changed.
 */
export function withoutState(pattern: RegExp): RegExp {
  return pattern.global || pattern.sticky ? new RegExp(pattern.source, pattern.flags.replace('g', '')) : pattern;
}

export function escapePattern(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}
