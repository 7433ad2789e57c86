import type { IncomingMessage, ServerResponse } from 'node:http';
import { problem } from '../../openapi/mock/problem.js';
import { ADDRESS_HEADER } from '../../openapi/served.js';
import { allowPages, isFromAllowedPage, isPreflight, OTHER_PAGE } from './cors.js';
import { addressOf, authorityOf } from './host.js';

export interface Mock {
  readonly fetch: (request: Request) => Promise<Response>;
  /** Says why a request may not reach the mock, if it may not. */
  readonly refusalOf: (incoming: IncomingMessage) => string | undefined;
  /** The origins that `--allow-origin` names. */
  readonly origins: readonly string[];
  readonly mostBodyBytes: number;
  /** Logs a failure of the mock, and returns the message to send to the client. */
  readonly report: (error: unknown) => string;
}

/** Carries one request from Node's server to the mock, and its answer back. Gives the status. */
export async function exchange(mock: Mock, incoming: IncomingMessage, outgoing: ServerResponse): Promise<number> {
  const response = await answer(mock, incoming);
  const headers = new Headers(response.headers);
  allowPages(incoming, headers, mock.origins);
  // RFC 7240 asks for this of every answer that a preference could have changed.
  headers.append('vary', 'Prefer');
  const body = Buffer.from(await response.arrayBuffer());
  outgoing.statusCode = response.status;
  for (const [name, value] of headers) outgoing.appendHeader(name, value);
  outgoing.end(body);
  return response.status;
}

async function answer(mock: Mock, incoming: IncomingMessage): Promise<Response> {
  const { fetch, refusalOf, origins, mostBodyBytes, report } = mock;
  if (isPreflight(incoming))
    return isFromAllowedPage(incoming, origins) ? new Response(null, { status: 204 }) : problem(403, OTHER_PAGE);
  const refusal = refusalOf(incoming);
  if (refusal !== undefined) return problem(403, refusal);
  const body = await readBody(incoming, mostBodyBytes);
  if (!body) return problem(413, `the body is larger than ${mostBodyBytes} bytes; serve with a higher --max-body`);
  const request = requestOf(incoming, body);
  if (!request) return problem(400, `the mock cannot read a ${incoming.method} request for ${incoming.url}`);
  return fetch(request).catch((error: unknown) => problem(500, report(error)));
}

/**
 * Reads the request's body, or gives undefined if it is too large. The excess is drained, since a client that is cut
 * off may miss the 413 response.
 */
function readBody(incoming: IncomingMessage, most: number): Promise<Buffer<ArrayBuffer> | undefined> {
  if (Number(incoming.headers['content-length']) > most) return Promise.resolve(undefined);
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    incoming.on('data', (chunk: Buffer) => ((size += chunk.length) > most ? resolve(undefined) : chunks.push(chunk)));
    incoming.on('end', () => resolve(Buffer.concat(chunks)));
    incoming.on('error', reject);
  });
}

/** Converts Node's request to a Fetch `Request`. Undefined for one that Fetch forbids, such as TRACE. */
function requestOf(incoming: IncomingMessage, body: Buffer<ArrayBuffer>): Request | undefined {
  const { method = 'GET', url = '/', socket } = incoming;
  const headers = Object.entries({ ...incoming.headers, [ADDRESS_HEADER]: addressOf(incoming) }).map(
    ([name, value]): [string, string] => [name, String(value)],
  );
  const hasBody = body.length > 0 && method !== 'GET' && method !== 'HEAD';
  try {
    // The URL is concatenated, since `new URL` would read a path that starts with // as a host.
    const address = url.startsWith('/') ? `http://${authorityOf(socket.localAddress, socket.localPort)}${url}` : url;
    return new Request(address, { method, headers, body: hasBody ? body : null });
  } catch {
    return undefined;
  }
}
