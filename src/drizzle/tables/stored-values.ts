import { DAY } from '../../generators/formats/instant-text.js';
import { memoize } from '../../values/memoize.js';
import type { ColumnDescription } from './description.js';

/** How a column's values compare. */
export type Ordering = 'number' | 'instant' | 'clock' | 'boolean' | 'text';

export const orderingOf = memoize(({ column }: ColumnDescription): Ordering | undefined => {
  const type = column.getSQLType().toLowerCase();
  if (type.includes('[')) return undefined;
  if (column.dataType === 'boolean') return 'boolean';
  if (column.enumValues?.length) return 'text';
  if (column.dataType === 'date' || /^(date|timestamp)/.test(type)) return 'instant';
  if (/^time/.test(type)) return 'clock';
  if (/^(number|bigint)$/.test(column.dataType) || /^(numeric|decimal|(small|big)?int(eger|\d)?\b)/.test(type))
    return 'number';
  return column.dataType !== 'json' && /text|char|uuid/.test(type) ? 'text' : undefined;
});

/** A value as the database compares it: dates and times become milliseconds, and booleans 0 or 1. */
export function comparable(column: ColumnDescription, value: unknown): string | number | bigint | boolean {
  const ordering = orderingOf(column);
  if (ordering === 'text' || ordering === undefined) return typeof value === 'string' ? value : '';
  if (typeof value === 'bigint') return value;
  if (typeof value === 'string' && ordering !== 'number')
    return instantOf(ordering === 'clock' ? `1970-01-01T${value}` : value);
  return /^(PgReal|MySqlFloat)$/.test(column.column.columnType) ? Math.fround(Number(value)) : Number(value);
}

/** Reads a date or timestamp. One without a zone counts as UTC. */
export function instantOf(text: string): number {
  const iso = text.replace(' ', 'T').replace(/(T.*[+-]\d\d)$/, '$1:00');
  return Date.parse(/T[\d:.]+$/.test(iso) ? `${iso}Z` : iso);
}

/** The milliseconds between the instants that a column tells apart. */
export function resolutionOf({ column }: ColumnDescription): number {
  const type = column.getSQLType();
  if (type === 'date') return DAY;
  if (column.columnType === 'SQLiteTimestamp') return Reflect.get(column, 'mode') === 'timestamp' ? 1000 : 1;
  const precision = /\((\d)\)/.exec(type)?.[1] ?? (column.columnType.startsWith('MySql') ? 0 : 3);
  return 10 ** Math.max(0, 3 - Number(precision));
}

/**
 * Gives a value the precision that the database will, so that keys and checks are judged on what is stored. It is
 * undefined for a column that stores values as they are.
 */
export function compileStoring(column: ColumnDescription): ((value: unknown) => unknown) | undefined {
  const { dataType } = column.column;
  const step = dataType === 'date' ? resolutionOf(column) : 1;
  if (step > 1) return (value) => (value instanceof Date ? new Date(Math.floor(value.getTime() / step) * step) : value);
  const scale = Number(/^(?:numeric|decimal)\(\d+, *(\d+)\)[^[]*$/.exec(column.column.getSQLType())?.[1]);
  if (!(scale > 0) || (dataType !== 'string' && dataType !== 'custom')) return undefined;
  return (value) => {
    if (typeof value !== 'string' || value.at(-scale - 1) === '.' || !/^-?\d+(\.\d+)?$/.test(value)) return value;
    const [whole, fraction = ''] = value.split('.');
    return `${whole}.${fraction.padEnd(scale, '0')}`;
  };
}
