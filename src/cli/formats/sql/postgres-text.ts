import { simplify, toJson, unwritable } from '../json-value.js';
import { checkStorable } from './dialect.js';

const MOST_DIMENSIONS = 6;

/** PostgreSQL takes no sign before a year, and has no year 0. */
export function timestampText(date: Date): string {
  const year = date.getUTCFullYear();
  const text = date.toISOString().replace(/^[+-]?\d+/, String(year > 0 ? year : 1 - year).padStart(4, '0'));
  return year > 0 ? text : `${text} BC`;
}

export function byteaText(bytes: Uint8Array): string {
  return `\\x${Buffer.from(bytes).toString('hex')}`;
}

/** Writes a list as `{"a","b"}`, which INSERT and COPY both read as an array of the column's own element type. */
export function arrayText(list: readonly unknown[], field: string): string {
  const sizes: number[] = [];
  for (let level: unknown = list; Array.isArray(level) && sizes.length <= MOST_DIMENSIONS; level = level[0])
    sizes.push(level.length);
  const refusal = (what: string): Error => unwritable(what, [field], 'a PostgreSQL array cannot hold it, but JSON can');
  if (sizes.length > MOST_DIMENSIONS) throw refusal(`a list of over ${MOST_DIMENSIONS} dimensions`);
  if (sizes.includes(0, 1)) throw refusal('an empty list within a list');

  function write(value: unknown, depth: number): string {
    if ((Array.isArray(value) ? value.length : undefined) !== sizes[depth]) throw refusal('a list of uneven lists');
    if (!Array.isArray(value)) return elementText(value, field);
    return `{${value.map((element) => write(element, depth + 1)).join(',')}}`;
  }
  return write(list, 0);
}

function elementText(value: unknown, field: string): string {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'NULL' : `"${timestampText(value)}"`;
  const simple = value instanceof Uint8Array ? byteaText(value) : simplify(value, [field]);
  if (simple === null || simple === undefined) return 'NULL';
  if (typeof simple === 'number' || typeof simple === 'boolean') return String(simple);
  const text = typeof simple === 'string' ? simple : toJson(value, [field]);
  return `"${checkStorable(text, field).replace(/["\\]/g, '\\$&')}"`;
}
