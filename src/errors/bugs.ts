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
