import type { IncomingMessage } from 'node:http';
import { Socket } from 'node:net';
import { asOneLine } from '../failures.js';
import type { Screen } from '../streams.js';

const MOST_UNREAD_BYTES = 64 * 1024;
const SECRET_NAME = /key|token|secret|pass|pwd|auth|credential|session|signature|jwt|^(sig|sid|code|otp)$/i;
const PAGING_NAME = /^(limit|offset|page|per_?page|page_?size|sort|order)$/i;

/** Writes a line to the log, unless nobody reads it: a full pipe must neither stall the server nor fill its memory. */
export function log(stderr: Screen, line: string): void {
  if (stderr.writableLength < MOST_UNREAD_BYTES) stderr.write(`${asOneLine(line)}\n`);
}

/** `secrets` names the query parameters that hold credentials. Without it, only paging values are shown. */
export function logRequest(
  stderr: Screen,
  { method, url = '/' }: IncomingMessage,
  status: number | 'aborted',
  secrets: readonly string[] | undefined,
): void {
  // Node writes to a pipe synchronously on Windows, so there an unread one would stall the server all the same.
  if (process.platform === 'win32' && !stderr.isTTY && stderr instanceof Socket) return;
  const isSecret = (name: string): boolean =>
    secrets ? secrets.includes(name) || SECRET_NAME.test(name) : !PAGING_NAME.test(name);
  const shown = url
    .replace(/^(\w+:\/\/)[^/?]*@/, '$1')
    .replace(/(?<=[?&#])([^=&?]*)=[^&]*/g, (pair, name: string) => (isSecret(decoded(name)) ? `${name}=***` : pair));
  log(stderr, `${status} ${method} ${shown}`);
}

function decoded(name: string): string {
  return [...new URLSearchParams(name).keys()].join('');
}
