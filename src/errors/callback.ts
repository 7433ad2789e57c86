import type { Path } from '../values/path.js';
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

/** Rejects an async callback: generation cannot await it, and any change it made later would not be validated. */
export function refuseAsync(callback: object, path?: Path): void {
  if (Object.prototype.toString.call(callback) !== '[object AsyncFunction]') return;
  const problem = 'a function given to assign cannot be async; await the value first, or use onCreate';
  throw new FakeError('INVALID_ARGUMENT', problem, { path });
}

/**
 * Thrown when generation needs the result of an async validation. The build awaits `settled`, then replays generation.
 */
export class Pending {
  constructor(readonly settled: Promise<unknown>) {}
}
