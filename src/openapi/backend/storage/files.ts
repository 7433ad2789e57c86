import { decodeLeniently } from '../../../values/json-pointer.js';
import { Refusal } from '../../mock/refusal.js';
import type { Upload } from '../../mock/uploads.js';
import { RESERVED } from '../../served.js';
import { bytesOfBase64 } from '../../wire/base64.js';
import { latin1 } from '../../wire/bytes.js';

/** All files together, as Base64. This leaves room for the rows in a state file. */
const MOST_CHARACTERS = 64_000_000;
const ADDRESS = new RegExp(`^${RESERVED}files/(\\d+)/([^/]*)$`);

/** An upload as a snapshot holds it. */
export interface StoredFile {
  readonly name: string;
  readonly type: string;
  /** Its bytes in Base64. */
  readonly data: string;
}

/**
 * Adds an upload to the files, unless they have it. Gives its number, which counts from 1, and the path at which it can
 * be read.
 */
export function addFile(files: StoredFile[], upload: Upload): { number: number; path: string } {
  const data = btoa(latin1(upload.bytes));
  // A name may come with the sender's folders, and a URL would drop a segment of dots.
  const name = upload.name.replace(/.*[\\/]|\p{Cs}/gsu, '').replace(/^\.{0,2}$/, 'file');
  const type = /^[\w.+-]+\/[\w.+-]+(;[ -~]*)?$/.test(upload.type) ? upload.type : 'application/octet-stream';
  const known = files.findIndex((file) => file.name === name && file.type === type && file.data === data);
  if (known < 0 && files.reduce((sum, file) => sum + file.data.length, data.length) > MOST_CHARACTERS)
    throw new Refusal(507, 'the uploads of the back end have reached their greatest total size; reset it');
  const number = known < 0 ? files.push({ name, type, data }) : known + 1;
  return { number, path: `${RESERVED}files/${number}/${encodeURIComponent(name)}` };
}

export function fileAt(files: readonly StoredFile[], pathname: string): StoredFile | undefined {
  const [, number, name = ''] = ADDRESS.exec(pathname) ?? [];
  const file = files[Number(number) - 1];
  return file?.name === decodeLeniently(name) ? file : undefined;
}

export function fileResponse({ name, type, data }: StoredFile, status = 200): Response {
  const encoded = encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  const headers = {
    'content-type': type,
    'content-disposition': `inline; filename="${name.replace(/[^ -~]|["\\%]/g, '_')}"; filename*=UTF-8''${encoded}`,
    // An uploaded page must not run as a page of the server, which may reset the rows.
    'content-security-policy': 'sandbox',
    'x-content-type-options': 'nosniff',
  };
  return new Response(bytesOfBase64(data), { status, headers });
}
