import { LIMITS } from '../../errors/limits.js';
import { alternativesOf, likelyTypes, membersAt } from '../../schema/algebra/navigate.js';
import { ANY, literals, typeOf } from '../../schema/tree/nodes.js';
import { Type, type Node } from '../../schema/tree/tree.js';
import { fits } from '../../schema/check/violation.js';
import { getField, isObject } from '../../values/records.js';

const NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;

/** The schema that a field or an element has in any option of `node`. */
export function memberOf(node: Node, key: string | number): Node {
  const declared = membersAt(node, String(key));
  // An `enum` of whole objects or arrays has no schemas for their members, so the listed members serve as one.
  const listed = alternativesOf(node)
    .flatMap(({ shape }) => shape.values ?? [])
    .map((value) => (isObject(value) ? getField(value, String(key)) : undefined))
    .filter((part) => part !== undefined);
  const options = listed.length > 0 ? [literals(listed), ...declared.filter((member) => member !== ANY)] : declared;
  return options.length > 1 ? { kind: 'union', options, exclusive: false } : (options[0] ?? ANY);
}

export function mayBe(node: Node, type: 'array' | 'object' | 'string' | 'boolean'): boolean {
  return (likelyTypes(node) & Type[type]) !== 0;
}

/**
 * Chooses among the values that one text may stand for: the first that fits the schema, else the first of the right
 * type.
 */
export function bestReading(readings: readonly unknown[], node: Node): unknown {
  const present = readings.filter((reading) => reading !== undefined);
  const at = present.findIndex((reading) => fits(node, reading));
  return at >= 0 ? present[at] : (present.find((reading) => typeOf(reading) & likelyTypes(node)) ?? present[0]);
}

/** The value that an unescaped text stands for. */
export function readValue(text: string, node: Node): unknown {
  const readings: unknown[] = [text];
  if (NUMBER.test(text) && Number.isFinite(Number(text))) readings.push(Number(text));
  else if (text === 'true' || text === 'false') readings.push(text === 'true');
  else if (text === '') readings.push(null);
  else if (/^[[{]/.test(text)) readings.push(...[parseJson(text)].filter(isObject));
  return bestReading(readings, node);
}

/** Undefined for what is not JSON, or is nested too deeply to be checked. */
export function parseJson(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return isShallow(value, LIMITS.depth) ? value : undefined;
  } catch {
    return undefined;
  }
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

export function isShallow(value: unknown, levels: number): boolean {
  return !isObject(value) || (levels > 0 && Object.values(value).every((part) => isShallow(part, levels - 1)));
}
