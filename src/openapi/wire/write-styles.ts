import { isObject } from '../../values/records.js';
import type { Encoding } from '../document/endpoint.js';
import type { Escaping } from './escaping.js';

/** A name, and a text that is escaped. */
export type Pair = readonly [name: string, text: string];

export const DELIMITERS = new Map([
  ['spaceDelimited', ' '],
  ['pipeDelimited', '|'],
  ['tabDelimited', '\t'],
]);

/** OpenAPI's styles do not define nested objects or arrays, so those are written as JSON. */
export function asText(value: unknown): string {
  return isObject(value) ? JSON.stringify(value) : String(value ?? '');
}

/** A value as one text, as in a path or a header. */
export function writeText({ name, style, explode }: Encoding, value: unknown, { encode }: Escaping): string {
  if (style === 'json') return encode(JSON.stringify(value));
  const isMap = isObject(value) && !Array.isArray(value);
  const write = (part: unknown): string => encode(asText(part));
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
  return Object.entries(value).map(([key, part]) => [Array.isArray(value) ? name : key, escaping.encode(asText(part))]);
}

function deepPairs(name: string, value: unknown, escaping: Escaping): Pair[] {
  if (!isObject(value)) return [[name, escaping.encode(asText(value))]];
  return Object.entries(value).flatMap(([key, part]) => deepPairs(`${name}[${key}]`, part, escaping));
}

export function joinPairs(pairs: readonly Pair[], separator: string, { encode }: Escaping): string {
  return pairs.map(([name, text]) => `${encode(name)}=${text}`).join(separator);
}
