import { getField, isObject } from '../../values/records.js';
import { instantOf } from '../data/calendar.js';
import { wordsOf } from '../../names/spelling.js';
import { DATES } from '../topics/dates.js';

const TIME_WORD = /^(at|on|date|time|datetime|timestamp|ts|utc|unix|epoch|ms|millis)$/;
/** A smaller number is a count or an id, and not a Unix time. */
const FIRST_UNIX_TIME = 1e8;

/** The fields of a row that may say when it came into being, the surest first. */
export function creationKeysOf(row: unknown): string[] {
  if (!isObject(row)) return [];
  const { createdAt = '', processedAt = '', startsAt = '' } = DATES.dateWords ?? {};
  const events = `${createdAt} ${processedAt} ${startsAt}`.split(' ');
  const rankOf = (key: string): number => {
    const words = wordsOf(key);
    const named = words.filter((word) => !TIME_WORD.test(word));
    if (named.length === 0) return words.length > 0 ? events.length : -1;
    const rank = events.indexOf(named.at(-1) as string);
    // `accountCreatedAt` may be about something else, so it gives way to a bare `createdAt`.
    if (named.length > 1) return rank >= 0 && named.length < words.length ? rank + 0.5 : -1;
    return rank;
  };
  return Object.keys(row)
    .filter((key) => rankOf(key) >= 0)
    .sort((a, b) => rankOf(a) - rankOf(b));
}

/** When a row came into being, in milliseconds since 1970, by the first of `keys` that holds a date. */
export function creationOf(row: unknown, keys: readonly string[]): number | undefined {
  for (const key of keys) {
    const value = getField(row, key);
    const isNumeric =
      typeof value === 'string' ? /^\d+$/.test(value) : typeof value === 'number' || typeof value === 'bigint';
    if (isNumeric && Number(value) < FIRST_UNIX_TIME) continue;
    const instant = instantOf(isNumeric ? Number(value) : value);
    if (instant !== undefined) return instant;
  }
  return undefined;
}
