import { keysOf, membersAt } from '../../schema/algebra/navigate.js';
import { fits } from '../../schema/check/violation.js';
import type { Node } from '../../schema/tree/tree.js';
import { isPlainObject } from '../../values/records.js';
import { findResponse, usualStatus } from '../document/statuses.js';
import { reply, type Exchange } from '../mock/reply.js';
import { resourcesOf } from '../resources/resources.js';
import type { MockReply } from '../types.js';
import { negotiate } from '../wire/media-types.js';
import { memberOf } from '../wire/text-values.js';
import { placed } from './row.js';
import { project } from './view.js';

/** Knows the rows that `state` has given out, also where an override has copied one. */
export class LentRows {
  readonly #rows = new WeakSet<object>();
  readonly #names = new Set<string>();

  lend<Row extends object>(row: Row): Row {
    this.#rows.add(row);
    for (const name of Object.keys(row)) this.#names.add(name);
    return row;
  }

  /** A copy shows by having fields of a row that the schema lacks. Any other unknown field is a mistake. */
  isRow(value: unknown, node: Node): boolean {
    if (!isPlainObject(value)) return false;
    const unknown = Object.keys(value).filter((name) => membersAt(node, name).length === 0);
    return this.#rows.has(value) || (unknown.length > 0 && unknown.every((name) => this.#names.has(name)));
  }
}

/** A row has more fields than any one answer, so the rows in an override's body are cut to the answer's schema. */
export async function withRowsFitted(
  exchange: Exchange,
  own: MockReply,
  lent: LentRows,
): Promise<MockReply | Response> {
  const { contract, endpoint, call } = exchange;
  const { status = usualStatus(endpoint) } = own;
  const content = negotiate(findResponse(endpoint, status)?.contents ?? [], call.request.headers.get('accept'));
  if (!content || own.body === undefined) return own;
  const root = contract.responses.treeOf(content);
  let hasRow = false;

  function fitted(value: unknown, node: Node): unknown {
    if (Array.isArray(value)) return value.map((item, at) => fitted(item, memberOf(node, at)));
    if (!isPlainObject(value)) return value;
    const isRow = lent.isRow(value, node);
    hasRow ||= isRow;
    const entries = Object.entries(isRow ? (project(value, node) as object) : value);
    if (!isRow) return Object.fromEntries(entries.map(([name, field]) => [name, fitted(field, memberOf(node, name))]));
    // Another operation may allow a null that this one does not.
    return Object.fromEntries(entries.filter(([name, field]) => field !== null || fits(memberOf(node, name), null)));
  }

  const resources = resourcesOf(contract.document);
  const [wrapper, sample] = Array.isArray(own.body)
    ? [resources.listIn(endpoint, status)?.items ?? [], own.body[0] as unknown]
    : [resources.recordInResponse(endpoint, status).record, own.body];
  const isBare =
    lent.isRow(sample, root) && !keysOf(root).some((name) => name === wrapper[0] && name in Object(sample));
  const body = fitted(isBare ? placed({}, wrapper, own.body) : own.body, root);
  if (!hasRow) return own;
  // A whole row is sent as it is, without optional fields that the mock would add.
  const isWhole = own.headers === undefined && fits(root, body);
  return isWhole ? reply(exchange, status, () => ({ body })) : { ...own, body };
}
