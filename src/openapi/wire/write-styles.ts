import { isObject, leavesIn } from '../../values/records.js';
import type { Encoding } from '../document/endpoint.js';
import { isBytes } from './bytes.js';
import { FORM, reserving, Unsendable, type Escaping } from './escaping.js';

/** A name, a text that is escaped, and for a pair that was received, the whole of it as it came. */
export type Pair = readonly [name: string, text: string, source?: string];

export const DELIMITERS = new Map([
  ['spaceDelimited', ' '],
  ['pipeDelimited', '|'],
  ['tabDelimited', '\t'],
]);

/** OpenAPI's styles do not define nested objects or arrays, so those are written as JSON. */
export function asText(value: unknown): string {
  return isObject(value) ? asJson(value) : String(value ?? '');
}

export function asJson(value: unknown): string {
  refuseBytes(value);
  return JSON.stringify(value);
}

export function refuseBytes(value: unknown): void {
  if (leavesIn(value, isBytes).length > 0)
    throw new Unsendable(
      'bytes can only be a whole body or a part of a multipart one; elsewhere give text, such as base64',
    );
}

/** With `allowReserved`, only the characters that would end, split or change a value of a query are escaped. */
export function queryEscaping({ allowsReserved, explode }: Encoding, value: unknown): Escaping {
  return allowsReserved ? reserving(isObject(value) && !explode ? '$/:?@;' : '$/:?@;,') : FORM;
}

/** A value as one text, as in a path or a header. */
export function writeText(encoding: Encoding, value: unknown, escaping: Escaping): string {
  const { name, style, explode } = encoding;
  const { encode } = escaping;
  if (style === 'json') return encode(JSON.stringify(value));
  const isMap = isObject(value) && !Array.isArray(value);
  const write = (part: unknown): string => writeElement(encoding, part, escaping);
  const items = isMap
    ? Object.entries(value).flatMap((entry) => (explode ? entry.map(write).join('=') : entry.map(write)))
    : (Array.isArray(value) ? value : [value]).map(write);
  if (style === 'label') return `.${items.join(explode ? '.' : ',')}`;
  if (style === 'matrix') {
    const start = isMap && explode ? ';' : `;${encode(name)}=`;
    return start + items.join(explode ? start : ',');
  }
  const delimiter = DELIMITERS.get(style);
  return items.join(delimiter ? encode(delimiter) : ',');
}

/** A value as named texts, as in a query, a cookie header or a form. */
export function writePairs(encoding: Encoding, value: unknown, escaping: Escaping): Pair[] {
  const { name, style, explode } = encoding;
  if (style === 'deepObject') return deepPairs(name, value, escaping);
  if (!explode || style === 'json' || !isObject(value)) return [[name, writeText(encoding, value, escaping)]];
  if (Array.isArray(value)) return value.map((element) => [name, writeElement(encoding, element, escaping)]);
  // The styles do not define a list in an object. Servers read one from a repeated name, as in `sort=a&sort=b`.
  return Object.entries(value).flatMap(([key, part]) =>
    (Array.isArray(part) ? part : [part]).map((element): Pair => [key, escaping.encode(asText(element))]),
  );
}

function writeElement({ items }: Encoding, element: unknown, escaping: Escaping): string {
  return items && Array.isArray(element) ? writeText(items, element, escaping) : escaping.encode(asText(element));
}

function deepPairs(name: string, value: unknown, escaping: Escaping): Pair[] {
  if (!isObject(value)) return [[name, escaping.encode(asText(value))]];
  return Object.entries(value).flatMap(([key, part]) => deepPairs(`${name}[${key}]`, part, escaping));
}

export function joinPairs(pairs: readonly Pair[], separator: string, { encode }: Escaping): string {
  return pairs.map(([name, text]) => `${encode(name)}=${text}`).join(separator);
}
