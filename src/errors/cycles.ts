import { cycleIn } from '../values/cycle.js';
import { formatPath, type Path } from '../values/path.js';
import { FakeError, isStackOverflow } from './fake-error.js';

export const CYCLE_REMEDY = 'link the records after validation with callMethod, or give the value as raw(value)';

/**
 * Names the cycle that made the stack overflow, if one of the `given` values has one. Cycles are looked for only then,
 * since one in a field that takes any value does no harm.
 */
export function explainedByCycle(error: unknown, given: () => readonly { path: Path; value: unknown }[]): unknown {
  if (!isStackOverflow(error) && !(error instanceof FakeError && isStackOverflow(error.cause))) return error;
  for (const { path, value } of given()) {
    const cycle = cycleIn(value);
    if (!cycle) continue;
    const target = formatPath([...path, ...cycle.to]);
    const problem = `the assigned value has a cycle, as this leads back to ${target ? `"${target}"` : 'the item'}`;
    return new FakeError('CYCLE', `${problem}; ${CYCLE_REMEDY}`, { path: [...path, ...cycle.from] });
  }
  return error;
}
