import { EACH, type Path } from './path.js';

export type Fields = Record<string, unknown>;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

/** True for object literals of any realm, since Jest runs tests in a realm of their own. */
export function isPlainObject(value: unknown): value is Fields {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Lays `over` on `under`. Plain objects merge at any depth, and any other value replaces. */
export function merged<Value>(under: unknown, over: Value): Value {
  if (!isPlainObject(under) || !isPlainObject(over)) return over;
  const entries = Object.entries(over).map(([key, value]) => [key, merged(getField(under, key), value)]);
  return { ...under, ...Object.fromEntries(entries) } as Value;
}

/** Sets an own field, so that a key such as `__proto__` stays data. */
export function setField(target: object, key: string, value: unknown): void {
  if (key === '__proto__') {
    Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
  } else {
    (target as Fields)[key] = value;
  }
}

/** Reads an own field, or one that a class offers through its prototype; never a member of `Object.prototype`. */
export function getField(source: unknown, key: string): unknown {
  if (!isObject(source)) return undefined;
  return key in Object.prototype && !Object.hasOwn(source, key) ? undefined : source[key];
}

/** Every value found at `path`: none where it is absent, several where it holds `EACH`. */
export function valuesAt(root: unknown, path: Path): unknown[] {
  let found = [root];
  for (const segment of path) {
    found = found
      .filter(isObject)
      .flatMap((owner) => (segment === EACH ? Object.values(owner) : [getField(owner, segment)]));
  }
  return found.filter((value) => value !== undefined);
}

export function valueAt(root: unknown, path: readonly string[]): unknown {
  return path.reduce(getField, root);
}

/** The concrete paths that `path` stands for in `root`, where a value is present. */
export function pathsIn(root: unknown, path: Path): string[][] {
  if (!path.includes(EACH)) return valueAt(root, path as string[]) === undefined ? [] : [path.slice() as string[]];
  let found: [string[], unknown][] = [[[], root]];
  for (const segment of path) {
    found = found.flatMap(([at, owner]) => {
      const keys = segment !== EACH ? [segment] : isObject(owner) ? Object.keys(owner) : [];
      return keys.map((key): [string[], unknown] => [[...at, key], getField(owner, key)]);
    });
  }
  return found.filter(([, value]) => value !== undefined).map(([at]) => at);
}

/** Finds the leaves that pass `test`, with their paths, searching through arrays and plain objects. */
export function leavesIn(value: unknown, test: (leaf: unknown) => boolean): { path: string[]; leaf: unknown }[] {
  const found: { path: string[]; leaf: unknown }[] = [];
  const above: unknown[] = [];
  const path: string[] = [];
  const visit = (part: unknown): void => {
    if (Array.isArray(part) || isPlainObject(part)) {
      if (above.includes(part)) return;
      above.push(part);
      for (const [key, member] of Object.entries(part)) {
        path.push(key);
        visit(member);
        path.pop();
      }
      above.pop();
    } else if (test(part)) found.push({ path: [...path], leaf: part });
  };
  visit(value);
  return found;
}

/** The members of `object` and then of each prototype above it, short of `Object.prototype`. */
export function descriptorsUpFrom(object: object | null): [string, PropertyDescriptor][][] {
  const parent = object && (Object.getPrototypeOf(object) as object | null);
  return parent ? [Object.entries(Object.getOwnPropertyDescriptors(object)), ...descriptorsUpFrom(parent)] : [];
}

export function shallowCopy<T extends object>(source: T): T {
  if (Array.isArray(source)) return [...source] as T;
  return Object.setPrototypeOf({ ...source }, Object.getPrototypeOf(source) as object | null) as T;
}

/** A copy of `root` with `value` at `path`, or without that field for undefined. What is off the path is shared. */
export function withValueAt(root: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  if (!isObject(root)) return root;
  const copy = shallowCopy(root);
  const next = withValueAt(getField(root, key), rest, value);
  if (next !== undefined) setField(copy, key, next);
  else if (Array.isArray(copy)) copy.splice(Number(key), 1);
  else delete copy[key];
  return copy;
}
