import { fits } from '../../schema/check/violation.js';
import type { Node } from '../../schema/tree/tree.js';
import { getField, isObject, withValueAt } from '../../values/records.js';

/** The values that a field should have, best first. Undefined leaves the field out. */
export interface Amendment {
  readonly path: readonly string[];
  readonly values: readonly unknown[];
}

/** A copy of `body` with each amendment's first value that keeps it valid. Missing objects on the way are added. */
export function amend(body: unknown, amendments: readonly Amendment[], isValid: (body: unknown) => boolean): unknown {
  const apply = (whole: unknown, path: readonly string[], value: unknown): unknown => {
    const [key, ...rest] = path;
    if (key === undefined) return value;
    if (value === undefined && !isObject(whole)) return whole;
    return withValueAt(isObject(whole) ? whole : {}, [key], apply(getField(whole, key), rest, value));
  };
  const possible = amendments.filter(({ values }) => values.length > 0);
  if (possible.length === 0) return body;
  const atOnce = possible.reduce((whole, { path, values }) => apply(whole, path, values[0]), body);
  if (isValid(atOnce)) return atOnce;
  return possible.reduce(
    (whole, { path, values }) => values.map((value) => apply(whole, path, value)).find(isValid) ?? whole,
    body,
  );
}

/** The forms of a scalar that a field takes: the value itself, its text, or the number that it spells. */
export function formsOf(value: unknown, node: Node): unknown[] {
  const others = isObject(value) ? [] : [String(value), ...(String(Number(value)) === value ? [Number(value)] : [])];
  return [...new Set([value, ...others])].filter((form) => fits(node, form));
}
