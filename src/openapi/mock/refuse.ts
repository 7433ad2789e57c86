import { plainName } from '../../names/spelling.js';
import { keysOf } from '../../schema/algebra/navigate.js';
import { fits } from '../../schema/check/violation.js';
import { isPlainObject } from '../../values/records.js';
import type { Endpoint } from '../document/endpoint.js';
import { findResponse } from '../document/statuses.js';
import { resourcesOf } from '../resources/resources.js';
import { errorBody, type Cause } from './error-body.js';
import { reasonOf } from './reasons.js';
import type { Refusal } from './refusal.js';
import { reply, type Exchange } from './reply.js';

/**
 * Answers with the document's own error, which tells the cause. Where it has none, as problem details. With
 * `listsIssues`, an error that allows more fields gets their `detail` and `issues` too.
 */
export async function refuse(
  exchange: Exchange,
  refusal: Refusal,
  { status = statusFor(exchange.endpoint, refusal), listsIssues = false } = {},
): Promise<Response> {
  const { contract, endpoint } = exchange;
  const { message: detail, issues } = refusal;
  const message = findResponse(endpoint, status);
  const problem = { title: reasonOf(status), status, detail, issues };
  if (!message?.contents.length) {
    const base = message && (await reply(exchange, status, (body) => ({ body })));
    const headers = new Headers(base?.headers);
    headers.set('content-type', 'application/problem+json');
    return new Response(JSON.stringify(problem), { status, headers });
  }
  return reply(exchange, status, (generated, content) => {
    const root = contract.responses.treeOf(content);
    const isOpen = content.schema !== undefined && keysOf(root).length === 0 && fits(root, problem);
    if (listsIssues && isOpen) return { body: problem };
    const body =
      content.schema === undefined
        ? (generated ?? problem)
        : errorBody(generated, root, detail, causesOf(exchange, refusal));
    const fuller = listsIssues && isPlainObject(body) ? { detail, issues, ...body } : body;
    return { body: fits(root, fuller) ? fuller : body };
  });
}

function causesOf({ contract, endpoint }: Exchange, { issues }: Refusal): Cause[] {
  const { fields: wrapper } = resourcesOf(contract.document).recordInRequest(endpoint);
  return issues.map(({ path, keyword, message }) => {
    const [location = '', ...steps] = path.split('.');
    // A form knows its fields without the wrapper that they are sent in.
    const isWrapped = location === 'body' && steps.length > wrapper.length && wrapper.every((s, at) => s === steps[at]);
    const field = steps.slice(isWrapped ? wrapper.length : 0).join('.') || location;
    return { location: plainName(location).replace(/s$/, ''), steps, field, keyword, message };
  });
}

/** The first of the suitable statuses that the operation documents. */
function statusFor(endpoint: Endpoint, { status, issues }: Refusal): number {
  const [issue] = issues;
  const invalid =
    issue?.keyword === 'contentType'
      ? [415, 400, 422]
      : issue?.keyword === 'syntax'
        ? [400, 422]
        : [422, 400, ...(issue?.path.startsWith('path.') ? [404] : [])];
  const choices = status === 400 ? invalid : status === 409 && !findResponse(endpoint, 409) ? [422, 400] : [];
  return choices.find((choice) => endpoint.responses.has(String(choice))) ?? status;
}
