import { FakeError } from '../../errors/fake-error.js';
import { fits, RUN_REFINEMENTS } from '../../schema/check/violation.js';
import type { Fields } from '../../values/records.js';
import { describeIssues } from '../check-message.js';
import type { Contract } from '../contract.js';
import type { Content, Endpoint } from '../document/endpoint.js';
import { allowsBody, findResponse } from '../document/statuses.js';
import { partHeadersOf } from '../requests/part-headers.js';
import { writeHeaders } from '../requests/write-request.js';
import type { MockCall } from '../types.js';
import { writeBody } from '../wire/bodies.js';
import { overlayHeaders } from '../wire/headers.js';
import { answeringType, kindOf, negotiate } from '../wire/media-types.js';
import { addressedTo } from './addresses.js';
import { respond } from './respond.js';

/** A request whose answer is made from rows or from a refusal. */
export interface Exchange {
  readonly contract: Contract;
  readonly endpoint: Endpoint;
  readonly call: MockCall;
  readonly seed: string;
}

/** Turns a generated body into the real one. An undefined header is left out. */
export type Filler = (generated: unknown, content: Content) => { body: unknown; headers?: Fields };

/** The stateless answer gives the headers and the wrapper, and `fill` gives the rest. The whole is then validated. */
export async function reply(
  { contract, endpoint, call, seed }: Exchange,
  status: number,
  fill: Filler,
): Promise<Response> {
  const base = respond(contract, endpoint, { ...call, query: {}, body: undefined }, { status }, seed, {
    isOutline: true,
  });
  const message = findResponse(endpoint, status);
  const accept = call.request.headers.get('accept');
  const content = message && allowsBody(status) ? negotiate(message.contents, accept) : undefined;
  if (!message || !content) return base;
  const isJson = kindOf(base.headers.get('content-type') ?? '') === 'json';
  if (!isJson && content.schema === undefined) return base;
  const generated: unknown = isJson
    ? await base
        .clone()
        .json()
        .catch(() => undefined)
    : contract.builderFor(contract.responses, content, { seed }).buildInput();
  const { body: filled, headers: own = {} } = fill(generated, content);
  if (filled === generated && Object.keys(own).length === 0) return base;
  const node = contract.responses.treeOf(content);
  const body = addressedTo(call.request, filled, node);
  // The tree is asked first, since compiling a validator for each answer of a large document takes seconds.
  const issues = (fits(node, body, RUN_REFINEMENTS) ? [] : contract.responses.issuesIn(body, content)).map((issue) => ({
    ...issue,
    path: ['body', ...issue.path].join('.'),
  }));
  if (issues.length > 0) {
    const problem = `the rows do not fit the response ${status} of ${endpoint.route}: ${describeIssues(issues)}`;
    throw new FakeError('UNSATISFIABLE', `${problem}; change the rows, or override it`);
  }
  const written = writeBody(content, body, node, answeringType(content, accept), partHeadersOf(contract));
  const headers = new Headers(base.headers);
  for (const name of [...Object.keys(own), 'content-length']) headers.delete(name);
  overlayHeaders(headers, writeHeaders(message, own));
  headers.set('content-type', written.type);
  return new Response(written.bytes ?? written.text, { status, headers });
}
