import { FakeError } from '../../errors/fake-error.js';
import { LIMITS } from '../../errors/limits.js';
import { descriptorsUpFrom, isObject, isPlainObject, setField, type Fields } from '../../values/records.js';

type KeyPath = readonly string[];

/** Serialises a value as JSON, including the sets, maps and NaN that `JSON.stringify` would silently lose. */
export function toJson(value: unknown, path: KeyPath = [], indent?: number): string {
  return JSON.stringify(isJson(value, 0) ? value : (asJson(value, path) ?? null), undefined, indent);
}

/** Converts a value to a type that JSON has. Nested values are not converted. */
export function simplify(value: unknown, path: KeyPath): unknown {
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))) return String(value);
  if (typeof value === 'function' || typeof value === 'symbol') throw unwritable(`a ${typeof value}`, path);
  if (!isObject(value) || Array.isArray(value)) return value;
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64');
  if (typeof value.toJSON === 'function') return (value.toJSON as () => unknown)();
  if (value instanceof Set || value instanceof Map) return [...value];
  if (value instanceof RegExp) return String(value);
  if (value instanceof Promise) throw unwritable('a promise', path);
  if (value instanceof Blob) throw unwritable('a file', path);
  if (isPlainObject(value as unknown)) return value;
  // A function on an instance is one of its methods, and no data.
  const fields = Object.entries(value).filter(([, field]) => typeof field !== 'function');
  const shown = fields.length > 0 ? fields : gettersOf(value).map((key) => [key, value[key]]);
  if (shown.length > 0) return Object.fromEntries(shown);
  throw unwritable(`an instance of ${value.constructor.name} with no public fields`, path, 'give it a toJSON method');
}

/** The names of an instance's getters, which are the only way to read its `#private` state. */
function gettersOf(instance: object): string[] {
  const fromBase = descriptorsUpFrom(Object.getPrototypeOf(instance) as object).reverse();
  return fromBase.flat().flatMap(([key, { get }]) => (get ? key : []));
}

export function unwritable(what: string, path: KeyPath, remedy = 'set it or ignore it'): FakeError {
  return new FakeError('INVALID_RESULT', `${what} cannot be written in this format; ${remedy}`, { path });
}

/** Whether a value is already plain JSON. Most rows are, and checking is much quicker than converting. */
function isJson(value: unknown, depth: number): boolean {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return true;
  if (typeof value === 'number') return Number.isFinite(value);
  if (depth > LIMITS.depth) return false;
  if (Array.isArray(value)) return value.every((element) => isJson(element, depth + 1));
  if (!isPlainObject(value)) return false;
  for (const key in value) if (!isJson(value[key], depth + 1)) return false;
  return true;
}

function asJson(given: unknown, path: KeyPath, ancestors: readonly unknown[] = []): unknown {
  if (ancestors.includes(given)) throw unwritable('a value that holds itself', path);
  const value = simplify(given, path);
  if (!isObject(value)) return value;
  const within = [...ancestors, given];
  if (Array.isArray(value)) return value.map((element, at) => asJson(element, [...path, String(at)], within));
  const fields: Fields = {};
  for (const key of Object.keys(value)) setField(fields, key, asJson(value[key], [...path, key], within));
  return fields;
}
