import { plainName } from '../../names/spelling.js';
import { fits } from '../../schema/check/violation.js';
import { leavesIn, withValueAt } from '../../values/records.js';
import type { Endpoint } from '../document/endpoint.js';
import { findResponse } from '../document/statuses.js';
import type { Refusal } from './refusal.js';
import { reply, type Exchange } from './reply.js';

const TITLES: Readonly<Record<number, string>> = {
  400: 'Bad Request',
  401: 'Unauthorized',
  404: 'Not Found',
  409: 'Conflict',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Content',
  507: 'Insufficient Storage',
};
const EXPLANATION = /^(error)?(message|msg|detail|description|reason|text)s?$|^errors?$|^body$/;

/** Answers with the document's own error, whose message tells the cause. Where it has none, as problem details. */
export async function refuse(exchange: Exchange, refusal: Refusal): Promise<Response> {
  const { contract, endpoint } = exchange;
  const { message: detail, issues } = refusal;
  const status = statusFor(endpoint, refusal);
  const message = findResponse(endpoint, status);
  const problem = { title: TITLES[status], status, detail, issues };
  if (!message?.contents.length) {
    const base = message && (await reply(exchange, status, (body) => ({ body })));
    const headers = new Headers(base?.headers);
    headers.set('content-type', 'application/problem+json');
    return new Response(JSON.stringify(problem), { status, headers });
  }
  return reply(exchange, status, (generated, content) => {
    if (content.schema === undefined) return { body: generated ?? problem };
    const root = contract.responses.treeOf(content);
    const attempt = (body: unknown, path: readonly string[], value: unknown): unknown => {
      const next = withValueAt(body, path, value);
      return fits(root, next) ? next : body;
    };
    // There is one cause, so a list of errors gets one entry.
    const lists = leavesIn(generated, () => true).map(({ path }) => path.slice(0, path.indexOf('1') + 1));
    let body = generated;
    for (const path of lists.filter(({ length }) => length > 0)) body = attempt(body, path, undefined);
    for (const { path } of leavesIn(body, (one) => typeof one === 'string')) {
      const name = plainName(path.findLast((step) => !/^\d+$/.test(step)) ?? 'message');
      // Beside a message, `error` holds the name of the status.
      const isTitle = name === 'error' && leavesIn(body, () => true).some((one) => one.path.at(-1) === 'message');
      if (EXPLANATION.test(name) && !isTitle) body = attempt(body, path, detail);
      else if (/^(field|param(eter)?|property)$/.test(name) && issues[0])
        body = attempt(body, path, issues[0].path.replace(/^\w+\./, ''));
    }
    return { body };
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
