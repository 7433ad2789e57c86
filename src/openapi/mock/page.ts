import { pageOf, type Page } from '../../believable/relations/page.js';
import { partNamed } from '../../believable/relations/paging.js';
import { plainName } from '../../names/spelling.js';
import { fits } from '../../schema/check/violation.js';
import { withValueAt, type Fields } from '../../values/records.js';
import type { Contract } from '../contract.js';
import type { Endpoint, SchemaHolder } from '../document/endpoint.js';
import { findResponse } from '../document/statuses.js';
import type { Paging } from '../resources/resource.js';
import { resourcesOf } from '../resources/resources.js';
import { amend, formsOf, type Amendment } from './amend.js';
import { pageFieldsOf, type PageField, type Target } from './page-fields.js';

/** The part of a list that answers a request. */
export interface Slice {
  /** The request's URL, which the links to other pages are made from. */
  readonly url: string;
  /** As the response shows them. */
  readonly rows: readonly unknown[];
  /** How many rows come before these. */
  readonly offset: number;
  /** The most rows that a page has. */
  readonly size: number;
  readonly total: number;
  /** The cursor that asks for the page that starts at an offset. */
  readonly cursorAt: (offset: number) => string | number;
}

/** A response of an operation that lists, with a body that was generated for it. */
export interface Wrapper {
  readonly status: number;
  readonly content: SchemaHolder;
  readonly body: unknown;
  /** Where the rows go. By default that is where the operation's resource is listed. */
  readonly items?: readonly string[];
}

/**
 * Puts the rows into the wrapper, with the page numbers, totals, cursors and links that its schema has room for. The
 * headers are those of the response's documented ones that tell of paging; an undefined one must be left out.
 */
export function fillPage(
  contract: Contract,
  endpoint: Endpoint,
  { status, content, body, items: given }: Wrapper,
  slice: Slice,
): { body: unknown; headers: Fields } {
  const resources = resourcesOf(contract.document);
  const paging = resources.pagingOf(endpoint);
  const items = given ?? resources.listIn(endpoint, status)?.items ?? [];
  const pager = new Pager(paging, slice);
  const root = contract.responses.treeOf(content);
  const amendments = pageFieldsOf(root, items).map((field) => pager.amendmentOf(field));
  const isValid = (whole: unknown): boolean => fits(root, whole);
  // The fields are tried on the generated body, which is valid and shorter than the page.
  const filled = amend(body, amendments, isValid);
  const headers = (findResponse(endpoint, status)?.parameters ?? []).flatMap((header): [string, unknown][] => {
    const found = pager.header(plainName(header.name));
    const [value] = found?.value === undefined ? [] : formsOf(found.value, contract.responses.treeOf(header));
    return found && (value !== undefined || !header.required) ? [[header.name, value]] : [];
  });
  const holder = amend(filled, [{ path: items, values: [[]] }], () => true);
  return { body: withValueAt(holder, items, slice.rows), headers: Object.fromEntries(headers) };
}

class Pager {
  readonly #page: Page;

  constructor(
    private readonly paging: Paging,
    private readonly slice: Slice,
  ) {
    const { offset, size, total, rows } = slice;
    const page = pageOf({ offset, size: Math.max(1, size), total, first: paging.firstPage });
    this.#page = { ...page, size, rows: rows.length };
  }

  amendmentOf(field: PageField): Amendment {
    const { path, node } = field;
    const value = 'part' in field ? this.#page[field.part] : this.#pointer(field.target, field.form);
    if (value !== undefined) {
      const forms = formsOf(value, node);
      // A list without rows still has one page, where the schema counts from 1.
      return { path, values: forms.length === 0 && value === 0 ? formsOf(1, node) : forms };
    }
    if (/^(href|url|link)$/.test(path.at(-1) ?? '')) return { path: path.slice(0, -1), values: [undefined, null] };
    return {
      path,
      values: [...(fits(node, null) ? [null] : []), undefined, ...['', 0].filter((end) => fits(node, end))],
    };
  }

  header(name: string): { value: unknown } | undefined {
    if (name === 'link') {
      const links = (['first', 'previous', 'next', 'last'] as const).flatMap((target) => {
        const link = this.#pointer(target, 'link');
        return link === undefined ? [] : `<${link}>; rel="${target === 'previous' ? 'prev' : target}"`;
      });
      return { value: links.join(', ') };
    }
    const bare = name.replace(/^x?(wp|pagination)?/, '');
    const part = partNamed(bare, false, undefined) ?? partNamed(bare, true, undefined);
    if (part !== 'next' && part !== 'previous') return part && { value: this.#page[part] };
    return {
      value: this.#pointer(part, /cursor|token/.test(name) ? 'cursor' : /page$/.test(name) ? 'number' : 'link'),
    };
  }

  #pointer(target: Target, form: 'link' | 'cursor' | 'number'): string | number | undefined {
    const { offset, size, pages, rows, hasNext, hasPrevious, first } = this.#page;
    const start = {
      next: hasNext ? offset + size : undefined,
      previous: hasPrevious ? Math.max(0, offset - size) : undefined,
      first: 0,
      last: Math.max(0, pages - 1) * size,
      self: offset,
      end: rows > 0 ? offset + rows : undefined,
    }[target];
    if (start === undefined) return undefined;
    const number = Math.floor(start / Math.max(1, size)) + first;
    if (form !== 'link') return form === 'cursor' ? this.slice.cursorAt(start) : number;
    const url = new URL(this.slice.url);
    const ways: [string | undefined, unknown][] = [
      [this.paging.cursor, start > 0 ? this.slice.cursorAt(start) : undefined],
      [this.paging.page, number],
      [this.paging.offset, start],
    ];
    const offered = ways.filter((way): way is [string, unknown] => way[0] !== undefined);
    // The link pages in the way that the request did.
    const [name, value] = offered.find(([one]) => url.searchParams.has(one)) ?? offered[0] ?? [];
    for (const [one] of offered) url.searchParams.delete(one);
    if (name !== undefined && value !== undefined) url.searchParams.set(name, String(value));
    return url.href;
  }
}
