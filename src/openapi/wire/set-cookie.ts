import type { Node } from '../../schema/tree/tree.js';
import { isPlainObject } from '../../values/records.js';
import { bestReading, memberOf, readValue } from './text-values.js';
import { asText } from './write-styles.js';

/** The lines of a `Set-Cookie` header: one for each element of a list, or for each field of an object. */
export function writeSetCookie(value: unknown): string {
  const cookies = isPlainObject(value)
    ? Object.entries(value).map(([name, field]) => `${name}=${asText(field)}`)
    : [value].flat().map(asText);
  return cookies.join('\n');
}

export function readSetCookie(lines: readonly string[], node: Node): unknown {
  const fields = lines.map((line): [string, unknown] => {
    const [name = '', ...rest] = line.split('=');
    return [name, readValue(rest.join('='), memberOf(node, name))];
  });
  const elements = lines.map((line, at) => readValue(line, memberOf(node, at)));
  return bestReading([readValue(lines.join('\n'), node), ...lines, elements, Object.fromEntries(fields)], node);
}
