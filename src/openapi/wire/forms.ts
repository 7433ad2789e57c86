import type { Node } from '../../schema/tree/tree.js';
import { isPlainObject } from '../../values/records.js';
import type { Layout } from '../document/endpoint.js';
import { FORM, Unsendable } from './escaping.js';
import { isSerialised } from './files.js';
import { kindOf } from './media-types.js';
import { memberOf } from './text-values.js';
import { asText, joinPairs, queryEscaping, writePairs, type Pair } from './write-styles.js';
import { writeXml } from './xml.js';

/** Writes a URL-encoded form. A field without a style is repeated for each element, which goes in its content type. */
export function writeForm({ encodings, parts }: Layout, value: unknown, node: Node): string {
  if (!isPlainObject(value)) throw new Unsendable('a form must be an object');
  const pairs = Object.entries(value).flatMap(([name, field]) => {
    const encoding = encodings.get(name);
    if (encoding) return writePairs(encoding, field, queryEscaping(encoding, field));
    const kind = kindOf(parts.get(name)?.contentType ?? '');
    return elementsOf(field, memberOf(node, name)).map(([element, member]): Pair => {
      if (kind === 'xml' && isPlainObject(element)) return [name, FORM.encode(writeXml(element, member))];
      const isQuoted = kind === 'json' && typeof element === 'string' && !isSerialised(member);
      return [name, FORM.encode(isQuoted ? JSON.stringify(element) : asText(element))];
    });
  });
  return joinPairs(pairs, '&', FORM);
}

/** The values that a field sends under its name, each with its schema. */
export function elementsOf(field: unknown, node: Node): [unknown, Node][] {
  return Array.isArray(field) ? field.map((element, at) => [element, memberOf(node, at)]) : [[field, node]];
}
