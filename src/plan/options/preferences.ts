import type { Range } from '../../schema/tree/tree.js';
import { REDRAWS } from './search-limits.js';

/** The preferences in force. They are the user's options, until a search has to try something else. */
export interface Preferences {
  readonly optionals: number;
  readonly nulls: number;
  readonly arrayLength: Range;
  /** Built-in suggestions stand back, and `{}` may gain entries. */
  readonly isVaried?: boolean;
}

export const MINIMAL: Preferences = { optionals: 0, nulls: 0, arrayLength: { min: 0, max: 0 } };
export const MIXED: Preferences = { optionals: 0.5, nulls: 0.2, arrayLength: { min: 0, max: 4 }, isVaried: true };
const FULL: Preferences = { optionals: 1, nulls: 0, arrayLength: { min: 1, max: 12 }, isVaried: true };

export function preferencesFor(attempt: number, usual: Preferences): Preferences {
  if (attempt < REDRAWS.beforeVarying) return usual;
  const sparse = { ...usual, optionals: 0.5 };
  return [sparse, usual, MIXED, sparse, FULL, { ...usual, optionals: 0 }][attempt % 6] as Preferences;
}
