import type { IncomingMessage } from 'node:http';

const LOCAL_ORIGIN = /^https?:\/\/(([\w-]+\.)*localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i;

export function isPreflight({ method, headers }: IncomingMessage): boolean {
  return method === 'OPTIONS' && headers.origin !== undefined && 'access-control-request-method' in headers;
}

export function isFromLocalPage({ headers }: IncomingMessage): boolean {
  return LOCAL_ORIGIN.test(headers.origin ?? '');
}

/** Sets CORS headers that let only pages on this machine read the response, replacing any that the document defines. */
export function allowLocalPages(request: IncomingMessage, headers: Headers): void {
  for (const name of [...headers.keys()]) if (name.startsWith('access-control-')) headers.delete(name);
  // The headers are listed by name, because browsers reject a wildcard on requests with credentials.
  const exposed = [...headers.keys()].join(', ');
  headers.append('vary', 'Origin');
  if (!isFromLocalPage(request)) return;
  const granted = {
    'allow-origin': request.headers.origin,
    'allow-credentials': 'true',
    'allow-methods': request.headers['access-control-request-method'],
    'allow-headers': request.headers['access-control-request-headers'],
    'expose-headers': exposed,
  };
  for (const [name, value] of Object.entries(granted)) if (value) headers.set(`access-control-${name}`, value);
}
