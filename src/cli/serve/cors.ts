import type { IncomingMessage } from 'node:http';
import { parseUrl } from '../../values/url.js';
import { badValue, type Arguments } from '../arguments.js';

export const OTHER_PAGE = 'only pages on localhost may call the mock; name another origin with --allow-origin';
const LOCAL_ORIGIN = /^https?:\/\/(([\w-]+\.)*localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i;

/** Reads `--allow-origin`. Each origin is spelt as a browser sends it. */
export function originsIn(args: Arguments): string[] {
  return args.all('allow-origin').map(({ value }) => {
    const url = /^[a-z][\w+.-]*:\/\/[^/?#@*\s]+\/?$/i.test(value) ? parseUrl(value) : undefined;
    if (url) return `${url.protocol}//${url.host}`.toLowerCase();
    throw badValue('allow-origin', 'one origin without a path or a wildcard, such as http://192.168.1.20:5173', value);
  });
}

export function isPreflight({ method, headers }: IncomingMessage): boolean {
  return method === 'OPTIONS' && headers.origin !== undefined && 'access-control-request-method' in headers;
}

export function isFromAllowedPage({ headers: { origin = '' } }: IncomingMessage, origins: readonly string[]): boolean {
  return LOCAL_ORIGIN.test(origin) || origins.includes(origin);
}

/** Sets CORS headers that let only allowed pages read the response, replacing any that the document defines. */
export function allowPages(request: IncomingMessage, headers: Headers, origins: readonly string[]): void {
  for (const name of [...headers.keys()]) if (name.startsWith('access-control-')) headers.delete(name);
  // The headers are listed by name, because browsers reject a wildcard on requests with credentials.
  const exposed = [...headers.keys()].join(', ');
  headers.append('vary', 'Origin');
  if (!isFromAllowedPage(request, origins)) return;
  const granted = {
    'allow-origin': request.headers.origin,
    'allow-credentials': 'true',
    'allow-methods': request.headers['access-control-request-method'],
    'allow-headers': request.headers['access-control-request-headers'],
    'allow-private-network': request.headers['access-control-request-private-network']?.toString(),
    'expose-headers': exposed,
  };
  for (const [name, value] of Object.entries(granted)) if (value) headers.set(`access-control-${name}`, value);
}
