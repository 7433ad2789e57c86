import { unescape } from 'node:querystring';
import { isLoopback } from '../../values/loopback.js';
import { parseUrl } from '../../values/url.js';
import type { TestOptions } from '../../openapi/testing/types.js';
import type { Arguments } from '../arguments.js';
import { UsageError } from '../failures.js';

type Target = Pick<TestOptions, 'baseUrl' | 'allowRemote' | 'headers' | 'query'>;

/** Where requests go, and with which credentials. No error here quotes a value, since it may be one of them. */
export function targetIn(args: Arguments, config: TestOptions): Target {
  const url = urlIn(args.text('url') ?? config.baseUrl);
  const allowRemote = args.has('allow-remote') || config.allowRemote;
  if (!allowRemote && !isLoopback(url))
    throw new UsageError(
      `${url.hostname} is not a loopback host, and a test creates, changes and deletes data; add --allow-remote if that is safe there`,
    );
  const headers = new Headers();
  const given = args.all('header').map(({ value }) => headerIn(value));
  if (url.username || url.password) {
    if (given.some(([name]) => name.toLowerCase() === 'authorization'))
      throw new UsageError('the login in --url and the Authorization header conflict; give one of them');
    given.push([
      'authorization',
      `Basic ${Buffer.from(unescape(`${url.username}:${url.password}`)).toString('base64')}`,
    ]);
  }
  const configured = config.headers instanceof Headers ? [...config.headers] : Object.entries(config.headers ?? {});
  for (const [name, value] of configured) setHeader(headers, name, value);
  for (const [name, value] of given) setHeader(headers, name, value);
  const pairs = [...url.searchParams, ...args.all('query').map(({ value }) => queryIn(value))];
  const query = { ...config.query, ...Object.fromEntries(pairs) };
  return { baseUrl: url.origin + url.pathname, allowRemote, headers, query };
}

function urlIn(given: string | URL | undefined): URL {
  if (given === undefined) throw new UsageError('test needs --url, as in --url http://localhost:3000');
  const url = parseUrl(String(given));
  if (url && /^https?:$/.test(url.protocol) && !url.hash) return url;
  throw new UsageError('--url needs an http or https URL without a fragment, such as http://localhost:3000/v1');
}

function headerIn(text: string): [string, string] {
  const [, name, value = ''] = /^([\w!#$%&'*+.^`|~-]+):(.*)$/s.exec(text) ?? [];
  if (name === undefined)
    throw new UsageError("--header needs a name and a colon, as in 'Authorization: Bearer TOKEN'");
  return [name, value.trim()];
}

/** A later header replaces an earlier one, except that cookies add up. */
function setHeader(headers: Headers, name: string, value: unknown): void {
  if (typeof value !== 'string' || /[^\t -~\x80-\xff]/.test(value))
    throw new UsageError(`the header ${name} needs one line of Latin-1 text`);
  const cookies = name.toLowerCase() === 'cookie' ? headers.get(name) : null;
  headers.set(name, cookies ? `${cookies}; ${value}` : value);
}

function queryIn(text: string): [string, string] {
  const at = text.indexOf('=');
  if (at < 1) throw new UsageError('--query needs a name and a value, as in api_key=KEY');
  return [text.slice(0, at), text.slice(at + 1)];
}
