import { plainName } from '../../names/spelling.js';
import { getField, valueAt } from '../../values/records.js';
import type { MessageValues } from '../check-message.js';
import type { Endpoint } from '../document/endpoint.js';
import { fieldsOf } from '../document/fields.js';
import type { Reference, Resource } from '../resources/resource.js';
import type { Exchange } from './client/exchange.js';
import type { Roles } from './roles.js';

/** A record on the server. */
export interface Row {
  readonly resource: Resource;
  /** A singleton has none. A change to the row may change it. */
  key: string | number | undefined;
  /** The fields that take the key's place, by the path variable that wants them. */
  readonly keyFields?: Map<string, string>;
  readonly record: unknown;
  /** The request that made it or listed it. */
  readonly origin: { readonly endpoint: Endpoint; readonly values: MessageValues; readonly exchange?: Exchange };
  /** Whether this run created it. */
  readonly isOwned: boolean;
  /** The known rows in the path of its origin. */
  readonly parents: readonly Row[];
}

export function lineageOf(row: Row): Row[] {
  return [row, ...row.parents.flatMap(lineageOf)];
}

/** What a reference to the row holds. */
export function valueFor({ resources }: Roles, row: Row, { field, location, path }: Reference): unknown {
  const other = location === 'path' ? row.keyFields?.get(String(path[0])) : undefined;
  if (other !== undefined) return getField(row.record, other);
  if (!field) return row.key;
  const { endpoint, values } = row.origin;
  const sent = valueAt(values.body, [...resources.recordInRequest(endpoint).record, ...field]);
  // An answer shows a password only as a hash or as stars.
  return /password/i.test(field.join()) ? sent : (valueAt(row.record, field) ?? sent);
}

/** The value that a path variable of an operation must have to lead to the row. */
export function addressOf(roles: Roles, row: Row, endpoint: Endpoint, name: string): unknown {
  const inPath = (one: Endpoint): Reference[] => roles.referencesOf(one).filter(({ location }) => location === 'path');
  const reference = inPath(endpoint).find(({ path }) => path[0] === name);
  const owner = lineageOf(row).find(({ resource }) => resource === reference?.resource);
  if (owner && reference) return valueFor(roles, owner, reference);
  const same = inPath(row.origin.endpoint).find(({ resource }) => resource === reference?.resource);
  return variableIn(row, same ? String(same.path[0]) : name);
}

/** The value of a parameter that names no known row, from the row's own request or fields. */
export function variableIn({ origin: { values }, record }: Row, name: string): unknown {
  const fields = [values.path, record, values.body, values.query].flatMap((one) => Object.entries(fieldsOf(one)));
  return fields.find(([key]) => plainName(key) === plainName(name))?.[1];
}

/** A key may be a number in a body and text in a path, and many servers ignore its case. */
export function isSameKey(one: unknown, other: unknown): boolean {
  const folded = (key: unknown): string => String(key).trim().toLowerCase();
  return one !== undefined && one !== null && other !== undefined && folded(one) === folded(other);
}
