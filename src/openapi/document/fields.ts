import { isObject, type Fields } from '../../values/records.js';

// Published documents often omit a part or leave it empty, which YAML reads as null. These functions treat both as
// empty.

export function fieldsOf(value: unknown): Fields {
  return isObject(value) ? value : {};
}

export function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

/** The entries of a map such as `paths` or `responses`, without its extensions. */
export function entriesOf(value: unknown): [string, unknown][] {
  return Object.entries(fieldsOf(value)).filter(([key]) => !key.startsWith('x-'));
}
