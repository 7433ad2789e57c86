import { isAsyncFunction } from '../../errors/callback.js';
import { FakeError } from '../../errors/fake-error.js';
import { alternativesOf, likelyTypes } from '../../schema/algebra/navigate.js';
import { fits, RUN_REFINEMENTS } from '../../schema/check/violation.js';
import { Type, type Node } from '../../schema/tree/tree.js';
import { isObject } from '../../values/records.js';
import type { Run } from '../core/run.js';
import { nodesBelow } from '../steps/restored-inputs.js';

export const GIVER = 'the function given to assign';

/** Whether the build must wait for what a function returned. A field may also want a promise as its value. */
export function isAwaited(returned: unknown, path: readonly string[], run: Run): returned is PromiseLike<unknown> {
  if (!isObject(returned) || typeof returned.then !== 'function') return false;
  const nodes = nodesBelow([run.plan.schema.tree], path);
  if (!nodes.some(mayHoldPromise)) return true;
  const wantsIt = (node: Node): boolean =>
    alternativesOf(node).some(
      ({ shape, refinements }) =>
        shape.preferred & Type.promise || (refinements.length > 0 && fits(node, returned, RUN_REFINEMENTS)),
    );
  return run.cache.isAsync && returned instanceof Promise && !nodes.some(wantsIt);
}

/** In a synchronous build, an async function is refused before it starts any work. */
export function refuseAsyncFunction(compute: object, path: readonly string[], run: Run): void {
  if (run.cache.isAsync || !isAsyncFunction(compute)) return;
  if (!nodesBelow([run.plan.schema.tree], path).some(mayHoldPromise)) throw asyncValue(path);
}

export function asyncValue(path: readonly string[]): FakeError {
  return new FakeError('ASYNC_REQUIRED', `${GIVER} is async; end the chain with buildAsync() or create()`, { path });
}

function mayHoldPromise(node: Node): boolean {
  return (likelyTypes(node) & Type.promise) !== 0;
}
