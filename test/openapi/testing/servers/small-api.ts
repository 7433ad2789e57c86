import { integer, json, record, text } from '../../documents.js';

type Fields = Record<string, any>;
export interface Call {
  readonly method: string;
  readonly parts: string[];
  readonly query: URLSearchParams;
  readonly headers: Headers;
  readonly body: any;
}
/** Answers a call, or leaves it to the next handler. */
export type Handler = (call: Call) => Response | undefined | false | void;

export const reply = (status: number, body?: unknown): Response =>
  body === undefined ? new Response(null, { status }) : Response.json(body, { status });
export const listOf = (items: object) => ({ type: 'array', items });
export const bodyOf = (schema: object) => ({ required: true, ...json(schema) });
export const inPath = (name: string, schema: object = text) => ({ name, in: 'path', required: true, schema });
export const REFUSALS = { 400: {}, 404: {} };

/** A `fetch` over handlers, with each call that it got. */
export function serving(...handlers: Handler[]) {
  const calls: Call[] = [];
  async function fetch(request: Request): Promise<Response> {
    const { method, headers } = request;
    const [url, sent] = [new URL(request.url), await request.clone().text()];
    const body = await request.json().catch(() => undefined);
    if (sent && (body === undefined || !headers.get('content-type')?.includes('json'))) return reply(400);
    const parts = url.pathname.split('/').slice(1).map(decodeURIComponent);
    const call = { method, parts, query: url.searchParams, headers, body };
    calls.push(call);
    for (const handler of handlers) {
      const response = handler(call);
      if (response) return response;
    }
    return reply(404);
  }
  return { fetch, calls, writes: () => calls.filter(({ method }) => method !== 'GET') };
}

/** The paths and a correct server for one collection. `refuse` gives the body of a 400. */
export function collection(
  name: string,
  fields: Fields,
  refuse: (body: Fields) => unknown = () => undefined,
  rows: Fields[] = [],
) {
  const row = record({ id: integer, ...fields }, ['id']);
  const paths: Fields = {
    [`/${name}`]: {
      get: { responses: { 200: json(listOf(row)) } },
      post: { requestBody: bodyOf(record(fields)), responses: { 201: json(row), ...REFUSALS } },
    },
    [`/${name}/{id}`]: {
      parameters: [inPath('id', integer)],
      get: { responses: { 200: json(row), ...REFUSALS } },
      delete: { responses: { 204: {}, ...REFUSALS } },
    },
  };
  let last = 7000;
  const fits = (body: Fields) =>
    Object.entries(fields).every(([field, { type }]) =>
      type === 'integer' ? Number.isInteger(body?.[field]) : typeof body?.[field] === type,
    );
  const handler: Handler = ({ method, parts: [first, id, more], body }) => {
    if (first !== name || more !== undefined) return;
    if (id === undefined && method === 'GET') return reply(200, rows);
    if (id === undefined) {
      const problem = fits(body) ? refuse(body) : 'a field is wrong';
      return problem ? reply(400, problem) : reply(201, rows[rows.push({ ...body, id: ++last }) - 1]);
    }
    const at = rows.findIndex((one) => String(one.id) === id);
    if (at >= 0) return method === 'GET' ? reply(200, rows[at]) : reply(204, void rows.splice(at, 1));
  };
  return { paths, handler, rows };
}

/** Two collections, with faults of several kinds that can be switched on. */
export function faultyShop() {
  const [lamps, desks] = [collection('lamps', { name: text, watts: integer }), collection('desks', { name: text })];
  const faults = {
    'a crash on a word': ({ body }) => body?.watts === 'not valid' && reply(500),
    'a crash on a null name': ({ parts, body }) => parts[0] === 'lamps' && body?.name === null && reply(500),
    'a list with a wrong type': ({ method, parts }) =>
      method === 'GET' && parts.join() === 'desks' && reply(200, [{ id: 1, name: 5 }]),
    'a desk without a name': ({ method, parts, body }) => {
      if (method === 'POST' && parts[0] === 'desks' && body?.constructor === Object && !('name' in body))
        body.name = 'Desk';
    },
    'desks are locked': ({ parts }) => parts[0] === 'desks' && reply(403),
  } satisfies Record<string, Handler>;
  const serve = (...names: (keyof typeof faults)[]) =>
    serving(...names.map((name) => faults[name]), lamps.handler, desks.handler);
  return { document: { openapi: '3.0.3', paths: { ...lamps.paths, ...desks.paths } }, serve };
}
