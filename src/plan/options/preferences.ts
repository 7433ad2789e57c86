import type { Range } from '../../schema/tree/tree.js';
import { REDRAWS } from './search-limits.js';

/** The options that shape a value's size. They are the user's own until a search has to try other ones. */
export interface Preferences {
  readonly optionals: number;
  readonly nulls: number;
  readonly arrayLength: Range;
  /** Whether to favour variety: built-in rules, defaults and examples are skipped, and `{}` may gain entries. */
  readonly isVaried?: boolean;
  /** Whether to go beyond the limits that only annotations state, since a refinement may ask for that. */
  readonly exceedsLimits?: boolean;
}

export const MINIMAL: Preferences = { optionals: 0, nulls: 0, arrayLength: { min: 0, max: 0 } };
export const MIXED: Preferences = { optionals: 0.5, nulls: 0.2, arrayLength: { min: 0, max: 4 }, isVaried: true };
const FULL: Preferences = { optionals: 1, nulls: 0, arrayLength: { min: 1, max: 12 }, isVaried: true };

/** The preferences for an attempt. Early attempts keep `usual`, and later ones cycle through sparse and full values. */
export function preferencesFor(attempt: number, usual: Preferences): Preferences {
  if (attempt < REDRAWS.beforeVarying) return usual;
  const sparse = { ...usual, optionals: 0.5 };
  const varied = [sparse, usual, MIXED, sparse, FULL, { ...usual, optionals: 0 }][attempt % 6] as Preferences;
  return attempt >= REDRAWS.beforeExceedingLimits && attempt % 4 === 1 ? { ...varied, exceedsLimits: true } : varied;
}
