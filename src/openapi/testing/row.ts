import { getField, valueAt } from '../../values/records.js';
import { plain } from '../resources/nouns.js';
import type { Reference, Resource } from '../resources/resource.js';
import { fieldsOf } from '../document/fields.js';
import type { Answer } from './answer.js';
import type { Run } from './run.js';

/** A record on the server. */
export interface Row {
  readonly resource: Resource;
  /** A singleton has none. A change to the row may change it. */
  key: string | number | undefined;
  readonly record: unknown;
  /** The answer that made it or listed it. */
  readonly origin: Answer;
  /** Only a row that this run created may be changed or deleted. */
  readonly isOwned: boolean;
  /** The rows in the path of its origin. */
  readonly parents: readonly Row[];
}

/** The row that an answer to a create has made, if it has. */
export function rowMadeBy(
  { resources }: Run,
  resource: Resource,
  origin: Answer,
  parents: readonly Row[],
): Row | undefined {
  const { endpoint, status, body, exchange, values } = origin;
  if (status !== 303 && (status < 200 || status >= 300)) return undefined;
  // Where both are documented, a 200 from a POST gives back a row that was there already.
  const isOwned =
    status !== 200 || endpoint.method !== 'POST' || !endpoint.responses.has('201') || !endpoint.responses.has('200');
  // The body of a 202 may describe a job, whose id could be that of someone's row.
  const shown = status === 202 ? undefined : body;
  const key = resources.keyFrom(endpoint, {
    status,
    headers: exchange.response?.headers,
    body: shown,
    request: values,
  });
  const record = valueAt(shown, resources.recordInResponse(endpoint, status).record);
  return { resource, key, record, origin, isOwned, parents };
}

export function lineageOf(row: Row): Row[] {
  return [row, ...row.parents.flatMap(lineageOf)];
}

/** What a reference to the row holds. */
export function valueFor({ resources }: Run, row: Row, { field }: Reference): unknown {
  if (!field) return row.key;
  const { endpoint, values } = row.origin;
  const sent = valueAt(values.body, resources.recordInRequest(endpoint).record);
  return valueAt(row.record, field) ?? valueAt(sent, field);
}

/** The value of a path variable that names no known resource, from the row's own path or fields. */
export function variableIn(row: Row, name: string): unknown {
  const field = Object.entries(fieldsOf(row.record)).find(([key]) => plain(key) === plain(name));
  return getField(row.origin.values.path, name) ?? field?.[1];
}
