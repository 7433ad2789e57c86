import { FakeError } from '../errors/fake-error.js';
import { show } from '../values/show.js';

/** Throws if a function was given arguments that it has no use for. */
export function refuseExtra(step: string, extra: readonly unknown[], remedy = 'remove it'): void {
  const unused = extra.find((argument) => argument !== undefined);
  // `list.map(Times.exactly)` passes an index and the list, which the user never wrote.
  const isFromMap = extra.length === 2 && typeof extra[0] === 'number' && Array.isArray(extra[1]);
  if (unused === undefined || isFromMap) return;
  throw new FakeError('INVALID_ARGUMENT', `${step} has no use for the argument ${show(unused)}; ${remedy}`);
}
