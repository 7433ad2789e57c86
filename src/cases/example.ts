import type { Edit } from '../plan/steps/step.js';
import { fits } from '../schema/check/violation.js';
import { isEqual } from '../values/equality.js';
import type { Path } from '../values/path.js';
import { isObject, isPlainObject } from '../values/records.js';
import { readAt } from './locate.js';

/** A valid input. Several cases may be derived from one example, so each takes a copy. */
export interface Example {
  readonly input: unknown;
  readonly waived: readonly Path[];
  /** About how many values it holds. */
  readonly size: number;
  /** Whether it was generated with only the optional fields that its case needs. */
  readonly isSparse?: boolean;
  waivedBelow(path: Path): readonly Path[];
  copy(): unknown;
}

/** Whether the example satisfies the edit. A rule, a repair or a later step may have overridden it. */
export function isMet(edit: Edit, example: Example): boolean {
  const path = edit.path as readonly string[];
  const held = readAt(example.input, path);
  if (edit.kind === 'narrow')
    return held !== undefined && fits(edit.node, held, { exact: true, waived: example.waivedBelow(path) });
  if (held === undefined && path.length > 0 && !isObject(readAt(example.input, path.slice(0, -1)))) return false;
  return isEqual(held, edit.kind === 'set' ? edit.value : undefined);
}

/** Whether `clone` would leave some object of `value` shared. */
export function holdsInstances(value: unknown, seen = new Set<unknown>()): boolean {
  if (!isObject(value) || value instanceof Date || seen.has(value)) return false;
  seen.add(value);
  const isList = Array.isArray(value) || value instanceof Set || value instanceof Map;
  if (!isList && !isPlainObject(value)) return true;
  return (isList ? [...value] : Object.values(value)).some((part) => holdsInstances(part, seen));
}
