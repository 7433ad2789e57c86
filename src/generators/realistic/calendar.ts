import type { Range } from '../../schema/tree.js';
import { DAY } from '../formats/instant-text.js';

const ISO_TEXT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:?\d\d)?)?$/i;

/** As seconds, such a number would lie past the year 5000. */
export function isInMilliseconds(value: unknown): boolean {
  return (typeof value === 'number' || typeof value === 'bigint') && (value > 1e11 || value < -1e11);
}

/** Milliseconds since 1970, for a date, an ISO text or a Unix time. A text without a zone is read as UTC. */
export function instantOf(value: unknown): number | undefined {
  let instant = NaN;
  if (value instanceof Date) instant = value.getTime();
  if (typeof value === 'number' || typeof value === 'bigint')
    instant = Number(value) * (isInMilliseconds(value) ? 1 : 1000);
  if (typeof value === 'string') {
    const [, date, time = '00:00', zone = 'Z'] = ISO_TEXT.exec(value) ?? [];
    if (date) instant = Date.parse(`${date}T${time}${zone}`);
  }
  return Number.isFinite(instant) ? instant : undefined;
}

/** In whole years. */
export function ageOn(now: number, birth: number): number {
  const years = new Date(now).getUTCFullYear() - new Date(birth).getUTCFullYear();
  return yearsBefore(now, years) + DAY > birth ? years : years - 1;
}

/** The days of birth that give one of these ages. */
export function birthWindow(ages: Range, now: number): Range {
  return { min: yearsBefore(now, ages.max + 1) + DAY, max: yearsBefore(now, ages.min) };
}

/** The start of the same day of the year; 28 February stands in for a leap day that is not there. */
function yearsBefore(now: number, years: number): number {
  const date = new Date(Math.floor(now / DAY) * DAY);
  const month = date.getUTCMonth();
  date.setUTCFullYear(date.getUTCFullYear() - years);
  return date.getTime() - (date.getUTCMonth() === month ? 0 : DAY);
}
