import { containerIn } from '../seeder/tables/defaults.js';
import type { Dialect, SqlType } from '../seeder/tables/description.js';
import { instantOf } from '../seeder/tables/stored-values.js';

/** A value as a parameter. Drivers differ in how they write dates, lists and JSON, so those are written here, as text. */
export function encode(type: SqlType, value: unknown, dialect: Dialect): unknown {
  if (value === null) return null;
  if (type.mode === 'json') return typeof value === 'string' && containerIn(value) ? value : JSON.stringify(value);
  if (value instanceof Date) {
    const text = value.toISOString();
    if (type.sql === 'date') return text.slice(0, 10);
    return dialect === 'mysql' ? text.slice(0, -1).replace('T', ' ') : text;
  }
  if (dialect === 'postgresql') return postgresText(type, value);
  if (typeof value === 'boolean') return Number(value);
  return typeof value === 'bigint' ? String(value) : value;
}

function postgresText({ element }: SqlType, value: unknown): string {
  if (value instanceof Uint8Array) return `\\x${Buffer.from(value).toString('hex')}`;
  if (!Array.isArray(value)) return String(value);
  if (!element) return JSON.stringify(value);
  const write = (one: unknown): string => {
    if (Array.isArray(one) && element.mode !== 'json') return `{${one.map(write).join()}}`;
    return one === null ? 'NULL' : `"${String(encode(element, one, 'postgresql')).replace(/["\\]/g, '\\$&')}"`;
  };
  return `{${value.map(write).join()}}`;
}

/** A value in the form that the seeder makes, from its text or from another usual form. What has no such form stays. */
export function decode({ mode, sql }: SqlType, value: unknown): unknown {
  if (mode === 'string' && value instanceof Date)
    return /^date$/.test(sql) ? value.toJSON()?.slice(0, 10) : value.toJSON();
  if (mode === 'string' && typeof value === 'number' && /^(numeric|decimal)/.test(sql)) return String(value);
  if (typeof value !== 'string' && typeof value !== 'bigint') return value;
  const text = String(value);
  if (mode === 'number' && /^-?[\d.]+(e[+-]?\d+)?$/i.test(text))
    return /^-?\d+$/.test(text) && !Number.isSafeInteger(Number(text)) ? text : Number(text);
  if (mode === 'boolean' && /^(true|false|[01])$/.test(text)) return text === 'true' || text === '1';
  if (mode === 'date' && !Number.isNaN(instantOf(text))) return new Date(instantOf(text));
  if (mode === 'buffer' && text.startsWith('\\x')) return Buffer.from(text.slice(2), 'hex');
  return mode === 'json' || mode === 'array' ? (containerIn(text) ?? value) : value;
}
