import type { Path } from '../../values/path.js';
import type { Endpoint, ParameterLocation } from '../document/endpoint.js';

export const ROLES = ['create', 'list', 'read', 'replace', 'patch', 'delete'] as const;
export type Role = (typeof ROLES)[number];

/** A kind of record that the API keeps, with its main operation for each role. One PUT may both create and replace. */
export interface Resource extends Readonly<Partial<Record<Role, Endpoint>>> {
  /** A singular noun in lower-case words, such as `todo list`. Two resources may share one. */
  readonly name: string;
  /** The path of one record, or else of the collection. No two resources share one. */
  readonly path: string;
  /** The resource whose record this one's are created under. A chain of parents always ends. */
  readonly parent: Resource | undefined;
  /** There is one record, or one for each parent, as at `/user` or `/users/{id}/profile`. */
  readonly isSingleton: boolean;
}

/** What an operation does. `bulk` changes or deletes a whole collection, and so records that the caller never named. */
export interface Use {
  readonly resource: Resource;
  readonly role: Role | 'bulk';
}

export interface Key {
  /** The variable in the resource's path, if one record has a path. */
  readonly variable: string | undefined;
  /** Where a record holds its key, if the schemas show it. */
  readonly field: readonly string[] | undefined;
  /** The server chooses the key, or the client does, in the body or the path of the create. */
  readonly source: 'server' | 'body' | 'path';
}

/** Where a record sits in a body. An empty path is the body itself. */
export interface Placement {
  readonly record: readonly string[];
  /** The object that holds its ordinary fields: the record itself, or its `attributes` in JSON:API. */
  readonly fields: readonly string[];
}

/** Where a list sits in a body. The placement of the record is relative to one item. */
export interface ListPlacement extends Placement {
  readonly items: readonly string[];
}

/** A value in a request that names a record. */
export interface Reference {
  readonly location: ParameterLocation | 'body';
  /** The parameter's name or the path in the body, with `EACH` for the items of an array. */
  readonly path: Path;
  readonly resource: Resource;
  /** The field of the record that the value comes from. It is undefined for the record's key. */
  readonly field: readonly string[] | undefined;
  readonly required: boolean;
  /** It names the very record that the operation reads, changes, deletes or creates by PUT. */
  readonly isOwn: boolean;
}

/** An answer to a request, with its body parsed. */
export interface Answer {
  readonly status: number;
  readonly headers?: { get(name: string): string | null } | undefined;
  readonly body: unknown;
  /** The values that were sent, which hold the key if the client chose it. */
  readonly request?: Readonly<Partial<Record<ParameterLocation | 'body', unknown>>> | undefined;
}

/** The names of the query parameters that page a list. */
export interface Paging {
  readonly size: string | undefined;
  readonly page: string | undefined;
  readonly offset: string | undefined;
  readonly cursor: string | undefined;
  /** Where each of these sits among the query's values, such as `filter`, `limit` for `filter[limit]`. */
  readonly paths: ReadonlyMap<string, readonly string[]>;
  /** The number of the first page, 0 or 1. */
  readonly firstPage: number;
}
