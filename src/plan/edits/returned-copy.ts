import { FakeError } from '../../errors/fake-error.js';
import { isEqual } from '../../values/equality.js';
import { isObject, isPlainObject } from '../../values/records.js';

/**
 * Throws if a function given to `assign` returned a changed copy, as `x => ({ ...x, age: 7 })` does, since the copy
 * would be ignored. A returned object that the item holds, as in `x => (x.address = { … })`, is fine.
 */
export function refuseCopy(input: unknown, returned: unknown): void {
  if (!isPlainObject(returned) || !isObject(input) || holds(input, returned, new Set())) return;
  const key = Object.keys(returned).find((name) => name in input && !isEqual(returned[name], input[name]));
  if (key === undefined) return;
  const problem = 'the function given to assign returned a new object, which is not used';
  throw new FakeError('INVALID_ARGUMENT', `${problem}; change the item in place, or assign a path or a partial`, {
    path: [key],
  });
}

function holds(whole: unknown, part: object, seen: Set<unknown>): boolean {
  if (whole === part) return true;
  if (!isObject(whole) || seen.has(whole)) return false;
  seen.add(whole);
  const members = whole instanceof Map || whole instanceof Set ? [...whole.values()] : Object.values(whole);
  return members.some((member) => holds(member, part, seen));
}
