import { ANY_STRING, shapeOf } from '../../schema/tree/nodes.js';
import type { FormatOptions, Range, Shape } from '../../schema/tree/tree.js';
import type { Dialect } from './description.js';

export const INTERVAL = /^(?:[1-5][05] minutes|[2-9] hours|(?:[2-9]|[12]\d) days|[2-9] mons)$/;

const CLOCK = '(?:[01]\\d|2[0-3]):[0-5]\\d(?::[0-5]\\d(?:\\.\\d+)?)?';
const ZONE = '(?:Z|[+-]\\d\\d(?::?\\d\\d)?)?';
const DATE = '\\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\\d|3[01])';
const MYSQL_TIMESTAMPS: Range = { min: 1000, max: (2 ** 31 - 1) * 1000 };

/** The values of a date, time or timestamp column, as a `Date` or as text. */
export function temporalShape(type: string, precision: number | undefined, isDate: boolean, dialect: Dialect): Shape {
  const span = dialect === 'mysql' && type === 'timestamp' ? MYSQL_TIMESTAMPS : undefined;
  if (isDate) return shapeOf('date', span && { date: span });
  if (type === 'date') return timeText('date', DATE, {});
  if (/^time(tz)?$/.test(type)) return timeText('time', CLOCK + ZONE, { zoneless: true, precision: 0 });
  if (dialect !== 'mysql')
    return timeText('date-time', `${DATE}(?:[T ]${CLOCK}${ZONE})?`, { precision: Math.min(precision ?? 3, 3) });
  const source = `${DATE}(?: ${CLOCK})?`;
  const shape = timeText('date-time', source, { zoneless: true, precision: precision ?? 0, span });
  // Generators take a format's usual spelling on trust, so only a pattern gets MySQL its space.
  return { ...shape, string: { ...ANY_STRING, ...shape.string, negatedPatterns: [/T/] } };
}

function timeText(name: string, source: string, options: FormatOptions): Shape {
  const pattern = new RegExp(`^${source}$`);
  const test = (text: string): boolean => pattern.test(text);
  return shapeOf('string', { string: { ...ANY_STRING, formats: [{ name, test, options }] } });
}
