import type { Operation } from '../types.js';

type Values = Readonly<Record<string, unknown>>;

/** The checks of `api.test`. For those that take statuses, the comment says which count by default. */
export interface TestChecks {
  /** No answer is a 5xx, and each request is answered. Statuses given here are tolerated. */
  readonly serverError?: boolean | readonly number[] | undefined;
  /** The status is documented. Statuses given here are tolerated. */
  readonly status?: boolean | readonly number[] | undefined;
  /** The answer has a documented media type. */
  readonly contentType?: boolean | undefined;
  /** The answer's headers fit the document. */
  readonly headers?: boolean | undefined;
  /** The answer's body fits the document. */
  readonly body?: boolean | undefined;
  /** Valid and boundary input is accepted: any 2xx or 3xx, or a documented conflict. */
  readonly validAccepted?: boolean | readonly number[] | undefined;
  /** Invalid input is refused as invalid: 400 or 422, or 406, 413, 414, 415 or 431. */
  readonly invalidRefused?: boolean | readonly number[] | undefined;
  /** Missing and wrong credentials are refused: 401 or 403. */
  readonly credentials?: boolean | readonly number[] | undefined;
  /** An unknown id is not found: 404 or 410. */
  readonly unknownId?: boolean | readonly number[] | undefined;
  /** What was created or changed reads back. */
  readonly readBack?: boolean | undefined;
  /** What was deleted is gone: 404 or 410. */
  readonly deleted?: boolean | readonly number[] | undefined;
  /** No answer holds a `writeOnly` field. */
  readonly writeOnly?: boolean | undefined;
  /** A list is no longer than the page size that was asked for. */
  readonly pageSize?: boolean | undefined;
}

export type CheckName = keyof TestChecks;

/** Values to use in place of generated ones. They keep their invalid cases. A function is called for each request. */
export interface PinnedValues {
  /** An id given here names a row that the run may change and delete. */
  readonly path?: Values | undefined;
  readonly query?: Values | undefined;
  readonly headers?: Values | undefined;
  readonly cookies?: Values | undefined;
  /** An object merges into the generated body, and anything else replaces it. */
  readonly body?: unknown;
}

/** How to test one operation. */
export interface OperationSettings extends PinnedValues {
  readonly checks?: TestChecks | undefined;
}

/** An operation matches if it fits each list that is given. */
export interface OperationFilter {
  readonly tags?: readonly string[] | undefined;
  readonly methods?: readonly string[] | undefined;
  /** Ids, routes or paths, where `*` stands for any text. */
  readonly operations?: readonly string[] | undefined;
}

type Awaitable<Value> = Value | Promise<Value>;

/** The options of `api.test`. */
export interface TestOptions {
  /** Where the server runs, base path included. By default it is that of `openapi`, and never the document's. */
  readonly baseUrl?: string | URL | undefined;
  /** Credentials and the like. They go with every request, and are masked in the report. */
  readonly headers?: Readonly<Record<string, string>> | Headers | undefined;
  /** As `headers`, for a key that goes in the query. */
  readonly query?: Readonly<Record<string, string>> | undefined;
  /** By default the global `fetch`. */
  readonly fetch?: ((request: Request) => Awaitable<Response>) | undefined;
  /** The same seed gives the same values. Without one, each run has its own. */
  readonly seed?: number | string | undefined;
  /** Allows a host other than loopback. */
  readonly allowRemote?: boolean | undefined;
  /** Sends no write and tests nothing. The report lists the writes that a run would send or skip. */
  readonly dryRun?: boolean | undefined;
  /** The server's data does not matter, so no write is skipped to protect it. `exclude` still holds. */
  readonly disposable?: boolean | undefined;
  /** An earlier report. Its failures do not fail this run, but an operation that is no longer reached does. */
  readonly baseline?: Baseline | undefined;
  /** The summary has each failure and warning in full, and a row for each operation. */
  readonly verbose?: boolean | undefined;
  /** The milliseconds to wait for each answer. */
  readonly timeout?: number | undefined;
  /** How many operations are tested at once, each with one request in flight. By default 1. */
  readonly concurrency?: number | undefined;
  /** A longer answer is not read. */
  readonly maxResponseBytes?: number | undefined;
  /** The most boundary cases, and the most invalid ones, for each operation. By default 100. */
  readonly maxCases?: number | undefined;
  /** How many random, valid but hostile requests each operation gets after its cases. By default none. */
  readonly runs?: number | undefined;
  /** Tests only these operations. Others are still called to create, read back and remove what these need. */
  readonly include?: OperationFilter | undefined;
  /** Never calls these operations. An operation is excluded if it fits any of the lists. */
  readonly exclude?: OperationFilter | undefined;
  /** `false` switches a check off, and a list gives it other statuses. */
  readonly checks?: TestChecks | undefined;
  /** Allows for a server that coerces types and strips unknown keys. */
  readonly lenient?: boolean | undefined;
  /** Checks and values for some operations, by id or route. A function is called for each request. Naming an
   * operation here also allows one that is skipped as unsafe, such as `PUT /me`. */
  readonly operations?: Readonly<Record<string, OperationSettings | (() => Awaitable<OperationSettings>)>> | undefined;
  /** Signs or changes each request. */
  readonly beforeRequest?:
    ((request: Request, operation: Operation) => Awaitable<Request | undefined | void>) | undefined;
  /** Arranges data before an operation is first called, and may return values to pin. */
  readonly beforeOperation?: ((operation: Operation) => Awaitable<PinnedValues | undefined | void>) | undefined;
  /** Is called as each operation finishes. */
  readonly onProgress?: ((progress: TestProgress) => void) | undefined;
  /** Stops the run, which then cleans up and gives a partial report. */
  readonly signal?: AbortSignal | undefined;
}

