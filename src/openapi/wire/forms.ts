import { alternativesOf } from '../../schema/algebra/navigate.js';
import type { Node } from '../../schema/tree/tree.js';
import { isPlainObject, setField, type Fields } from '../../values/records.js';
import type { Content } from '../document/endpoint.js';
import { Unsendable, VERBATIM, type Escaping } from './escaping.js';
import { concreteType } from './media-types.js';
import { readFields, readPairs } from './read-styles.js';
import { memberOf } from './text-values.js';
import { asText, writePairs, type Pair } from './write-styles.js';

/** A field without a style of its own is repeated for each element, and an object in it goes as JSON. */
export function writeForm({ encodings }: Content, value: unknown, escaping: Escaping): Pair[] {
  if (!isPlainObject(value)) throw new Unsendable('a form must be an object');
  return Object.entries(value).flatMap(([name, field]) => {
    const encoding = encodings.get(name);
    if (encoding) return writePairs(encoding, field, escaping);
    return (Array.isArray(field) ? field : [field]).map((part): Pair => [name, escaping.encode(asText(part))]);
  });
}

export function readForm({ encodings }: Content, pairs: readonly Pair[], node: Node, escaping: Escaping): Fields {
  const declared = new Set(alternativesOf(node).flatMap(({ shape }) => [...(shape.object?.properties.keys() ?? [])]));
  const styled: Fields = {};
  const spent = new Set<string>();
  for (const [name, encoding] of encodings) {
    const value = readPairs(encoding, pairs, memberOf(node, name), escaping, declared);
    if (value === undefined) continue;
    setField(styled, name, value);
    spent.add(name);
    const isSpread = encoding.explode && encoding.style !== 'deepObject' && isPlainObject(value);
    if (isSpread) for (const key of Object.keys(value)) if (!declared.has(key)) spent.add(key);
  }
  const rest = pairs.filter(([key]) => !spent.has(key) && !spent.has(key.split('[')[0] ?? ''));
  return { ...readFields(rest, node, escaping.decode), ...styled };
}

/**
 * Serialises a multipart form. `FormData` is not used because it picks a random boundary, rewrites line ends, and gives
 * types only to files.
 */
export function writeMultipart(
  content: Content,
  value: unknown,
  node: Node,
): { type: string; text: string; pairs: Pair[] } {
  const pairs = writeForm(content, value, VERBATIM);
  let boundary = 'fluent-fake-boundary';
  const taken = pairs.flat().join('\n');
  for (let count = 0; taken.includes(boundary); count++) boundary = `fluent-fake-${count}-boundary`;
  const parts = pairs.map(([name, text]) => {
    const quoted = `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;
    const isFile = holdsFiles(memberOf(node, name));
    const isJson = !content.encodings.has(name) && [(value as Fields)[name]].flat().some(isPlainObject);
    const type = content.partTypes.get(name) ?? (isJson ? 'application/json' : isFile && 'application/octet-stream');
    const headers = [
      `Content-Disposition: form-data; name=${quoted}${isFile ? `; filename=${quoted}` : ''}`,
      ...(type ? [`Content-Type: ${concreteType(type).replace(/[\r\n]/g, '')}`] : []),
    ];
    return `--${boundary}\r\n${headers.join('\r\n')}\r\n\r\n${text}\r\n`;
  });
  return { type: `multipart/form-data; boundary=${boundary}`, text: `${parts.join('')}--${boundary}--\r\n`, pairs };
}

function holdsFiles(node: Node): boolean {
  return [node, memberOf(node, 0)]
    .flatMap((part) => alternativesOf(part))
    .flatMap(({ annotations }) => annotations)
    .some(({ keywords }) => keywords?.format === 'binary' || keywords?.contentMediaType !== undefined);
}
