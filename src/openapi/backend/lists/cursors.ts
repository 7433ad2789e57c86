import { attempt } from '../../../schema/callbacks/attempt.js';
import { isObject } from '../../../values/records.js';
import type { Place } from '../../query/sorting.js';

/** A cursor holds the place of the row before its page, so it still works when that row is gone. */
export function writeCursor(place: Place): string {
  return base64Json(place);
}

/** A value's JSON in the Base64 of URLs. */
export function base64Json(value: unknown): string {
  const ascii = JSON.stringify(value).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return btoa(ascii).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export function readCursor(cursor: string): Place | undefined {
  const [place] = attempt((): unknown => JSON.parse(atob(cursor.replaceAll('-', '+').replaceAll('_', '/'))));
  return Array.isArray(place) && !place.some(isObject) ? place : undefined;
}
