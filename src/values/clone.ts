import { builtInClassOf, copyBuiltIn } from './copy-built-in.js';
import { isObject, isPlainObject, setField } from './records.js';

/** Copies plain objects, arrays and built-in objects at any depth. Instances of other classes keep their identity. */
export function clone<T>(value: T): T {
  return isObject(value) ? (copy(value, new Map()) as T) : value;
}

function copy(value: unknown, copies: Map<object, unknown>): unknown {
  if (!isObject(value)) return value;
  const known = copies.get(value);
  if (known) return known;
  if (Array.isArray(value)) {
    const result: unknown[] = [];
    copies.set(value, result);
    for (const element of value) result.push(copy(element, copies));
    return result;
  }
  if (isPlainObject(value)) {
    const result = {};
    copies.set(value, result);
    for (const key of Object.keys(value)) setField(result, key, copy(value[key], copies));
    return result;
  }
  const original: object = value;
  if (original.constructor === Date) return new Date((original as Date).getTime());
  const builtIn = builtInClassOf(original);
  if (builtIn === 'Set') {
    const result = new Set();
    copies.set(value, result);
    for (const element of original as Set<unknown>) result.add(copy(element, copies));
    return result;
  }
  if (builtIn === 'Map') {
    const result = new Map();
    copies.set(value, result);
    for (const [key, entry] of original as Map<unknown, unknown>) result.set(copy(key, copies), copy(entry, copies));
    return result;
  }
  return copyBuiltIn(original) ?? value;
}
