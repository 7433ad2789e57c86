import { isObject } from './records.js';

/** The path at which `value` leads back to one of the objects above it, and the path of that object. */
export interface Cycle {
  readonly from: readonly string[];
  readonly to: readonly string[];
}

/** The first cycle in `value`, through own fields and the members of sets and maps. No getter is run. */
export function cycleIn(value: unknown): Cycle | undefined {
  const depths = new Map<object, number>();
  const cleared = new Set<object>();
  const path: string[] = [];

  function visit(part: unknown): Cycle | undefined {
    if (!isObject(part) || cleared.has(part) || ArrayBuffer.isView(part)) return undefined;
    const depth = depths.get(part);
    if (depth !== undefined) return { from: [...path], to: path.slice(0, depth) };
    depths.set(part, path.length);
    const holder = part instanceof Set || part instanceof Map ? [...part.values()] : part;
    for (const key of Object.keys(holder)) {
      path.push(key);
      const cycle = visit(Object.getOwnPropertyDescriptor(holder, key)?.value);
      if (cycle) return cycle;
      path.pop();
    }
    cleared.add(part);
    return undefined;
  }
  return visit(value);
}
