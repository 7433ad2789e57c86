import { show } from '../../values/show.js';
import type { CellValue } from './column-set.js';
import { toJson, unwritable } from './json-value.js';
import { arrayText } from './sql/postgres-text.js';

/** Makes the cell for a value that is neither null nor absent. */
export type Encoder = (value: unknown, field: string) => CellValue;

const ISO_DATE = /^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:\d\d))?$/i;

/** The ways in which `--column` can say that a table stores a field. */
export const COLUMN_TYPES: Readonly<Record<string, Encoder>> = {
  array(value, field) {
    if (!Array.isArray(value) && !(value instanceof Set)) throw mismatch(value, field, 'a list');
    return arrayText([...(value as Iterable<unknown>)], field);
  },
  json: (value, field) => toJson(value, [field]),
  bytes(value, field) {
    if (!(value instanceof Uint8Array)) throw mismatch(value, field, 'a Uint8Array');
    return value;
  },
  seconds: (value, field) => Math.floor(timeOf(value, field) / 1000),
  milliseconds: timeOf,
};

function timeOf(value: unknown, field: string): number {
  const date = typeof value === 'string' && ISO_DATE.test(value) ? new Date(value) : value;
  if (date instanceof Date && !Number.isNaN(date.getTime())) return date.getTime();
  throw mismatch(value, field, 'a date, or a time with its zone');
}

function mismatch(value: unknown, field: string, wanted: string): Error {
  return unwritable(show(value), [field], `its --column type needs ${wanted}`);
}
