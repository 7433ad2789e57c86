import { LIMITS } from '../../errors/limits.js';
import { fits } from '../../schema/check/violation.js';
import type { Node } from '../../schema/tree/tree.js';
import { isObject } from '../../values/records.js';
import { PLAIN_LAYOUT, type Content, type Layout, type Part } from '../document/endpoint.js';
import { blobOf, decodeBytes, isBytes, standInFor, type Bytes } from './bytes.js';
import { FORM, Unsendable } from './escaping.js';
import { fileTypeOf, isTypeless } from './files.js';
import { writeForm } from './forms.js';
import { concreteType, contentFor, kindOf } from './media-types.js';
import { isMultipart, joinParts, nameIn, splitParts } from './multipart.js';
import { readParts } from './read-parts.js';
import { readForm, splitPairs } from './read-styles.js';
import { asEventStream, readRecords, recordFormatOf, writeRecords } from './records.js';
import { bestReading, isJson, mayBe, parseJson, readValue } from './text-values.js';
import { planParts } from './write-parts.js';
import { asJson, asText, refuseBytes } from './write-styles.js';
import { writeXml } from './xml.js';

export interface Body {
  /** The `Content-Type` header. */
  readonly type: string;
  readonly text: string;
  /** What to send if the user gave bytes, for which `text` has only stand-ins. */
  readonly bytes?: Blob | undefined;
  /** The bytes as they were received. */
  readonly received?: Uint8Array | undefined;
  /** The parts of a multipart body that is well formed. */
  readonly parts?: readonly BodyPart[] | undefined;
}

export interface BodyPart extends Body {
  readonly name: string | undefined;
  readonly filename?: string | undefined;
}

/** Gives the headers of the part at some place of a multipart body. */
export type PartHeaders = (part: Part, place: number) => Headers;

export type BodyReading =
  | { readonly kind: 'value'; readonly value: unknown }
  | { readonly kind: 'malformed'; readonly message: string }
  /** The body is in a format that is not parsed or validated, such as XML. */
  | { readonly kind: 'opaque' };

export function writeBody(
  content: Content,
  value: unknown,
  node: Node,
  mediaType = content.mediaType,
  headersOf?: PartHeaders,
): Body {
  const type = typeToSend(content, mediaType, value, node);
  if (isBytes(value) && !isMultipart(type)) {
    if (!mayBe(node, 'string') && kindOf(type) !== 'text' && kindOf(type) !== 'xml')
      throw new Unsendable(`a body of ${type} is given as a value, not as bytes`);
    return writeBytes(type, value);
  }
  const format = recordFormatOf(type, node, content.itemSchema !== undefined);
  if (format === 'data' && typeof value === 'string' && fits(node, asEventStream(value)))
    return { type, text: asEventStream(value) };
  if (!format || typeof value === 'string') return writeValue(type, content, value, node, headersOf);
  refuseBytes(value);
  return { type, text: writeRecords(format, Array.isArray(value) ? value : [value]) };
}

/** Under a range, a file goes as its own type. */
function typeToSend(content: Content, mediaType: string, value: unknown, node: Node): string {
  if (!mediaType.includes('*')) return concreteType(mediaType);
  const wishes = isBytes(value)
    ? [blobOf(value).type, fileTypeOf(node), 'application/octet-stream']
    : [typeof value === 'string' ? fileTypeOf(node) : undefined];
  return concreteType(wishes.find((wish) => wish && contentFor([{ ...content, mediaType }], wish)) ?? mediaType);
}

function writeBytes(type: string, bytes: Bytes): Body {
  return { type, text: standInFor(bytes), bytes: blobOf(bytes) };
}

function writeValue(type: string, layout: Layout, value: unknown, node: Node, headersOf?: PartHeaders): Body {
  const kind = kindOf(type);
  if (isMultipart(type)) return writeMultipart(type, layout, value, node, headersOf);
  if (kind === 'json') return { type, text: asJson(value) };
  if (typeof value === 'string' && mayBe(node, 'string')) return { type, text: value };
  refuseBytes(value);
  if (kind === 'form') return { type, text: writeForm(layout, value, node) };
  return { type, text: kind === 'xml' ? writeXml(value, node) : asText(value) };
}

