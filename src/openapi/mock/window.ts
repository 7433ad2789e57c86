import { fits } from '../../schema/check/violation.js';
import { ANY } from '../../schema/tree/nodes.js';
import type { Node } from '../../schema/tree/tree.js';
import type { Contract } from '../contract.js';
import type { Endpoint } from '../document/endpoint.js';
import { countIn, type ListQuery } from '../query/list-query.js';
import { memberOf } from '../wire/text-values.js';

/** The size of a page where neither the query nor the document gives one. */
export const USUAL_SIZE = 10;

/** Where a query's page lies in a list that no one keeps. */
export class Window {
  constructor(
    private readonly contract: Contract,
    private readonly endpoint: Endpoint,
    private readonly query: ListQuery,
  ) {}

  get isPaged(): boolean {
    return this.canAdvance || this.query.size !== undefined;
  }

  /** Whether the query can ask for a page after the first. */
  get canAdvance(): boolean {
    const { page, offset, cursor } = this.query;
    return (page ?? offset ?? cursor) !== undefined;
  }

  /** The size that the query asks for, or else the document's default. */
  get size(): number | undefined {
    const { query } = this;
    return countIn(query.given(query.size)) ?? countIn(query.size?.shape.keyword('default'));
  }

  /** A cursor may also be the key of the row before. One that is neither gets the last page, so that paging ends. */
  offsetIn(total: number, size: number, keyAt: (index: number) => unknown): number {
    const { query } = this;
    const given = String(query.given(query.cursor) ?? '');
    if (given === '' || given === '*') {
      const turned = Math.max(0, (countIn(query.given(query.page)) ?? 0) - query.firstPage) * size;
      return Math.min(countIn(query.given(query.offset)) || turned, Number.MAX_SAFE_INTEGER);
    }
    const places = Array.from({ length: total + 1 }, (_, at) => at);
    const isKey = (at: number): boolean =>
      at > 0 && /after|marker/i.test(query.cursor?.name ?? '') && String(keyAt(at - 1)) === given;
    return places.find((at) => String(this.cursorAt(at)) === given) ?? places.find(isKey) ?? Math.max(0, total - size);
  }

  readonly cursorAt = (offset: number): string | number => {
    const { cursor, page, firstPage } = this.query;
    if (!cursor) return page ? Math.floor(offset / (this.size || USUAL_SIZE)) + firstPage : offset;
    const uuid = `00000000-0000-4000-8000-${String(offset).padStart(12, '0')}`;
    const forms = [btoa(`row:${String(offset).padStart(5, '0')}`), uuid, String(offset)];
    return forms.find((form) => fits(this.#nodeAt(cursor.path), form)) ?? offset;
  };

  #nodeAt([own, ...below]: readonly string[]): Node {
    const parameter = this.endpoint.request().parameters.find((one) => one.location === 'query' && one.name === own);
    return parameter ? below.reduce(memberOf, this.contract.requests.treeOf(parameter)) : ANY;
  }
}
