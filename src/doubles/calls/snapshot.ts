import { LIMITS } from '../../errors/limits.js';
import { tagOf } from '../../values/copy-built-in.js';
import { memoize } from '../../values/memoize.js';
import { isObject, isPlainObject, setField } from '../../values/records.js';
import { isDummy } from '../dummy.js';
import { isDeepEqual } from './difference.js';

// Copying stops after this many nested class instances, since an argument such as an HTTP request links to most of the
// process.
const INSTANCE_LEVELS = 3;

/**
 * Copies the arguments of a call. The returned function gives each original if it is still unchanged, and otherwise its
 * copy.
 */
export function snapshot(args: readonly unknown[]): () => unknown[] {
  const copies = args.map((argument) => copy(argument, 0, INSTANCE_LEVELS, new Map()));
  return () => args.map((argument, at) => (isDeepEqual([argument], [copies[at]]) ? argument : copies[at]));
}

function copy(value: unknown, depth: number, levels: number, copies: Map<object, unknown>): unknown {
  if (!isObject(value) || isDummy(value) || depth > LIMITS.depth) return value;
  if (copies.has(value)) return copies.get(value);
  const original: object = value;
  const tag = tagOf(original);
  const isInstance = tag === 'Object' && !isPlainObject(original);
  const blank = isInstance && (levels === 0 || !showsItsState(original)) ? undefined : blankFor(original, tag);
  if (!blank) return original;
  copies.set(original, blank);
  const part = (inner: unknown): unknown => copy(inner, depth + 1, isInstance ? levels - 1 : levels, copies);
  if (blank instanceof Set) for (const member of original as Set<unknown>) blank.add(part(member));
  if (blank instanceof Map)
    for (const [key, entry] of original as Map<unknown, unknown>) blank.set(part(key), part(entry));
  if (tag === 'Array') for (const [key, element] of Object.entries(original)) setField(blank, key, part(element));
  if (tag !== 'Object') return blank;
  for (const key of Reflect.ownKeys(original)) {
    const field = Object.getOwnPropertyDescriptor(original, key) as PropertyDescriptor;
    Object.defineProperty(blank, key, 'value' in field ? { ...field, value: part(field.value) } : field);
  }
  return blank;
}

function blankFor(original: object, tag: string): object | undefined {
  switch (tag) {
    case 'Object':
      return Object.create(Object.getPrototypeOf(original) as object | null) as object;
    case 'Array':
      return new Array<unknown>((original as unknown[]).length);
    case 'Set':
      return new Set();
    case 'Map':
      return new Map();
    case 'Date':
      return new Date((original as Date).getTime());
    case 'URL':
      return new URL(String(original));
    case 'URLSearchParams':
      return new URLSearchParams(String(original));
    default:
      // A Buffer's own `slice` shares its memory.
      return ArrayBuffer.isView(original) && tag !== 'DataView' ? Uint8Array.prototype.slice.call(original) : undefined;
  }
}

/**
 * Whether an instance can be copied. A copy of one with `#private` fields would lack them, and its methods would throw.
 */
function showsItsState(instance: object): boolean {
  return Object.keys(instance).length > 0 && !hasPrivateFields(Object.getPrototypeOf(instance) as object);
}

const hasPrivateFields: (prototype: object) => boolean = memoize((prototype) => {
  const parent = Object.getPrototypeOf(prototype) as object | null;
  return (
    parent !== null && (/\.#\w|[pP]rivate(Field)?Get/.test(String(prototype.constructor)) || hasPrivateFields(parent))
  );
});
