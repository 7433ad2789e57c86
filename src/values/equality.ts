import { identityOf } from './identity.js';
import { isObject } from './records.js';

const promised = new WeakMap<object, unknown>();

/** Returns a resolved promise and remembers its value, so that `contentKey` can compare promises by content. */
export function promiseOf(value: unknown): Promise<unknown> {
  const promise = Promise.resolve(value);
  promised.set(promise, value);
  return promise;
}

/** A text that two values share exactly when their content is equal. Key order does not count. */
export function contentKey(value: unknown, ancestors: readonly unknown[] = []): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return `function ${identityOf(value)}`;
  if (!isObject(value)) return String(value);
  if (ancestors.includes(value)) return `cycle ${ancestors.indexOf(value)}`;
  const lineage = [...ancestors, value];
  const keyOf = (part: unknown): string => contentKey(part, lineage);
  if (Array.isArray(value)) return `[${value.map(keyOf).join()}]`;
  if (value instanceof Date) return `date ${value.getTime()}`;
  if (value instanceof URL || value instanceof RegExp) return `${value.constructor.name} ${String(value)}`;
  if (value instanceof Set || value instanceof Map) return `(${[...value].map(keyOf).sort().join()})`;
  if (value instanceof Blob) return `blob ${keyOf([value.name, value.type, value.size])}`;
  if (value instanceof Promise)
    return `promise ${promised.has(value) ? keyOf([promised.get(value)]) : identityOf(value)}`;
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => `${JSON.stringify(key)}:${keyOf(value[key])}`).join()}}`;
}

export function isEqual(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  return isObject(a) && isObject(b) && contentKey(a) === contentKey(b);
}
