import { nounOf, plainName } from '../../names/spelling.js';
import { keysOf } from '../../schema/algebra/navigate.js';
import { fits } from '../../schema/check/violation.js';
import type { Node } from '../../schema/tree/tree.js';
import { isEqual } from '../../values/equality.js';
import { setField, type Fields } from '../../values/records.js';
import { fieldsOf, listOf } from '../document/fields.js';
import { findResponse, usualStatus } from '../document/statuses.js';
import { namesImage } from '../mock/addresses.js';
import { factsOf, type Upload } from '../mock/uploads.js';
import { ADDRESS_HEADER } from '../served.js';
import type { MockReply } from '../types.js';
import { fileTypeOf } from '../wire/files.js';
import { contentFor, kindOf, negotiate, preferredContent } from '../wire/media-types.js';
import { mayBe, memberOf } from '../wire/text-values.js';
import { verbOf } from './actions/marks.js';
import type { Errand } from './errand.js';
import { placed, type Row } from './row.js';
import { addFile, fileResponse } from './storage/files.js';

const ADDRESS = /^(file|download|public|secure|content|source|media)?(url|uri|href|src|link|location)$/;

/** What a request's uploads add to a record. */
export interface Stored {
  readonly fields: Fields;
  /** The number of the first file, which the row's download gives. */
  readonly file?: number;
}

/**
 * Keeps a request's files, and gives their addresses to the fields that are named for them. If the record
 * `isOfTheFile`, it also gets a file's name, size and type, and has the address in a field such as `url`.
 */
export function storeUploads(errand: Errand, records: readonly Node[], isOfTheFile: boolean): Stored {
  const fields: Fields = {};
  const kept = errand.uploads.map((upload) => ({ upload, ...keep(errand, upload) }));
  for (const record of records) {
    const names = keysOf(record);
    for (const [at, { upload, address }] of kept.entries()) {
      const meant = [upload.field, verbOf(errand.endpoint).replace(/^upload/, '')].flatMap(
        (one) => subjectOf(one) || [],
      );
      const named = names.filter((name) => meant.includes(subjectOf(name)));
      const isPicture = named.length === 0 && !isOfTheFile && upload.type.startsWith('image/');
      const describes = isOfTheFile && at === 0 && !named.some(namesImage);
      const others = names.filter(
        (name) => (describes && ADDRESS.test(plainName(name))) || (isPicture && namesImage(name)),
      );
      for (const name of [...named, ...(isPicture ? others.slice(0, 1) : others)]) {
        const value = valueFor(memberOf(record, name), upload, address, fields[name]);
        if (value !== undefined) setField(fields, name, value);
      }
      if (describes) Object.assign(fields, factsOf(upload, record));
    }
  }
  return kept[0] ? { fields, file: kept[0].number } : { fields };
}

/** A field holds a file as its address, as a record that has the address, or as a list of either. */
function valueFor(node: Node, upload: Upload, address: string, earlier: unknown): unknown {
  if (fits(node, address) || !mayBe(node, 'array')) return oneFor(node, upload, address);
  const element = oneFor(memberOf(node, 0), upload, address);
  const others = listOf(earlier).filter((one) => !isEqual(one, element));
  return element === undefined ? undefined : [...others, element];
}

function oneFor(node: Node, upload: Upload, address: string): unknown {
  if (fits(node, address)) return address;
  const name = keysOf(node).find((key) => ADDRESS.test(plainName(key)) && fits(memberOf(node, key), address));
  return name === undefined ? undefined : { ...factsOf(upload, node), [name]: address };
}

/** The answer to an upload that belongs to no row tells where the file now is. */
export function receiptFor(errand: Errand): MockReply {
  const { models, endpoint, uploads, call } = errand;
  const content = preferredContent(findResponse(endpoint, usualStatus(endpoint))?.contents ?? []);
  const [first] = uploads;
  if (!content || !first) return {};
  const root = models.contract.responses.treeOf(content);
  if (!mayBe(root, 'object')) {
    const { address } = mayBe(root, 'string') ? keep(errand, first) : {};
    return address !== undefined && fits(root, address) ? { body: address } : {};
  }
  const { record } = models.resources.recordInResponse(endpoint);
  const { fields } = storeUploads(errand, [record.reduce(memberOf, root)], true);
  const unsent = Object.entries(fields).filter(([name]) => !(name in fieldsOf(call.body)));
  return unsent.length > 0 ? { body: placed({}, record, Object.fromEntries(unsent)) } : {};
}

/** A GET that answers with a file gives the one that was uploaded to the row. */
export function downloadOf({ models, store, endpoint, call }: Errand, row: Row | undefined): Response | undefined {
  const file = endpoint.method === 'GET' && row?.file !== undefined ? store.files[row.file - 1] : undefined;
  const status = usualStatus(endpoint);
  const contents = (file && findResponse(endpoint, status)?.contents) || [];
  const content = negotiate(contents, call.request.headers.get('accept'));
  if (!file || !content || (kindOf(content.mediaType) !== 'text' && content.mediaType !== '*/*')) return undefined;
  const node = models.contract.responses.treeOf(content);
  // A text such as a checksum, or a file of another type such as an export, is not the upload.
  if (keysOf(node).length > 0 || (/^text\//i.test(content.mediaType) && !fileTypeOf(node))) return undefined;
  const type = contentFor(contents, file.type) ? file.type : content.mediaType;
  if (type !== file.type && type !== 'application/octet-stream') return undefined;
  return fileResponse({ ...file, type }, status);
}

function keep({ store, call }: Errand, upload: Upload): { number: number; address: string } {
  const { number, path } = addFile(store.files, upload);
  return { number, address: (call.request.headers.get(ADDRESS_HEADER) ?? new URL(call.request.url).origin) + path };
}

/** What `avatar`, `avatarUrl` and `avatar_file` have in common. */
function subjectOf(name = ''): string {
  return nounOf(nounOf(name).replace(/ (url|uri|src|link|path|file)$/, ''));
}
