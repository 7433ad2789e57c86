import type { LocaleDefinition } from '@faker-js/faker';
import type { ReadOptions } from '../../schema/read-options.js';
import type { Range } from '../../schema/tree/tree.js';
import type { Rule } from './rule.js';

/** The user's options, checked and filled in. The seed is not among them, so one plan serves every seed. */
export interface Settings {
  /** The probability of each optional field. */
  readonly optionals: number;
  /** Whether rows are ordinary ones, without the fields that mark an exception. */
  readonly isTypical: boolean;
  readonly nulls: number;
  readonly arrayLength: Range;
  readonly recursion: number;
  readonly nestedObjects: boolean;
  readonly defaults: boolean;
  readonly examples: boolean;
  /** The reference time for dates, in milliseconds since 1970. */
  readonly now: number;
  /** Whether the user set `now`. If not, expiry dates lie far enough ahead to hold by a real clock. */
  readonly isNowGiven: boolean;
  /** The locales in order of preference. English is the fallback, and is not listed. */
  readonly locales: readonly LocaleDefinition[];
  readonly reading: ReadOptions;
  /** Whether to use all that the schema allows, as a property test does: any type, awkward keys, deep recursion. */
  readonly isHostile?: boolean;
  /** The rules in order of priority. */
  readonly rules: readonly Rule[];
}
