import type { Api, MockCall, MockReply } from '../types.js';

type Row = Record<string, unknown>;
type Key = string | number;
type RowsByName = Readonly<Record<string, readonly object[]>>;
type OverrideResult = MockReply | Response | undefined | void;

/** The rows of a back end, by resource name such as `pets`. Rows are copied on the way in and out. */
export interface BackendState {
  /** The names of the resources. */
  readonly names: readonly string[];
  /** All rows of a resource, under every parent. */
  list<Value = Row>(name: string): Value[];
  get<Value = Row>(name: string, key: Key): Value | undefined;
  /** Adds a row. What it leaves out is generated. */
  add<Value = Row>(name: string, row?: object): Value;
  /** Merges fields into a row. */
  update<Value = Row>(name: string, key: Key, fields: object): Value;
  /** Removes a row with the rows that depend on it, and tells whether it was there. */
  remove(name: string, key: Key): boolean;
}

interface BackendCall extends MockCall {
  readonly state: BackendState;
  /** The row of the signed-in user. It is undefined without a credential, and if the document has no users. */
  readonly user: Row | undefined;
}

/**
 * As an override of the mock, and a function also gets the state and the user. If it returns nothing, the back end
 * answers.
 */
export type BackendOverride = MockReply | Response | ((call: BackendCall) => OverrideResult | Promise<OverrideResult>);

export interface BackendOptions {
  /** How many rows each top-level resource starts with. The default is 10. */
  readonly count?: number | undefined;
  /** The default is the API's seed. */
  readonly seed?: number | string | undefined;
  /** The rows that some resources start with instead: arrays by resource name, or a dataset that builds them. */
  readonly rows?: RowsByName | { build(): RowsByName } | undefined;
  /** By operation id or route. They are added to the API's own overrides. */
  readonly overrides?: Readonly<Record<string, BackendOverride>> | undefined;
  /** How many rows one resource may hold. A create beyond that answers 507. The default is 10,000. */
  readonly maxRows?: number | undefined;
  /** With `false`, a request that breaks the contract is answered as well as it can be. */
  readonly validate?: boolean | undefined;
}

/** The whole state of a back end as plain JSON. */
export interface BackendSnapshot {
  readonly version: 1;
  /** With `count`, it makes the rows of the resources that were never used. */
  readonly seed: number | string;
  readonly count: number;
  readonly resources: Readonly<Record<string, unknown>>;
  /** The uploads, if there are any. */
  readonly files?: readonly unknown[];
}

/** What `api.backend` returns. */
export interface Backend {
  /**
   * Stands in for `fetch`, on any origin. It sends nothing over the network.
   * @example await backend.fetch('/pets/7', { method: 'DELETE' });
   */
  readonly fetch: Api['fetch'];
  /** @example backend.state.update('pets', 7, { status: 'sold' }); */
  readonly state: BackendState;
  /** Goes back to the rows that it started with. */
  readonly reset: () => void;
  readonly snapshot: () => BackendSnapshot;
  /** Takes the state from a snapshot. If the snapshot does not fit the document, it throws and changes nothing. */
  readonly restore: (snapshot: BackendSnapshot) => void;
}
