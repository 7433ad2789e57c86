import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { FakeError } from '../../errors/fake-error.js';
import { decodeText } from '../../values/decode-text.js';
import { causeOf, fileError, placeIn } from '../failures.js';
import type { Streams } from '../streams.js';
import { InputBudget } from './input-budget.js';

const CHUNK_BYTES = 64 * 1024;

export function readText(path: string, name: string, budget = new InputBudget()): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    budget.check(name, { bytes: fstatSync(descriptor).size });
    // The limit is checked for each chunk too, since a pipe reports no size and may never end.
    const chunks: Buffer[] = [];
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let bytes = 0, read; (read = readSync(descriptor, chunk)) > 0;) {
      budget.check(name, { bytes: (bytes += read) });
      chunks.push(Buffer.from(chunk.subarray(0, read)));
    }
    return decode(Buffer.concat(chunks), name);
  } catch (error) {
    throw error instanceof FakeError ? error : fileError(name, `cannot be read: ${causeOf(error)}`, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export async function readStandardInput({ stdin }: Streams, name: string, budget: InputBudget): Promise<string> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const given of stdin as AsyncIterable<Buffer | string>) {
    const chunk = typeof given === 'string' ? Buffer.from(given) : given;
    budget.check(name, { bytes: (bytes += chunk.length) });
    chunks.push(chunk);
  }
  return decode(Buffer.concat(chunks), name);
}

/** No code page is guessed, since a wrong guess would silently change the schema's values. */
export function decode(bytes: Buffer, name: string): string {
  const text = decodeText(bytes);
  // Some tools add a byte order mark to a file that already has one, so all leading marks are removed.
  if (text !== undefined && !text.includes('\0')) return text.replace(/^\uFEFF+/, '');
  const shown = text ?? bytes.toString();
  const offset = shown.indexOf(text === undefined ? '\uFFFD' : '\0');
  throw fileError(placeIn(name, shown, Math.max(offset, 0)), 'this is not UTF-8 or UTF-16 text; save it as UTF-8');
}
