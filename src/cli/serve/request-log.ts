import type { IncomingMessage } from 'node:http';
import { Socket } from 'node:net';
import { asOneLine } from '../failures.js';
import type { Screen } from '../streams.js';

const MOST_UNREAD_BYTES = 64 * 1024;
const MOST_KEPT = 50;
const SECRET_NAME = /key|token|secret|pass|pwd|auth(?!or(?!i))|credential|session|signature|jwt|^(sig|sid|code|otp)$/i;
const PAGING_NAME = /^(limit|offset|page|per_?page|page_?size|sort|order)$/i;

/** Writes a line to the log, unless nobody reads it: a full pipe must neither stall the server nor fill its memory. */
export function log(stderr: Screen, line: string): void {
  if (stderr.writableLength < MOST_UNREAD_BYTES) stderr.write(`${asOneLine(line)}\n`);
}

export interface LoggedRequest {
  readonly time: Date;
  readonly status: number | 'aborted';
  readonly method: string | undefined;
  /** The path and the query, without credentials. */
  readonly target: string;
}

/** Logs each request, and keeps the latest for the page. */
export class RequestLog {
  readonly latest: LoggedRequest[] = [];

  constructor(private readonly stderr: Screen) {}

  /** `secrets` names the query parameters that hold credentials. Without it, only paging values are shown. */
  add(
    { method, url = '/' }: IncomingMessage,
    status: LoggedRequest['status'],
    secrets: readonly string[] | undefined,
  ): void {
    const { stderr, latest } = this;
    const isSecret = (name: string): boolean =>
      secrets ? secrets.includes(name) || SECRET_NAME.test(name) : !PAGING_NAME.test(name);
    const target = url
      .replace(/^(\w+:\/\/)[^/?]*@/, '$1')
      .replace(/(?<=[?&#])([^=&?]*)=[^&]*/g, (pair, name: string) => (isSecret(decoded(name)) ? `${name}=***` : pair));
    latest.push({ time: new Date(), status, method, target });
    if (latest.length > MOST_KEPT) latest.shift();
    // Node writes to a pipe synchronously on Windows, so there an unread one would stall the server all the same.
    if (process.platform === 'win32' && !stderr.isTTY && stderr instanceof Socket) return;
    log(stderr, `${status} ${method} ${target}`);
  }
}

function decoded(name: string): string {
  return [...new URLSearchParams(name).keys()].join('');
}
