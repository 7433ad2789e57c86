import { formatPath, type Path } from '../values/path.js';

export type FakeErrorCode =
  | 'INVALID_SCHEMA'
  | 'INVALID_OPTION'
  | 'INVALID_ARGUMENT'
  | 'UNKNOWN_PATH'
  | 'INVALID_ASSIGNMENT'
  | 'INVALID_RESULT'
  | 'UNSATISFIABLE'
  | 'SEARCH_EXHAUSTED'
  | 'UNIQUE_EXHAUSTED'
  | 'LIMIT_EXCEEDED'
  | 'CYCLE'
  | 'ASYNC_REQUIRED'
  | 'CALLBACK_FAILED'
  | 'CONSTRUCTION_FAILED'
  | 'MISSING_METHOD'
  | 'INVALID_MODULE'
  | 'UNKNOWN_OPERATION'
  | 'INVALID_FILE'
  | 'MISSING_GLOBAL'
  | 'UNEXPECTED_CALL'
  | 'CONTRACT_BROKEN'
  | 'VERIFICATION_FAILED';

const BRAND = Symbol.for('fluent-fake.error');

/** The one error this package throws. Its message says what failed, where, and what to do. */
export class FakeError extends Error {
  override readonly name = 'FakeError';
  /** The kind of failure. It stays the same across releases, while messages may not. */
  readonly code: FakeErrorCode;
  /** Where in the data it failed, such as `lines.0.sku`; empty for the value as a whole. */
  readonly path: string;
  /** Give this as the `seed` option to repeat the failure. */
  seed: number | string | undefined = undefined;

  constructor(code: FakeErrorCode, problem: string, details: { readonly path?: Path; readonly cause?: unknown } = {}) {
    const path = formatPath(details.path ?? []);
    super(path ? `${path}: ${problem}` : problem, 'cause' in details ? { cause: details.cause } : undefined);
    this.code = code;
    this.path = path;
  }

  // A program can load both the ESM and the CommonJS build, and each has its own class.
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== FakeError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === 'object' && value !== null && BRAND in value;
  }
}

Object.defineProperty(FakeError.prototype, BRAND, { value: true });

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The error's message without its path. */
export function problemOf({ path, message }: FakeError): string {
  return path ? message.slice(`${path}: `.length) : message;
}

/** The same error, as seen from an item in which its value lies at `prefix`. */
export function below(prefix: Path, error: FakeError): FakeError {
  const { code, path } = error;
  return new FakeError(code, problemOf(error), {
    path: path ? [...prefix, path] : prefix,
    ...('cause' in error && { cause: error.cause }),
  });
}

// Firefox has an error class of its own for this.
export function isStackOverflow(error: unknown): boolean {
  const { name, message = '' } = (error ?? {}) as Partial<Error>;
  return (name === 'RangeError' || name === 'InternalError') && /call stack|recursion/i.test(message);
}
