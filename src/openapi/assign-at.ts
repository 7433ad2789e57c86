import type { Builder } from '../fluent/types/builder.js';
import { isPlainObject, type Fields } from '../values/records.js';

/** `assign` at a path whose keys may hold dots. */
export function assignAt(builder: Builder, path: readonly string[], value: unknown): Builder {
  const select = (root: unknown): unknown => path.reduce((owner, key) => (owner as Fields)[key], root);
  return (builder.assign as (target: unknown, value: unknown) => Builder)(select, value);
}

/** Like `assignAt`, except that an object is merged into the generated value. */
export function mergeAt(builder: Builder, path: readonly string[], value: unknown): Builder {
  if (!isPlainObject(value)) return assignAt(builder, path, value);
  return builder.assign(path.reduceRight((inner: Fields, key) => ({ [key]: inner }), value));
}
