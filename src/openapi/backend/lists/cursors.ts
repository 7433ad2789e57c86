import { attempt } from '../../../schema/callbacks/attempt.js';
import { isObject } from '../../../values/records.js';
import type { Place } from '../../query/sorting.js';
import { base64Json } from '../../wire/base64.js';

/** A cursor holds the place of the row before its page, so it still works when that row is gone. */
export function writeCursor(place: Place): string {
  return base64Json(place);
}

export function readCursor(cursor: string): Place | undefined {
  const [place] = attempt((): unknown => JSON.parse(atob(cursor.replaceAll('-', '+').replaceAll('_', '/'))));
  return Array.isArray(place) && !place.some(isObject) ? place : undefined;
}
