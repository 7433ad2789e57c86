import type { Path } from '../values/path.js';
import { DeadEnd } from './dead-end.js';
import { FakeError, messageOf, type FakeErrorCode } from './fake-error.js';

/** What to throw on for an error that came out of the user's code. Ours, passing through that code, stay as they are. */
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

/** Generation cannot wait, and what such a function did later would escape validation. */
export function refuseAsync(callback: object, path?: Path): void {
  if (Object.prototype.toString.call(callback) !== '[object AsyncFunction]') return;
  const problem = 'a function given to assign cannot be async; await the value first, or use onCreate';
  throw new FakeError('INVALID_ARGUMENT', problem, { path });
}

/** Thrown where generation needs an asynchronous verdict. The build awaits it, then generates again up to that point. */
export class Pending {
  constructor(readonly settled: Promise<unknown>) {}
}
