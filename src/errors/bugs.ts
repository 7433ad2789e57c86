import { Pending } from './callback.js';
import { DeadEnd } from './dead-end.js';
import { FakeError, isStackOverflow } from './fake-error.js';

/**
 * For a `catch` around this library's own code. Anything but its errors and signals is a bug, which must not pass for a
 * value that does not fit. An overflow is none, as a cyclic value or a deep schema causes it.
 */
export function rethrowBug(error: unknown): void {
  const isOurs = error instanceof FakeError || error instanceof DeadEnd || error instanceof Pending;
  if (!isOurs && !isStackOverflow(error)) throw error;
}

/** Runs this library's own code. Gives its result in a list, or an empty list if it fails by anything but a bug. */
export function unlessRefused<Result>(run: () => Result): Result[] {
  try {
    return [run()];
  } catch (error) {
    rethrowBug(error);
    return [];
  }
}

/** For a `catch` around a bundled library, whose errors have no common class. These two are never its answer. */
export function rethrowEngineError(error: unknown): void {
  if (error instanceof ReferenceError || error instanceof TypeError) throw error;
}