function writeMultipart(mediaType: string, layout: Layout, whole: unknown, owner: Node, headersOf?: PartHeaders): Body {
  if (!isObject(whole) && !mayBe(owner, 'string') && mayBe(owner, 'object'))
    throw new Unsendable('a form must be an object');
  const parts = planParts(mediaType, layout, whole, owner).map(
    ({ name, value, node, part, type, disposition, isRaw }, at) => {
      const body = isBytes(value)
        ? writeBytes(type, value)
        : isRaw
          ? { type, text: asText(value) }
          : writeValue(type, part ?? PLAIN_LAYOUT, value, node, headersOf);
      const own = new Map((part && headersOf?.(part, at)) ?? []);
      const given = own.get('content-disposition');
      own.delete('content-disposition');
      // A header that was only generated as some text names no part.
      const givenName = nameIn(given ?? '');
      const isGiven = givenName !== undefined && (Array.isArray(whole) || givenName === name);
      const chosen = isGiven || !disposition ? given : disposition;
      const headers = [['Content-Disposition', chosen], ['Content-Type', body.type], ...own];
      const head = headers.filter(([, text]) => text).map((header) => header.join(': '));
      return { ...body, name: isGiven ? givenName : name, head };
    },
  );
  return joinParts(mediaType, parts);
}

export function readBody(content: Content, body: Body, node: Node): BodyReading {
  const { type, text, bytes, parts } = body;
  const kind = kindOf(type);
  const isStructured = mayBe(node, 'object') || mayBe(node, 'array');
  if (isMultipart(type)) {
    if (!parts) return { kind: 'malformed', message: 'must be a valid multipart form' };
    // A part in XML is not parsed, so its schema cannot judge it.
    const hasXml =
      [...content.parts.values(), ...(content.prefixParts ?? []), content.itemPart].some(
        (part) => kindOf(part?.contentType ?? '') === 'xml',
      ) && parts.some((part) => part.text.startsWith('<?xml'));
    return isStructured && !hasXml ? { kind: 'value', value: readParts(content, body, node) } : { kind: 'opaque' };
  }
  if (bytes) return { kind: 'opaque' };
  if (kind === 'json') {
    if (!isStructured && fileTypeOf(node)) return { kind: 'value', value: bestReading([parseJson(text), text], node) };
    const value = parseJson(text);
    if (value !== undefined) return { kind: 'value', value };
    const message = isJson(text) ? `must not be nested more than ${LIMITS.depth} levels deep` : 'must be valid JSON';
    return { kind: 'malformed', message };
  }
  if (kind === 'form' && isStructured)
    return { kind: 'value', value: readForm(content, splitPairs(text, '&', FORM), node, FORM) };
  const hasItemSchema = content.itemSchema !== undefined;
  const format = mayBe(node, 'array') && !isTypeless(node) ? recordFormatOf(type, node, hasItemSchema) : undefined;
  if (format && (hasItemSchema || format !== 'data')) {
    const value = readRecords(format, text, node);
    const broken = value.indexOf(undefined);
    return broken < 0
      ? { kind: 'value', value }
      : { kind: 'malformed', message: `must have valid JSON in record ${broken + 1}` };
  }
  return isStructured || kind === 'xml' ? { kind: 'opaque' } : { kind: 'value', value: readValue(text, node) };
}

/** Reads a copy, so that the caller can still read the message. Undefined where it has no body. */
export async function receiveBody(message: Request | Response): Promise<Body | undefined> {
  const type = message.headers.get('content-type') ?? '';
  const bytes = new Uint8Array(await message.clone().arrayBuffer());
  if (bytes.length === 0 && type === '') return undefined;
  return { type, text: decodeBytes(bytes), received: bytes, parts: splitParts(type, bytes) };
}
