import type { Builder } from '../fluent/types/builder.js';
import type { FakeOptions } from '../fluent/types/options.js';
import type { Backend, BackendOptions } from './backend/types.js';
import type { TestOptions, TestReport } from './testing/types.js';

/** Values by parameter name. */
type Values = Readonly<Record<string, unknown>>;

/** The options of `Fake`, as defaults for all that the API makes, and the mock's overrides. */
export interface ApiOptions extends FakeOptions {
  /** Takes the place of the document's servers: requests go there, and the mock answers under its path. */
  readonly baseUrl?: string | URL | undefined;
  /** How `api.fetch` answers some operations, by id or route. */
  readonly overrides?: Readonly<Record<string, Override>> | undefined;
  /** With `false`, `api.fetch` answers an invalid request as if it were valid. */
  readonly validate?: boolean | undefined;
}

/** The options of `Fake`, and the choice of a media type. */
export interface BodyOptions extends FakeOptions {
  /** One of the media types that the operation lists. By default JSON is preferred, then forms. */
  readonly contentType?: string | undefined;
}

/** What to put in a request. All else is generated, and a parameter or body given as `undefined` is left out. */
export interface RequestOptions extends BodyOptions {
  /** Replaces the document's first server URL, base path included. */
  readonly baseUrl?: string | URL | undefined;
  readonly path?: Values | undefined;
  readonly query?: Values | undefined;
  /** These may include headers that the document does not list, such as `Authorization`. */
  readonly headers?: Values | Headers | undefined;
  readonly cookies?: Values | undefined;
  /** As for `assign`: objects merge into the generated body, and anything else replaces it. */
  readonly body?: unknown;
}

/** A request for a contract test. A server should refuse exactly those of the kind `invalid`. */
export interface RequestCase {
  readonly kind: 'valid' | 'boundary' | 'invalid';
  /** In words fit for a test's name. */
  readonly label: string;
  /** What the case is about, such as `query.limit` or `body.name`; empty for the request as a whole. */
  readonly path: string;
  /** The JSON Schema keyword that an invalid case breaks. */
  readonly keyword?: string;
  readonly request: Request;
}

/** One way in which a request or a response breaks the contract. */
export interface ContractIssue {
  /** Such as `status`, `headers.content-type`, `query.limit` or `body.tags.0`. */
  readonly path: string;
  /** The JSON Schema keyword that is broken, or `status`, `contentType` or `syntax`. */
  readonly keyword: string;
  /** What is wrong, without the path: "must be at least 1". */
  readonly message: string;
}

/** A valid request that reached the mock, with its values parsed into the types that the document gives them. */
export interface MockCall {
  /** Its body is still unread. */
  readonly request: Request;
  readonly path: Values;
  readonly query: Values;
  readonly headers: Values;
  readonly cookies: Values;
  readonly body: unknown;
}

/** What to put in a mock response. All else is generated, and the whole must keep to the contract. */
export interface MockReply {
  readonly status?: number | undefined;
  readonly headers?: Values | Headers | undefined;
  /** As for `assign`: objects merge into the generated body, and anything else replaces it. */
  readonly body?: unknown;
}

type OverrideResult = MockReply | Response | undefined | void;

/** A `Response` is sent as it is, unchecked. A function that returns nothing leaves the answer to the mock. */
export type Override = MockReply | Response | ((call: MockCall) => OverrideResult | Promise<OverrideResult>);

/** One method on one path. */
export interface Operation {
  /** The `operationId`, where it has one. */
  readonly id: string | undefined;
  /** In capitals. */
  readonly method: string;
  /** Such as `/pets/{id}`. */
  readonly path: string;
  /** Such as `GET /pets/{id}`. */
  readonly route: string;
  /** The responses that it documents, such as `'200'`, `'4XX'` and `'default'`. */
  readonly statuses: readonly string[];

  /**
   * Opens a stream of request bodies, without their `readOnly` fields.
   * @example api.operation('addPet').requestBody<NewPet>().assign('name', 'Rex').build()
   */
  requestBody<Body = unknown>(options?: BodyOptions): Builder<Body>;

  /**
   * Opens a stream of response bodies, without their `writeOnly` fields. The default status is the lowest success.
   * @example api.operation('GET /pets/{id}').response<Pet>(200, { seed: 1 }).build()
   */
  response<Body = unknown>(status?: number | string, options?: BodyOptions): Builder<Body>;

  /**
   * Builds a valid request.
   * @example await fetch(api.operation('getPet').request({ baseUrl, path: { id: 7 } }))
   */
  request(options?: RequestOptions): Request;

  /**
   * Gives a valid request, those at each boundary, and those that break each constraint.
   * @example test.each(operation.cases({ baseUrl }))('$label', async ({ kind, request }) => { … });
   */
  cases(options?: RequestOptions): RequestCase[];

  /**
   * Lists where a response breaks the contract. The response's body stays unread.
   * @example expect(await operation.checkResponse(response)).toEqual([]);
   */
  checkResponse(response: Response): Promise<ContractIssue[]>;
}

/** What `openapi` returns. */
export interface Api {
  /** In the document's order. */
  readonly operations: readonly Operation[];

  /**
   * Finds an operation by its `operationId` or its route.
   * @example api.operation('GET /pets/{id}')
   */
  operation(idOrRoute: string): Operation;

  /**
   * Opens a stream of values for a named schema, with both its `readOnly` and its `writeOnly` fields.
   * @example api.schema<Pet>('Pet').createCollection(3).build()
   */
  schema<Value = unknown>(name: string, options?: FakeOptions): Builder<Value>;

  /**
   * Tests a running server against the document. It changes and deletes only what it created or was given.
   * @example const report = await api.test({ baseUrl, headers }); expect(report.ok, report.summary).toBe(true);
   */
  test(options?: TestOptions): Promise<TestReport>;

  /**
   * Makes a mock that keeps rows, so that what is created can be read, changed and deleted.
   * @example const { fetch, state, reset } = api.backend({ count: 25 });
   */
  backend(options?: BackendOptions): Backend;

  /**
   * A mock of the whole API that stands in for `fetch`, on any origin. It sends nothing over the network.
   * @example const pet = await (await api.fetch('/pets/7')).json();
   */
  readonly fetch: (input: Request | string | URL, init?: RequestInit) => Promise<Response>;
}
