import { isObject } from '../../values/records.js';

const RAW: unique symbol = Symbol.for('fluent-fake.raw');

/** What `raw` returns: a value that goes into the result as it is. */
export class RawValue {
  /** The symbol is registered, so that another copy of the package knows the value too. */
  readonly [RAW] = true;

  constructor(readonly value: unknown) {}
}

export function isRaw(value: unknown): value is RawValue {
  return isObject(value) && RAW in value;
}
