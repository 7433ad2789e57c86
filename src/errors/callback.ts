import type { Path } from '../values/path.js';
import { keepStack } from './call-site.js';
import { DeadEnd } from './dead-end.js';
import { FakeError, messageOf, type FakeErrorCode } from './fake-error.js';

/**
 * Wraps an error thrown by the user's code in a `FakeError`. This library's own errors and signals pass through
 * unchanged.
 */
export function fromCallback(
  error: unknown,
  what: string,
  path?: Path,
  code: FakeErrorCode = 'CALLBACK_FAILED',
): unknown {
  keepStack(error);
  if (error instanceof FakeError || error instanceof DeadEnd || error instanceof Pending) return error;
  return new FakeError(code, `${what} threw: ${messageOf(error)}`, { path, cause: error });
}

export function runCallback<T>(callback: () => T, what: string, path?: Path, code?: FakeErrorCode): T {
  try {
    return callback();
  } catch (error) {
    throw fromCallback(error, what, path, code);
  }
}

export function isAsyncFunction(callback: object): boolean {
  return Object.prototype.toString.call(callback) === '[object AsyncFunction]';
}

/** Rejects an async callback that generation cannot await. */
export function refuseAsync(callback: object, what: string, remedy: string): void {
  if (isAsyncFunction(callback)) throw new FakeError('INVALID_ARGUMENT', `${what} cannot be async; ${remedy}`);
}

/**
 * Thrown when generation needs an async result, of a check, a computed value or a method. The build awaits `settled`,
 * then replays generation.
 */
export class Pending {
  constructor(readonly settled: Promise<unknown>) {
    // The user's code may catch this signal, and nobody would then handle a rejection.
    settled.catch(() => undefined);
  }
}
