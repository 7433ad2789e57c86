import { plainName } from '../../names/spelling.js';
import { keysOf } from '../../schema/algebra/navigate.js';
import type { Node } from '../../schema/tree/tree.js';
import { getField, isObject, isPlainObject, type Fields } from '../../values/records.js';
import type { Contract } from '../contract.js';
import type { Endpoint } from '../document/endpoint.js';
import { fieldsOf } from '../document/fields.js';
import { findResponse, usualStatus } from '../document/statuses.js';
import { resourcesOf } from '../resources/resources.js';
import type { MockCall } from '../types.js';
import type { Body } from '../wire/bodies.js';
import { fileTypeOf } from '../wire/files.js';
import { contentFor, kindOf, preferredContent } from '../wire/media-types.js';
import { isMultipart, nameIn } from '../wire/multipart.js';
import { memberOf } from '../wire/text-values.js';
import { formsOf } from './amend.js';
import { extensionOf } from './file-body.js';

/** A file that a request carries. */
export interface Upload {
  /** The field of the form. It is undefined if the file is the whole body. */
  readonly field: string | undefined;
  readonly name: string;
  readonly type: string;
  readonly bytes: Uint8Array;
}

const NAME = /^(original)?(file)?name$/;
const SIZE = /^(file|content|byte)?(size|length|bytes)(in)?(bytes)?$/;
const TYPE = /^((content|mime|media|file)type|mime)$/;

export function uploadsIn(contract: Contract, endpoint: Endpoint, call: MockCall, body: Body | undefined): Upload[] {
  const content = body && contentFor(endpoint.request().contents, body.type);
  if (!content || !body.received?.length) return [];
  const root = contract.requests.treeOf(content);
  if (!isMultipart(body.type)) {
    const isFile = fileTypeOf(root) !== undefined || !/^text\//i.test(body.type);
    if (kindOf(body.type) !== 'text' || typeof call.body !== 'string' || !isFile) return [];
    const named = Object.entries({ ...call.query, ...call.path }).find(([name]) => NAME.test(plainName(name)))?.[1];
    const name = nameIn(call.request.headers.get('content-disposition') ?? '', 'filename') ?? named;
    return [
      {
        field: undefined,
        name: String(name ?? `file.${extensionOf(body.type)}`),
        type: body.type,
        bytes: body.received,
      },
    ];
  }
  return (body.parts ?? []).flatMap(({ name: field = '', filename, type, received }) => {
    const node = memberOf(root, field);
    const isDeclared = (fileTypeOf(node) ?? fileTypeOf(memberOf(node, 0))) !== undefined;
    // Browsers give a file's name also to a part of JSON, which holds fields.
    const holdsFields = [getField(call.body, field)].flat().some(isObject);
    if (!received || !(isDeclared || (filename !== undefined && !holdsFields))) return [];
    return [{ field, name: filename || field, type: type || 'application/octet-stream', bytes: received }];
  });
}

/** The request's body without its files, whose bytes are no text. */
export function withoutUploads(body: unknown, uploads: readonly Upload[]): unknown {
  if (uploads.length === 0) return body;
  if (!isPlainObject(body)) return undefined;
  return Object.fromEntries(Object.entries(body).filter(([name]) => !uploads.some(({ field }) => field === name)));
}

/** The fields of a record that tell of a file: its name, its size and its media type. */
export function factsOf({ name, type, bytes }: Upload, record: Node): Fields {
  const names = keysOf(record);
  // A user or a product with a picture has a `name` and a `size` of its own.
  const isOfAFile = names.some((key) => TYPE.test(plainName(key))) || names.some((key) => SIZE.test(plainName(key)));
  const factFor = (key: string): unknown[] => {
    if (NAME.test(key)) return key !== 'name' || isOfAFile || names.length <= 3 ? [name] : [];
    return SIZE.test(key) ? [bytes.length] : TYPE.test(key) ? [type] : [];
  };
  return Object.fromEntries(
    names.flatMap((key) => {
      const node = memberOf(record, key);
      const forms = factFor(plainName(key)).flatMap((fact) => formsOf(fact, node));
      return forms.slice(0, 1).map((form) => [key, form]);
    }),
  );
}

/** What an answer may echo of a body. Of a file, that is its name, its size and its type. */
export function echoable(
  contract: Contract,
  endpoint: Endpoint,
  { body }: MockCall,
  uploads: readonly Upload[],
): unknown {
  const [first] = uploads;
  const content = first && preferredContent(findResponse(endpoint, usualStatus(endpoint))?.contents ?? []);
  if (!content) return withoutUploads(body, uploads);
  const { record } = resourcesOf(contract.document).recordInResponse(endpoint);
  const facts = factsOf(first, record.reduce(memberOf, contract.responses.treeOf(content)));
  return { ...facts, ...fieldsOf(withoutUploads(body, uploads)) };
}
