import { plainName } from '../../names/spelling.js';
import { isPlainObject, valueAt, type Fields } from '../../values/records.js';
import type { Endpoint } from '../document/endpoint.js';
import { pagingOf } from '../resources/paging.js';
import type { QueryField } from '../resources/query-fields.js';
import type { Resources } from '../resources/resources.js';
import { isNumeric } from './compare.js';
import { filtersFor, type Filter } from './filters.js';
import { isSorting, sortKeysOf, type SortKey } from './sorting.js';

const AFTER_KEY = /^(start(ing)?after(id)?|(after|since)id)$/;
const BEFORE_KEY = /^((end(ing)?|page)?before(id|cursor)?)$/;

/** What a request asks of a list. The stateless mock amends its rows by this, and the back end selects them. */
export class ListQuery {
  readonly size: QueryField | undefined;
  readonly page: QueryField | undefined;
  readonly offset: QueryField | undefined;
  readonly cursor: QueryField | undefined;
  /** These name the row that a page follows or precedes, by its key or by a cursor. */
  readonly after: QueryField | undefined;
  readonly before: QueryField | undefined;
  readonly firstPage: number;
  readonly #values: Fields;
  readonly #others: readonly QueryField[];
  readonly #noun: string;

  /** The method QUERY has its query in the body too. */
  constructor(resources: Resources, endpoint: Endpoint, { query, body }: { query: Fields; body?: unknown }) {
    const inBody = endpoint.method === 'QUERY' && isPlainObject(body);
    const fields = [...resources.queryFieldsOf(endpoint), ...(inBody ? resources.bodyFieldsOf(endpoint) : [])];
    const paging = inBody ? pagingOf(fields) : resources.pagingOf(endpoint);
    [this.size, this.page, this.offset, this.cursor] = [paging.size, paging.page, paging.offset, paging.cursor].map(
      (name) => fields.find((field) => field.name === name),
    );
    const isBefore = ({ name, shape }: QueryField): boolean =>
      BEFORE_KEY.test(plainName(name)) && !String(shape.keyword('format')).includes('date');
    this.after = fields.find(takesKey) ?? this.cursor;
    this.before = this.after && fields.find(isBefore);
    this.firstPage = paging.firstPage;
    const ofPaging = [this.size, this.page, this.offset, this.cursor, this.after, this.before];
    this.#others = fields.filter((field) => !ofPaging.includes(field));
    this.#values = inBody ? { ...query, ...body } : query;
    this.#noun = resources.subjectOf(endpoint)?.name ?? '';
  }

  given(field: QueryField | undefined): unknown {
    return field && valueAt(this.#values, field.path);
  }

  givenOrDefault(field: QueryField | undefined): unknown {
    return this.given(field) ?? field?.shape.keyword('default');
  }

  /** A filter's default is not applied, or a record that was just created could be missing from the plain list. */
  filtersOn(records: readonly unknown[]): Filter[] {
    return this.#others
      .filter((field) => this.given(field) !== undefined && !isSorting(field.name, this.given(field), records))
      .flatMap((field) => filtersFor(field.name, this.given(field), records, this.#noun));
  }

  sortKeysOn(records: readonly unknown[]): SortKey[] {
    const sorts = this.#others
      .map((field): [string, unknown] => [field.name, this.givenOrDefault(field)])
      .filter(([name, value]) => value !== undefined && isSorting(name, value, records));
    return sortKeysOf(sorts, records, this.#noun);
  }
}

/** Whether a parameter's name says that it holds the key of the row before the page. */
export function takesKey({ name }: QueryField): boolean {
  return AFTER_KEY.test(plainName(name));
}

/** A count that a query gives as a number or as text. A negative one, as in `limit=-1`, is none. */
export function countIn(value: unknown): number | undefined {
  return isNumeric(value) && Number(value) >= 0 ? Math.floor(Number(value)) : undefined;
}
