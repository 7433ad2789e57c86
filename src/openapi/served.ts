import type { BackendSnapshot } from './backend/types.js';
import type { Contract } from './contract.js';

/** The start of the paths that belong to the server, and not to the document. */
export const RESERVED = '/__mock/';

/** In this header, `serve` tells a mock the origin at which a request reached it. */
export const ADDRESS_HEADER = 'x-mock-address';

/** What `serve` needs of an API or a back end beyond its public members. */
export interface Served {
  readonly document: object;
  readonly operations: readonly { readonly method: string; readonly path: string; readonly id: string | undefined }[];
  readonly claimsRoot: () => boolean;
  /** A snapshot that shares its rows and files, which are never changed in place. */
  readonly peek?: () => BackendSnapshot;
  /** The names of the resources that only show the users again. */
  readonly views?: () => readonly string[];
  /** The paths of the resources, which a snapshot may have in place of their names. */
  readonly paths?: () => readonly string[];
}

// A user's module may use another copy of the package, so the symbol is a global one.
const KEY = 'fluent-fake.served.1';

export function servable<Mock extends object>(mock: Mock, contract: Contract, own: Partial<Served> = {}): Mock {
  const served: Served = {
    document: contract.source,
    operations: contract.document.endpoints,
    claimsRoot: () => contract.router.matches('/').some(({ endpoint }) => endpoint.method === 'GET'),
    ...own,
  };
  return Object.assign(mock, { [Symbol.for(KEY)]: served });
}

/** Undefined for a mock from an earlier release, or one that a user wrote. */
export function servedBy(mock: object): Served | undefined {
  return Reflect.get(mock, Symbol.for(KEY)) as Served | undefined;
}
