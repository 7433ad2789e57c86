import { FakeError } from '../../errors/fake-error.js';
import { isEqual } from '../../values/equality.js';
import { getField, isObject, isPlainObject, setField, shallowCopy, valueAt } from '../../values/records.js';
import type { Run } from '../core/run.js';
import type { PlacedRaw } from '../steps/raw.js';

/** The raw values for which `input` has room. A search also notes some in candidates that it then discards. */
export function rawsIn(input: unknown, { findings }: Run): readonly PlacedRaw[] {
  const { raws } = findings;
  if (raws.length === 0) return raws;
  return raws.filter(({ path, held, isRepairable }) => {
    const key = path.at(-1);
    if (key === undefined) return true;
    const owner = valueAt(input, path.slice(0, -1));
    if (owner instanceof Set || owner instanceof Map)
      throw new FakeError('INVALID_ASSIGNMENT', 'a set or a map cannot hold a raw value; give all of it as one', {
        path,
      });
    if (!isObject(owner) || (Array.isArray(owner) && Number(key) >= owner.length)) return false;
    return isRepairable || isEqual(getField(owner, key), held);
  });
}

/** Puts the raw values into an input or an output. Plain data on their way is copied, and an instance is changed. */
export function withRaws(root: unknown, raws: readonly PlacedRaw[]): unknown {
  return raws.reduce((whole, { path, raw }) => placed(whole, path, raw.value), root);
}

/** As `withRaws`, for an output, in which a transform may have left no place for a value. */
export function withRawsInOutput(output: unknown, raws: readonly PlacedRaw[], { plan }: Run): unknown {
  for (const { path, held } of raws) {
    const [place, key] = [path.slice(0, -1), path.at(-1)];
    const owner = valueAt(output, place);
    if (key === undefined || (isObject(owner) && (key in owner || held === undefined || !plan.transformsAt(place))))
      continue;
    const problem = 'a transform of the object around it leaves no such field for the raw value';
    throw new FakeError('INVALID_ASSIGNMENT', `${problem}; give that object as raw, or use buildInput()`, { path });
  }
  return withRaws(output, raws);
}

function placed(owner: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  if (!isObject(owner)) return owner;
  const isFrozen = Object.isFrozen(owner);
  const changed = isFrozen || isPlainObject(owner) || Array.isArray(owner) ? shallowCopy(owner) : owner;
  setField(changed, key, placed(getField(owner, key), rest, value));
  return isFrozen ? Object.freeze(changed) : changed;
}
