import { DAY } from '../../generators/formats/instant-text.js';
import { memoize } from '../../values/memoize.js';
import type { ColumnDescription } from './description.js';

/** How a column's values compare. */
export type Ordering = 'number' | 'instant' | 'clock' | 'boolean' | 'text';

export const orderingOf = memoize(
  ({ type: { sql, mode, members, element } }: ColumnDescription): Ordering | undefined => {
    if (element || sql.includes('[')) return undefined;
    if (mode === 'boolean') return 'boolean';
    if (members?.length) return 'text';
    if (mode === 'date' || /^(date|timestamp)(?!range|multi)/.test(sql)) return 'instant';
    if (/^time/.test(sql)) return 'clock';
    if (/^(number|bigint)$/.test(mode) || /^(numeric|decimal|(small|big)?int(eger|\d)?\b)/.test(sql)) return 'number';
    return mode !== 'json' && /text|char|uuid/.test(sql) ? 'text' : undefined;
  },
);

/** A value as the database compares it: dates and times become milliseconds, and booleans 0 or 1. */
export function comparable(column: ColumnDescription, value: unknown): string | number | bigint | boolean {
  const ordering = orderingOf(column);
  if (value instanceof Uint8Array) return Array.from(value, (byte) => String.fromCharCode(byte)).join('');
  if (ordering === 'text' || ordering === undefined) return typeof value === 'string' ? value : '';
  if (typeof value === 'bigint') return value;
  if (typeof value === 'string' && ordering !== 'number')
    return instantOf(ordering === 'clock' ? `1970-01-01T${value}` : value);
  return column.type.isSinglePrecision ? Math.fround(Number(value)) : Number(value);
}

/** Reads a date or timestamp. One without a zone counts as UTC. */
export function instantOf(text: string): number {
  const iso = text.replace(' ', 'T').replace(/(T.*[+-]\d\d)$/, '$1:00');
  return Date.parse(/T[\d:.]+$/.test(iso) ? `${iso}Z` : iso);
}

/** The milliseconds between the instants that a column tells apart. */
export function resolutionOf({ type: { sql, unit, resolution } }: ColumnDescription): number {
  if (sql === 'date') return DAY;
  const precision = /\((\d)\)/.exec(sql)?.[1];
  return unit ?? (precision ? 10 ** Math.max(0, 3 - Number(precision)) : (resolution ?? 1));
}

/**
 * Gives a value the precision that the database will, so that keys and checks are judged on what is stored. It is
 * undefined for a column that stores values as they are.
 */
export function compileStoring(column: ColumnDescription): ((value: unknown) => unknown) | undefined {
  const { mode, sql } = column.type;
  const step = mode === 'date' ? resolutionOf(column) : 1;
  if (step > 1) return (value) => (value instanceof Date ? new Date(Math.floor(value.getTime() / step) * step) : value);
  const scale = Number(/^(?:numeric|decimal)\(\d+, *(\d+)\)[^[]*$/.exec(sql)?.[1]);
  if (!(scale > 0) || (mode !== 'string' && mode !== 'custom')) return undefined;
  return (value) => {
    if (typeof value !== 'string' || value.at(-scale - 1) === '.' || !/^-?\d+(\.\d+)?$/.test(value)) return value;
    const [whole, fraction = ''] = value.split('.');
    return `${whole}.${fraction.padEnd(scale, '0')}`;
  };
}
