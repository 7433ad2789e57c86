import { withValue } from '../drafts.js';
import type { Roles } from '../roles.js';
import type { Row } from '../row.js';
import type { Ledger } from './ledger.js';
import { LOOKUP, type Lookups } from './lookups.js';

const MOST_PAGES = 50;
/** An answer with fewer rows than this, where no size was asked for, is taken for the only page. */
const SHORTEST_PAGE = 10;

/** The earlier rows that a list shows on any of its pages. */
export interface Listing {
  readonly records: readonly unknown[];
  /** The list goes on where the run cannot follow it. */
  readonly isCut: boolean;
}

/** Follows a list past its first page, for a value that holds no mark and so must be compared with every row. */
export class WholeLists {
  readonly #byPlace = new Map<string, Promise<Listing>>();

  constructor(
    private readonly roles: Roles,
    private readonly ledger: Ledger,
    private readonly lookups: Lookups,
  ) {}

  beside(row: Row): Promise<Listing> {
    const place = this.lookups.placeOf(row);
    const listing = this.#byPlace.get(place) ?? this.#read(row);
    this.#byPlace.set(place, listing);
    return listing;
  }

  async #read(row: Row): Promise<Listing> {
    const { roles, ledger, lookups } = this;
    const { list } = row.resource;
    const earlier = (await lookups.earlier(row)) ?? [];
    if (!list || earlier.length === 0 || lookups.listsAll(row)) return { records: earlier, isCut: false };
    const { page, offset, paths, firstPage } = roles.resources.pagingOf(list);
    const keys = paths.get(page ?? offset ?? '');
    let answer = keys && (await lookups.call(list, row));
    if (!keys || !answer) return { records: earlier, isCut: earlier.length >= SHORTEST_PAGE };

    const { values } = answer;
    const start = keys.length > 1 ? withValue(values, ['query', ...keys.slice(0, 1)], {}) : values;
    const known = new Map(earlier.map((record) => [JSON.stringify(record), record]));
    const listing = (isCut: boolean): Listing => ({ records: [...known.values()], isCut });
    let [count, previous] = [0, ''];
    for (let index = 1; index <= MOST_PAGES; index++) {
      const records = lookups.recordsIn(answer);
      // Some servers answer 404 for a page past the end.
      if (!records) return listing(answer?.status !== 404);
      // Others repeat the last page, as one does that ignores the parameter.
      if (records.length === 0 || JSON.stringify(records) === previous) return listing(false);
      for (const record of records) if (!ledger.marks.isFresh(record)) known.set(JSON.stringify(record), record);
      [count, previous] = [count + records.length, JSON.stringify(records)];
      const next = withValue(start, ['query', ...keys], page === undefined ? count : firstPage + index);
      answer = await lookups.line.send(list, next, LOOKUP);
    }
    return listing(true);
  }
}
