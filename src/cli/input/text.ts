import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { decodeText } from '../../values/decode-text.js';
import { causeOf, fileError, placeIn } from '../failures.js';
import type { Streams } from '../streams.js';

export function readText(path: string, name: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw fileError(name, `cannot be read: ${causeOf(error)}`, error);
  }
  return decode(bytes, name);
}

export async function readStandardInput({ stdin }: Streams, name: string): Promise<string> {
  return decode(await buffer(stdin), name);
}

/** No code page is guessed, since a wrong guess would silently change the schema's values. */
function decode(bytes: Buffer, name: string): string {
  const text = decodeText(bytes);
  // A tool that adds a mark may not have looked for one.
  if (text !== undefined && !text.includes('\0')) return text.replace(/^\uFEFF+/, '');
  const shown = text ?? bytes.toString();
  const offset = shown.indexOf(text === undefined ? '\uFFFD' : '\0');
  throw fileError(placeIn(name, shown, Math.max(offset, 0)), 'this is not UTF-8 or UTF-16 text; save it as UTF-8');
}
