import { likelyTypes } from '../../schema/algebra/navigate.js';
import { fits } from '../../schema/check/violation.js';
import { Type, type Node } from '../../schema/tree/tree.js';
import { getField, isPlainObject } from '../../values/records.js';
import { memberOf } from './text-values.js';

/**
 * Leaves out the nulls that a schema offers beside other values, down to `levels` below the value. Text has no null,
 * and servers refuse the empty text for a number. What the user has `given` stays.
 */
export function withoutNulls(value: unknown, node: Node, given: unknown, levels: number): unknown {
  if (value === null) return given !== null && likelyTypes(node) !== Type.null && fits(node, null) ? undefined : null;
  if (levels === 0 || !(Array.isArray(value) || isPlainObject(value))) return value;
  const entries = Object.entries(value)
    .map(([key, part]) => {
      // An object in a list or in a form goes as JSON, which has null.
      const below = isPlainObject(part) && levels !== Infinity ? 0 : levels - 1;
      return [key, withoutNulls(part, memberOf(node, key), getField(given, key), below)] as const;
    })
    .filter(([, part]) => part !== undefined);
  return Array.isArray(value) ? entries.map(([, part]) => part) : Object.fromEntries(entries);
}
