import { getField, isObject, setField, shallowCopy } from '../values/records.js';

/** Presents a set as an array, and a map as the arrays `keys` and `values`, so that a path can lead into them. */
function opened(value: unknown): unknown {
  if (value instanceof Set) return [...value];
  return value instanceof Map ? { keys: [...value.keys()], values: [...value.values()] } : value;
}

function closed(original: unknown, parts: object): unknown {
  if (original instanceof Set) return new Set(parts as unknown[]);
  if (!(original instanceof Map)) return parts;
  const { keys, values } = parts as Record<'keys' | 'values', unknown[]>;
  return new Map(keys.map((key, at) => [key, values[at]]));
}

export function readAt(root: unknown, path: readonly string[]): unknown {
  return path.reduce((owner, key) => getField(opened(owner), key), root);
}

/** A copy of `root` with `value` at `path`. Only the containers along the path are copied. */
export function replacedAt(root: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const parts = opened(root);
  if (!isObject(parts)) return root;
  const copy = shallowCopy(parts);
  setField(copy, key, replacedAt(getField(parts, key), rest, value));
  return closed(root, copy);
}
