import type { Node } from '../../schema/tree/tree.js';
import { isObject } from '../../values/records.js';
import type { Content } from '../document/endpoint.js';
import { FORM, VERBATIM } from './escaping.js';
import { readForm, writeForm, writeMultipart } from './forms.js';
import { concreteType, kindOf } from './media-types.js';
import { splitPairs } from './read-styles.js';
import { mayBe, parseJson, readValue } from './text-values.js';
import { asText, joinPairs, type Pair } from './write-styles.js';
import { writeXml } from './xml.js';

export interface Body {
  /** The `Content-Type` header. */
  readonly type: string;
  readonly text: string;
  /** The parts of a multipart form that is well formed. */
  readonly pairs?: readonly Pair[] | undefined;
}

export type BodyReading =
  | { readonly kind: 'value'; readonly value: unknown }
  | { readonly kind: 'malformed'; readonly message: string }
  /** The body is in a format that is not parsed or validated, such as XML. */
  | { readonly kind: 'opaque' };

export function writeBody(content: Content, value: unknown, node: Node, mediaType = content.mediaType): Body {
  const type = concreteType(mediaType);
  const kind = kindOf(type);
  if (kind === 'json') return { type, text: JSON.stringify(value) };
  if (typeof value === 'string' && mayBe(node, 'string') && kind !== 'multipart') return { type, text: value };
  if (kind === 'form') return { type, text: joinPairs(writeForm(content, value, FORM), '&', FORM) };
  if (kind === 'multipart')
    return writeMultipart(content, mayBe(node, 'object') || isObject(value) ? value : { file: value }, node);
  return { type, text: kind === 'xml' ? writeXml(value, node) : (writeRecords(type, value) ?? asText(value)) };
}

/** Serialises NDJSON or server-sent events; undefined for other types. An array gives one record for each element. */
function writeRecords(type: string, value: unknown): string | undefined {
  const isEvents = /^text\/event-stream\b/i.test(type);
  if (!isEvents && !/\/(x-)?(ndjson|jsonl|jsonlines)\b/i.test(type)) return undefined;
  const records = (Array.isArray(value) ? value : [value]).map((record) => JSON.stringify(record));
  return records.map((record) => (isEvents ? `data: ${record}\n\n` : `${record}\n`)).join('');
}

export function readBody(content: Content, { type, text, pairs }: Body, node: Node): BodyReading {
  const kind = kindOf(type);
  const isStructured = mayBe(node, 'object') || mayBe(node, 'array');
  if (kind === 'json') {
    const value = parseJson(text);
    return value === undefined ? { kind: 'malformed', message: 'must be valid JSON' } : { kind: 'value', value };
  }
  if (kind === 'multipart') {
    if (!pairs) return { kind: 'malformed', message: 'must be a valid multipart form' };
    return isStructured ? { kind: 'value', value: readForm(content, pairs, node, VERBATIM) } : { kind: 'opaque' };
  }
  if (kind === 'form' && isStructured)
    return { kind: 'value', value: readForm(content, splitPairs(text, '&', FORM), node, FORM) };
  return isStructured || kind === 'xml' ? { kind: 'opaque' } : { kind: 'value', value: readValue(text, node) };
}

/** Reads a copy, so that the caller can still read the message. Undefined where it has no body. */
export async function receiveBody(message: Request | Response): Promise<Body | undefined> {
  const type = message.headers.get('content-type') ?? '';
  const text = await message.clone().text();
  if (text === '' && type === '') return undefined;
  return { type, text, pairs: kindOf(type) === 'multipart' ? await partsOf(message.clone(), text) : undefined };
}

async function partsOf(message: Request | Response, text: string): Promise<Pair[] | undefined> {
  // Some parsers refuse a form that has no fields.
  if (/^\s*--\S+--\s*$/.test(text)) return [];
  const form = await message.formData().catch(() => undefined);
  const read = async ([name, part]: [string, string | Blob]): Promise<Pair> => [
    name,
    typeof part === 'string' ? part : await part.text(),
  ];
  return form && Promise.all([...form].map(read));
}
