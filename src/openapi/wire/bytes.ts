import { FakeError } from '../../errors/fake-error.js';
import { fits } from '../../schema/check/violation.js';
import type { Node } from '../../schema/tree/tree.js';
import { leavesIn, valueAt, withValueAt } from '../../values/records.js';
import { fromUtf8 } from '../../values/utf8.js';
import { mayBe, memberOf } from './text-values.js';

export type Bytes = Blob | ArrayBuffer | ArrayBufferView;

const LONGEST_STAND_IN = 2 ** 24;
const CHUNK = 8192;

// Test runners and interceptors have classes of their own, so `instanceof` would miss some.
function isBlob(value: unknown): value is Blob {
  return /^\[object (Blob|File)\]$/.test(Object.prototype.toString.call(value));
}

export function isBytes(value: unknown): value is Bytes {
  return isBlob(value) || ArrayBuffer.isView(value) || Object.prototype.toString.call(value) === '[object ArrayBuffer]';
}

export function blobOf(bytes: Bytes): Blob & { readonly name?: string } {
  return isBlob(bytes) ? bytes : new Blob([bytes as BlobPart]);
}

/** Text with a character for each byte, which schemas judge in place of bytes. A `Blob` cannot be read at once. */
export function standInFor(bytes: Bytes): string {
  return 'x'.repeat(Math.min(isBlob(bytes) ? bytes.size : bytes.byteLength, LONGEST_STAND_IN));
}

/** Swaps the bytes in a given body for text that a builder takes. `restore` puts them back into what was built. */
export function setBytesAside(given: unknown, node: Node): { value: unknown; restore: (built: unknown) => unknown } {
  // Documents describe whole files in many ways, also as objects, and the writer decides whether bytes can be sent.
  if (isBytes(given) && !mayBe(node, 'string')) return { value: undefined, restore: () => given };
  const files = leavesIn(given, isBytes).map(({ path, leaf }) => {
    const text = standInFor(leaf as Bytes);
    if (fits(path.reduce(memberOf, node), text)) return { path, leaf, text };
    const problem = `the schema does not take a file of ${blobOf(leaf as Bytes).size} bytes here; check its type and length`;
    throw new FakeError('INVALID_OPTION', problem, { path: ['body', ...path] });
  });
  return {
    value: files.reduce((body, { path, text }) => withValueAt(body, path, text), given),
    restore: (built) =>
      files.reduce(
        (body, { path, leaf, text }) => (valueAt(body, path) === text ? withValueAt(body, path, leaf) : body),
        built,
      ),
  };
}

/** One character for each byte. */
export function latin1(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += CHUNK) text += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return text;
}

/** Reads UTF-8. Other bytes become one character each, so that none is lost and a length counts them. */
export function decodeBytes(bytes: Uint8Array): string {
  if (typeof TextDecoder === 'undefined') return fromUtf8(latin1(bytes)) ?? latin1(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return latin1(bytes);
  }
}
