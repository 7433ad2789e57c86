import { copyBuiltIn } from './copy-built-in.js';
import { isObject, isPlainObject, setField } from './records.js';

/**
 * Copies plain objects, arrays and built-in objects at any depth. Instances of other classes keep their identity, and so
 * do the objects that `isKept`.
 */
export function clone<T>(value: T, isKept?: (part: object) => boolean): T {
  return isObject(value) ? (copy(value, new Map(), isKept) as T) : value;
}

function copy(value: unknown, copies: Map<object, unknown>, isKept: ((part: object) => boolean) | undefined): unknown {
  if (!isObject(value) || isKept?.(value)) return value;
  const known = copies.get(value);
  if (known) return known;
  if (Array.isArray(value)) {
    const result: unknown[] = [];
    copies.set(value, result);
    for (const element of value) result.push(copy(element, copies, isKept));
    return result;
  }
  const original: object = value;
  const result = isPlainObject(value) ? {} : copyBuiltIn(original);
  if (!result || ArrayBuffer.isView(result)) return result ?? value;
  copies.set(value, result);
  if (result instanceof Set) for (const element of original as Set<unknown>) result.add(copy(element, copies, isKept));
  if (result instanceof Map)
    for (const [key, entry] of original as Map<unknown, unknown>)
      result.set(copy(key, copies, isKept), copy(entry, copies, isKept));
  // A built-in object may have fields too, as a dropped file has its path.
  for (const key of Object.keys(value)) setField(result, key, copy(value[key], copies, isKept));
  return result;
}
