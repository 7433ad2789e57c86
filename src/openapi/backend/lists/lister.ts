import { BoundedCache } from '../../../values/memoize.js';
import type { Fields } from '../../../values/records.js';
import type { Endpoint } from '../../document/endpoint.js';
import { isNumeric } from '../../query/compare.js';
import { passes } from '../../query/filters.js';
import { countIn, ListQuery, takesKey } from '../../query/list-query.js';
import { comparePlaces, placeOf, type Place } from '../../query/sorting.js';
import type { QueryField } from '../../resources/query-fields.js';
import type { Resources } from '../../resources/resources.js';
import { readCursor, writeCursor } from './cursors.js';

/** The size of a page where the document pages and gives none. */
const USUAL_SIZE = 20;
const MOST_PLACES_KEPT = 10_000;

/** What a list needs to know of a row. */
export interface Listed {
  readonly key: unknown;
  /** It rises with each row that is created, and is never used again. */
  readonly serial: number;
  readonly fields: unknown;
}

/** The part of a list that a query asks for. */
export interface Selection<Row> {
  readonly rows: Row[];
  readonly offset: number;
  readonly size: number;
  /** How many rows pass the filters. */
  readonly total: number;
  /** The cursor that asks for the page that starts at an offset. */
  readonly cursorAt: (offset: number) => string | number;
}

/** Filters, sorts and pages the lists of one back end. */
export class Lister {
  /** Where the rows at the ends of pages stood, for a client that names one after it was deleted. */
  readonly #places = new BoundedCache<string, { place?: Place }>(MOST_PLACES_KEPT);

  constructor(private readonly resources: Resources) {}

  /** `values` are the parsed query of the request. A cursor that names no place gives an empty page. */
  select<Row extends Listed>(endpoint: Endpoint, values: Fields, all: readonly Row[], body?: unknown): Selection<Row> {
    const { resources } = this;
    const query = new ListQuery(resources, endpoint, { query: values, body });
    const { size, page, offset, cursor, after, before } = query;
    const given = (field: QueryField | undefined): unknown => query.given(field);
    const records = all.map((row) => row.fields);
    const [filters, keys] = [query.filtersOn(records), query.sortKeysOn(records)];
    const placed = (row: Row): Place => placeOf(row.fields, row.serial, keys);
    const list = all
      .filter((row) => filters.every((filter) => passes(filter, row.fields)))
      .map((row) => ({ row, place: placed(row) }))
      .sort((one, other) => comparePlaces(one.place, other.place, keys));

    const memoryOf = (key: unknown) =>
      this.#places.get(JSON.stringify([endpoint.route, keys, String(key)]), () => ({}));
    /** How many rows stand before a cursor, or undefined if it names no place. */
    const countUpTo = (value: unknown, includesOwn: boolean): number | undefined => {
      const named = all.find(({ key }) => String(key) === String(value));
      const place = named ? placed(named) : (readCursor(String(value)) ?? memoryOf(value).place);
      if (place?.length === 0) return 0;
      if (place?.length === keys.length + 1) {
        const orders = list.map((one) => comparePlaces(one.place, place, keys));
        return orders.filter((order) => order < 0 || (includesOwn && order === 0)).length;
      }
      // Any number is a place among keys that count up, as in `since_id=0`.
      if (!isNumeric(value) || !list.every(({ row }) => isNumeric(row.key))) return undefined;
      return list.filter(({ row }) => Number(row.key) < Number(value)).length;
    };
    const isSet = (field: QueryField | undefined): boolean =>
      given(field) !== undefined && !['', '*', field?.shape.keyword('default')].includes(given(field));

    const asked = countIn(query.givenOrDefault(size)) ?? ((page ?? cursor) ? USUAL_SIZE : Math.max(list.length, 1));
    const most = Math.min(countIn(size?.shape.keyword('maximum')) ?? Infinity, resources.mostListedBy(endpoint));
    const length = Math.min(asked, most);
    const from = [after, cursor].find(isSet);
    const skipped = Math.max(0, (countIn(given(offset)) ?? 0) - (offset?.shape.keyword('minimum') === 1 ? 1 : 0));
    const turned = Math.max(0, (countIn(given(page)) ?? 0) - query.firstPage) * length;
    const end = isSet(before) ? (countUpTo(given(before), false) ?? 0) : Infinity;
    const first = from ? (countUpTo(given(from), true) ?? list.length) : isSet(before) ? Math.max(0, end - length) : 0;
    const start = first + (skipped || turned);
    const shown = list.slice(start, Math.min(start + length, end));
    if (after) for (const one of [shown[0], shown.at(-1)]) if (one) memoryOf(one.row.key).place = one.place;

    const pointer = cursor ?? after;
    const shape = pointer?.shape;
    const goesByKey =
      (pointer && takesKey(pointer)) ||
      shape?.is('integer') ||
      shape?.is('number') ||
      shape?.keyword('format') === 'uuid';
    const cursorAt = (at: number): string | number => {
      const last = list[Math.min(at, list.length) - 1];
      if (!goesByKey) return writeCursor(last?.place ?? []);
      return typeof last?.row.key === 'number' ? last.row.key : String(last?.row.key ?? '');
    };
    return { rows: shown.map(({ row }) => row), offset: start, size: length, total: list.length, cursorAt };
  }
}
