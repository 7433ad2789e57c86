import { fits } from '../../schema/check/violation.js';
import { ANY } from '../../schema/tree/nodes.js';
import type { Node } from '../../schema/tree/tree.js';
import { alternativesOf } from '../../schema/algebra/navigate.js';
import { valueAt, withValueAt, type Fields } from '../../values/records.js';
import type { Contract } from '../contract.js';
import type { Endpoint } from '../document/endpoint.js';
import { resourcesOf } from '../resources/resources.js';
import { memberOf } from '../wire/text-values.js';

/** What a query asks of a list's paging. */
export class Window {
  readonly #paging;

  constructor(
    private readonly contract: Contract,
    private readonly endpoint: Endpoint,
    private readonly query: Fields,
  ) {
    this.#paging = resourcesOf(contract.document).pagingOf(endpoint);
  }

  get isPaged(): boolean {
    return this.#names.length > 0;
  }

  /** Whether the query can ask for a page after the first. */
  get canAdvance(): boolean {
    return this.#names.some((name) => name !== this.#paging.size);
  }

  /** The query without its paging, which is the same on each page of a list. */
  get rest(): Fields {
    const rest = this.#names.reduce<unknown>(
      (query, name) => withValueAt(query, this.#pathOf(name), undefined),
      this.query,
    );
    return Object.fromEntries(Object.entries(rest as Fields).filter(([, value]) => JSON.stringify(value) !== '{}'));
  }

  /** The size that the query asks for, or else the document's default. */
  get size(): number | undefined {
    const { size } = this.#paging;
    const defaults = alternativesOf(this.#nodeOf(size)).flatMap(({ annotations }) =>
      annotations.map(({ keywords }) => keywords?.default),
    );
    return [this.#valueOf(size), ...defaults].map(countIn).find((count) => count !== undefined);
  }

  /** A cursor may also be the key of the row before. One that is neither gets the last page, so that paging ends. */
  offsetIn(total: number, size: number, keyAt: (index: number) => unknown): number {
    const { cursor, page, offset, firstPage } = this.#paging;
    const given = String(this.#valueOf(cursor) ?? '');
    if (given === '' || given === '*') {
      const number = countIn(this.#valueOf(page)) ?? firstPage;
      return (
        countIn(this.#valueOf(offset)) || Math.min(Math.max(0, number - firstPage) * size, Number.MAX_SAFE_INTEGER)
      );
    }
    const places = Array.from({ length: total + 1 }, (_, at) => at);
    const isKey = (at: number): boolean =>
      at > 0 && /after|marker/i.test(cursor ?? '') && String(keyAt(at - 1)) === given;
    return places.find((at) => String(this.cursorAt(at)) === given) ?? places.find(isKey) ?? Math.max(0, total - size);
  }

  readonly cursorAt = (offset: number): string | number => {
    const { cursor } = this.#paging;
    const uuid = `00000000-0000-4000-8000-${String(offset).padStart(12, '0')}`;
    const forms = [btoa(`row:${String(offset).padStart(5, '0')}`), uuid, String(offset)];
    if (cursor === undefined && this.#paging.page !== undefined)
      return Math.floor(offset / (this.size || USUAL_SIZE)) + this.#paging.firstPage;
    return (cursor === undefined ? undefined : forms.find((form) => fits(this.#nodeOf(cursor), form))) ?? offset;
  };

  get #names(): string[] {
    const { size, page, offset, cursor } = this.#paging;
    return [size, page, offset, cursor].filter((name) => name !== undefined);
  }

  #pathOf(name: string): readonly string[] {
    return this.#paging.paths.get(name) ?? [name];
  }

  #valueOf(name: string | undefined): unknown {
    return name === undefined ? undefined : valueAt(this.query, this.#pathOf(name));
  }

  #nodeOf(name: string | undefined): Node {
    const [own, ...below] = name === undefined ? [] : this.#pathOf(name);
    const parameter = this.endpoint.request().parameters.find((one) => one.location === 'query' && one.name === own);
    return parameter ? below.reduce(memberOf, this.contract.requests.treeOf(parameter)) : ANY;
  }
}

/** The size of a page where neither the query nor the document gives one. */
export const USUAL_SIZE = 10;

function countIn(value: unknown): number | undefined {
  return /^\d{1,15}$/.test(String(value)) ? Number(value) : undefined;
}