/** One distinct fault, or one doubt. */
export interface Finding {
  /** `cleanup` warns of what the run could not remove. */
  readonly check: CheckName | 'cleanup';
  readonly route: string;
  /** The case that showed it, such as `body.name: missing`. */
  readonly label: string;
  readonly message: string;
  /** The smallest request that showed it, with credentials masked. */
  readonly curl: string;
  /** Absent where no answer came. */
  readonly status?: number;
  /** How many requests showed it. */
  readonly occurrences: number;
  /** What tells it from the route's other findings of this check, under any seed. A baseline is matched by these. */
  readonly causes: readonly string[];
}

/** A row that the run created, or may have, and could not remove. */
export interface Leftover {
  readonly resource: string;
  /** The operation that made it. */
  readonly route: string;
  /** Absent where no answer gave one, or where it is a secret. */
  readonly key?: string | number;
  /** A name that the run gave it, to search for. */
  readonly name?: string;
  readonly reason: string;
}

/** How a run differs from its baseline. */
export interface Comparison {
  /** The failures that the baseline has too. They are not among `failures`. */
  readonly known: readonly Finding[];
  /** The baseline's failures that were tested for, and are gone. */
  readonly mended: readonly Pick<Finding, 'check' | 'route' | 'label' | 'message'>[];
  /** The routes that the baseline reached, and this run did not. */
  readonly lost: readonly string[];
}

/** A report of this release or of an earlier one, as `api.test` returns it or as it is parsed from JSON. */
export interface Baseline {
  readonly version?: number;
  readonly failures: readonly object[];
  readonly operations: readonly object[];
}

/** How one operation fared. */
export interface OperationResult {
  readonly route: string;
  readonly id?: string;
  /** `unreached`: no valid request succeeded. `skipped`: it was filtered out, or is not safe to call. */
  readonly outcome: 'passed' | 'failed' | 'unreached' | 'skipped';
  /** Whether a valid request succeeded, which a failed operation may or may not have. */
  readonly reached: boolean;
  readonly requests: number;
  /** How many answers had each status. */
  readonly statuses: Readonly<Record<string, number>>;
  /** Why it was not reached or was skipped, and what to do about it. */
  readonly remedy?: string;
}

export interface TestProgress {
  /** The operation that has just finished. */
  readonly operation: OperationResult;
  readonly done: number;
  readonly total: number;
}

/** What `api.test` found, as plain JSON data. */
export interface TestReport {
  /** The version of this format. A report without one is older. */
  readonly version: 1;
  /** True if nothing failed, the run came to its end, and it reached something, past the credentials if any. */
  readonly ok: boolean;
  /** Pass it as `seed` to send the same values again. */
  readonly seed: number | string;
  readonly failures: readonly Finding[];
  /** What is doubtful, but may be right. Warnings do not affect `ok`. */
  readonly warnings: readonly Finding[];
  readonly leftovers: readonly Leftover[];
  /** Present where a baseline was given. */
  readonly baseline?: Comparison;
  /** Present after a dry run: the routes of the writes that a run would send. */
  readonly writes?: readonly string[];
  /** In the document's order. */
  readonly operations: readonly OperationResult[];
  readonly requests: number;
  /** Why the run stopped early, if it did. */
  readonly aborted?: string;
  /** The report as text. */
  readonly summary: string;
}
