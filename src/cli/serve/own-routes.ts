import { problem } from '../../openapi/mock/problem.js';
import { RESERVED } from '../../openapi/served.js';
import type { LiveMock } from './live-mock.js';
import { pageOf } from './page/page.js';
import { placeholderFor } from './placeholder.js';
import type { RequestLog } from './request-log.js';

/**
 * Whether a request is for the server itself: below the reserved prefix, or a browser's at a `/` that the document
 * leaves free.
 */
export function isOwnRoute({ current }: LiveMock, pathname: string, accept: string | null | undefined): boolean {
  if (pathname !== '/') return `${pathname}/`.startsWith(RESERVED);
  return /\btext\/html\b/.test(accept ?? '') && current.served?.claimsRoot() === false;
}

/** Answers a request for the page, the document, the reset, a placeholder or an upload. */
export async function answerOwn(live: LiveMock, requests: RequestLog, request: Request): Promise<Response> {
  const { pathname, searchParams } = new URL(request.url);
  const route = pathname.slice(RESERVED.length);
  const methods = route === 'reset' ? ['POST'] : ['GET', 'HEAD'];
  if (!methods.includes(request.method)) {
    const response = problem(405, `${pathname} takes ${methods.join(', ')}, not ${request.method}`);
    response.headers.set('allow', methods.join(', '));
    return response;
  }
  const { served, backend, fetch } = live.current;
  if (route === '') return pageOf(live.current, requests.latest, searchParams);
  if (route === 'reset') return reset(live, request);
  if (route === 'openapi.json' && served) return Response.json(served.document);
  if (route.startsWith('images/')) return placeholderFor(route);
  if (/^files\/\d+\/./.test(route) && backend) return fetch(request);
  return problem(
    404,
    `${pathname} is none of the server's own routes, which are ${RESERVED} and openapi.json and reset below it`,
  );
}

function reset(live: LiveMock, { headers }: Request): Response {
  // A test runner sends neither header, and a browser does not let a page forge them.
  const [origin, site] = [headers.get('origin'), headers.get('sec-fetch-site')];
  const isOwnPage =
    origin === null ? site === null || site === 'same-origin' : origin === `http://${headers.get('host')}`;
  if (!isOwnPage) return problem(403, "only the mock's own page, or a client that is no page, may reset it");
  live.reset();
  const isForm = headers.get('accept')?.includes('text/html');
  return new Response(null, isForm ? { status: 303, headers: { location: RESERVED } } : { status: 204 });
}
