import { isObject } from '../../values/records.js';

declare const rawValue: unique symbol;

/** What `raw` returns. Any field takes it. */
export interface Raw<Value = unknown> {
  readonly [rawValue]: Value;
}

const RAW: unique symbol = Symbol.for('fluent-fake.raw');

/** A value that goes into the result as it is. Its public type is `Raw`. */
export class RawValue {
  /** The symbol is registered, so that another copy of the package knows the value too. */
  readonly [RAW] = true;

  constructor(readonly value: unknown) {}
}

/** A raw value, and the place in an item at which generation left room for it. */
export interface PlacedRaw {
  readonly path: readonly string[];
  readonly raw: RawValue;
  /** What the input holds there: the value itself where it fits the field, or else a generated one. */
  readonly held: unknown;
  /** Whether a search may have changed that since. */
  readonly isRepairable: boolean;
}

export function isRaw(value: unknown): value is RawValue {
  return isObject(value) && RAW in value;
}
