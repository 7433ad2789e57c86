import { describe, expect, it } from 'vitest';
import { openapi, type TestOptions } from '../../../src/openapi/index.js';

type Note = Record<string, unknown>;
interface Call {
  readonly method: string;
  readonly path: string;
  readonly body: Note;
  readonly notes: Map<string, Note>;
}
/** Answers in the server's place, or leaves it to the server. */
type Quirk = (call: Call) => Response | undefined | void;

const json = (schema: object) => ({ content: { 'application/json': { schema } } });
const properties = {
  title: { type: 'string', minLength: 1, maxLength: 60 },
  stars: { type: 'integer', minimum: 1, maximum: 5 },
  body: { type: 'string' },
  due: { type: 'string', format: 'date-time' },
};
const input = { type: 'object', required: ['title'], properties };
const note = json({ ...input, properties: { ...properties, id: { type: 'integer' } } });
const requestBody = { required: true, ...json(input) };
const errors = { 400: {}, 401: {}, 404: {}, 409: {}, 422: {} };
const plain = { responses: { 204: {} } };
const document = {
  openapi: '3.1.0',
  servers: [{ url: 'https://example.invalid' }],
  security: [{ token: [] }],
  components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
  paths: {
    '/notes': {
      get: { tags: ['lists'], responses: { 200: json({ type: 'array', items: input }), ...errors } },
      post: { operationId: 'addNote', requestBody, responses: { 201: note, 202: {}, ...errors } },
      delete: plain,
    },
    '/notes/{id}': {
      parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer', minimum: 1 } }],
      get: { responses: { 200: note, ...errors } },
      put: { requestBody, responses: { 200: note, 201: note, ...errors } },
      delete: { responses: { 204: {}, ...errors } },
    },
    '/me': { get: { responses: { 200: note, ...errors } }, put: { requestBody, ...plain }, delete: plain },
    '/logout': { get: plain, post: plain },
    '/notes/archive': { post: plain },
  },
};
const api = openapi(document);
const UNSAFE = ['DELETE /notes', 'PUT /me', 'DELETE /me', 'GET /logout', 'POST /logout', 'POST /notes/archive'];
const answer = (status: number, body?: unknown): Response =>
  body === undefined ? new Response(null, { status }) : Response.json(body, { status });

async function run(options: TestOptions = {}, quirk?: Quirk) {
  const notes = new Map<string, Note>([['1', { id: 1, title: 'Not ours' }]]);
  const calls: string[] = [];
  let count = 1;
  let me: Note = { title: 'Me' };
  async function fetch(request: Request): Promise<Response> {
    const [method, path] = [request.method, new URL(request.url).pathname];
    const text = await request.clone().text();
    calls.push(`${method} ${path} ${text}`.trim());
    const body = (await request
      .clone()
      .json()
      .catch(() => ({}))) as Note;
    if (method === 'HEAD') return quirk?.({ method, path, body, notes }) ?? answer(404);
    if (request.headers.get('authorization') !== 'Bearer s3cret-token') return answer(401);
    if ((await api.fetch(request)).status === 400) return answer(400);
    const own = quirk?.({ method, path, body, notes });
    if (own) return own;
    if (path === '/me') return method === 'GET' ? answer(200, me) : answer(204, void (me = body));
    if (path === '/notes' && method === 'GET') return answer(200, [...notes.values()]);
    const id = method === 'POST' ? String(++count) : path.slice('/notes/'.length);
    if (method !== 'POST' && !notes.has(id)) return answer(404);
    if (method === 'DELETE') return answer(204, void notes.delete(id));
    if (method !== 'GET') notes.set(id, { ...body, id: Number(id) });
    return answer(method === 'POST' ? 201 : 200, notes.get(id));
  }
  const headers = { authorization: 'Bearer s3cret-token' };
  const report = await api.test({ baseUrl: 'http://127.0.0.1:1', headers, fetch, seed: 1, ...options });
  const outcomeOf = (route: string) => report.operations.find((one) => one.route === route)?.outcome;
  const writesToOthers = calls.filter((call) => /^(PUT|DELETE) \/notes\/1\b/.test(call));
  return { report, notes, calls, outcomeOf, writesToOthers };
}

const onlyPost = { include: { operations: ['addNote'] } };

describe('api.test is safe', () => {
  it('skips what would change data that it did not create, and leaves nothing behind', async () => {
    const { report, notes, calls, outcomeOf, writesToOthers } = await run();
    expect(report.ok, report.summary).toBe(true);
    expect(UNSAFE.map(outcomeOf)).toEqual(UNSAFE.map(() => 'skipped'));
    expect(calls.filter((call) => UNSAFE.includes(call.split(' ', 2).join(' ')))).toEqual([]);
    expect([writesToOthers, [...notes.keys()]]).toEqual([[], ['1']]);
  });

  it('reads a listed row, but never changes it', async () => {
    const { outcomeOf, calls } = await run({ exclude: { methods: ['POST'] } });
    expect([outcomeOf('GET /notes/{id}'), outcomeOf('DELETE /notes/{id}')]).toEqual(['passed', 'skipped']);
    expect(calls.filter((call) => /^(PUT|DELETE)/.test(call))).toEqual([]);
  });

  it('writes nothing when asked for safe methods alone', async () => {
    const { calls, report } = await run({ include: { methods: ['get'] } });
    expect([report.ok, calls.filter((call) => !call.startsWith('GET'))]).toEqual([true, []]);
  });

  it('changes what it is given, and keeps the invalid cases of a pinned value', async () => {
    const operations = { 'PUT /me': {}, 'PUT /notes/{id}': () => ({ path: { id: 1 }, body: { stars: 3 } }) };
    const { outcomeOf, notes, calls } = await run({ operations, include: { methods: ['PUT'] } });
    expect([outcomeOf('PUT /me'), outcomeOf('PUT /notes/{id}'), notes.get('1')?.stars]).toEqual([
      'passed',
      'passed',
      3,
    ]);
    expect(calls).toContainEqual(expect.stringMatching(/^PUT \/notes\/1 .*"stars":6/));
    expect(calls).toContainEqual(expect.stringMatching(/^PUT \/notes\/not/));
  });

  it('gives a partial report when the server dies', async () => {
    let answers = 0;
    const { report } = await run({}, () => {
      if (++answers > 12) throw new TypeError('fetch failed');
    });
    expect(report).toMatchObject({ ok: false, aborted: expect.stringContaining('stopped answering') });
    expect(report.operations.map(({ outcome }) => outcome)).toEqual(expect.arrayContaining(['passed', 'unreached']));
  });

  it('cleans up when it is stopped, or a hook throws', async () => {
    const stop = new AbortController();
    const { report, notes } = await run(
      { signal: stop.signal },
      ({ method }) => void (method === 'PUT' && stop.abort()),
    );
    expect([report.ok, report.aborted, [...notes.keys()]]).toEqual([false, 'the run was stopped', ['1']]);
    let left = new Map<string, Note>();
    const beforeRequest = ({ method }: Request): void => {
      if (method === 'PUT') throw new Error('no key');
    };
    await expect(run({ beforeRequest }, (call) => void (left = call.notes))).rejects.toThrow('no key');
    expect([...left.keys()]).toEqual(['1']);
  });
});

describe('api.test cries no wolf', () => {
  const quirks: Record<string, Quirk> = {
    'a documented conflict': ({ body }) => (body.stars === 5 ? answer(409) : undefined),
    'a business rule': ({ body }) => (body.stars === 1 ? answer(422, { code: 'TOO_HARSH' }) : undefined),
    'tidied values': ({ body }) => {
      if (typeof body.title === 'string') body.title = body.title.trim().normalize('NFC') || 'x';
      if (typeof body.due === 'string') body.due = new Date(body.due).toISOString();
    },
    'a soft delete': ({ method, path, notes }) => {
      const row = method === 'DELETE' ? notes.get(path.slice('/notes/'.length)) : undefined;
      return row && answer(204, void (row.deletedAt = '2024-01-01T00:00:00Z'));
    },
    'a PUT that creates': ({ method, path, body, notes }) => {
      const id = path.slice('/notes/'.length);
      if (method === 'PUT' && !notes.has(id)) return answer(201, notes.set(id, { ...body, id: Number(id) }).get(id));
    },
  };
  it.each(Object.keys(quirks))('at %s', async (name) => {
    const { report, notes } = await run({}, quirks[name]);
    expect(report.ok, report.summary).toBe(true);
    expect([...notes.values()].filter((row) => !row.deletedAt)).toHaveLength(1);
  });

  it("does not take a job's id for that of a row", async () => {
    const { writesToOthers } = await run({}, ({ method }) => (method === 'POST' ? answer(202, { id: 1 }) : undefined));
    expect(writesToOthers).toEqual([]);
  });

  it('is not ok if it reached nothing, and gives the remedy', async () => {
    const { report } = await run({ headers: {} });
    expect(report).toMatchObject({ ok: false, failures: [] });
    expect(report.operations[0]).toMatchObject({
      outcome: 'unreached',
      remedy: expect.stringContaining('credentials'),
    });
  });
});

describe('api.test reports', () => {
  const crashes: Quirk = ({ body }) => (body.stars === undefined ? undefined : answer(500));

  it('a fault once, with the smallest request and no credentials', async () => {
    const { report } = await run(onlyPost, crashes);
    expect(report.failures).toMatchObject([{ check: 'serverError', route: 'POST /notes', status: 500 }]);
    const sent = JSON.parse(/--data-raw '(.*)'/.exec(report.failures[0]!.curl)![1]!.replaceAll("'\\''", "'"));
    expect(Object.keys(sent).sort()).toEqual(['stars', 'title']);
    expect(JSON.stringify(report)).not.toContain('s3cret');
  });

  it.each<[string, string, Quirk]>([
    [
      'a crash on a duplicate',
      'serverError',
      ({ method, body, notes }) =>
        method === 'POST' && [...notes.values()].some(({ title }) => title === body.title) ? answer(500) : undefined,
    ],
    ['a bound that is off by one', 'validAccepted', ({ body }) => (body.stars === 5 ? answer(400) : undefined)],
  ])('%s', async (_name, check, quirk) => {
    expect((await run(onlyPost, quirk)).report.failures).toMatchObject([{ check }]);
  });

  it('a deleted row that is still listed', async () => {
    const ever = new Map<string, Note>();
    const stale: Quirk = ({ method, path, notes }) => {
      for (const [id, row] of notes) ever.set(id, row);
      return method === 'GET' && path === '/notes' ? answer(200, [...ever.values()]) : undefined;
    };
    const { report } = await run({ include: { operations: ['DELETE /notes/{id}'] } }, stale);
    expect(report.failures).toMatchObject([{ check: 'deleted' }]);
  });

  it('nothing of a check that is off or has other statuses', async () => {
    for (const options of [
      { checks: { serverError: [500] } },
      { operations: { addNote: { checks: { serverError: false } } } },
    ])
      expect((await run({ ...onlyPost, ...options }, crashes)).report.failures).toEqual([]);
  });

  it('a seed that repeats the run, and a new one each time without it', async () => {
    const [first, second] = [await run({ ...onlyPost, seed: undefined }), await run({ ...onlyPost, seed: undefined })];
    expect(second.calls[1]).not.toEqual(first.calls[1]);
    expect((await run({ ...onlyPost, seed: first.report.seed })).calls).toEqual(first.calls);
  });

  it('on credentials that a hook adds', async () => {
    const beforeRequest = async (request: Request): Promise<void> => {
      await request.text();
      request.headers.set('authorization', 'Bearer s3cret-token');
    };
    const { report } = await run({ ...onlyPost, headers: {}, beforeRequest });
    expect([report.ok, report.operations[1]?.statuses[401]]).toEqual([true, 2]);
  });
});

it.each<[object, string]>([
  [{ baseUrl: undefined }, 'needs the option "baseUrl"'],
  [{ header: {} }, 'did you mean "headers"'],
  [{ checks: { pagesize: false } }, 'did you mean "pageSize"'],
  [{ checks: { body: [200] } }, '"checks.body" must be true or false'],
  [{ exclude: { tags: ['list'] } }, 'did you mean "lists"'],
  [{ exclude: { operations: ['/note/*'] } }, 'matches no operation'],
  [{ operations: { addNotes: {} } }, 'did you mean "addNote"'],
  [{ operations: { addNote: { query: { page: 1 } } } }, 'has no such parameter'],
  [{ operations: { addNote: { body: { stars: 9 } } } }, 'stars'],
])('api.test refuses the options %j', async (options, message) => {
  await expect(run(options)).rejects.toThrow(message);
});

describe('api.test with rows that are hard to name', () => {
  const variable = (name: string, type: string) => ({ name, in: 'path', required: true, schema: { type } });
  const page = json({ type: 'object', properties: { slug: { type: 'string' }, title: properties.title } });
  const slug = variable('slug', 'string');
  const wiki = openapi({
    openapi: '3.1.0',
    paths: {
      '/pages': { post: { requestBody, responses: { 201: page, ...errors } } },
      '/pages/{slug}': {
        parameters: [slug],
        patch: { requestBody, responses: { 200: page, ...errors } },
        delete: plain,
      },
      '/pages/{slug}/edits/{id}': { parameters: [slug, variable('id', 'integer')], delete: plain },
    },
  });

  it('removes a row under its new slug, and guesses no id under its own parent', async () => {
    const [pages, paths] = [new Set<string>(), [] as string[]];
    function fetch({ method, url }: Request): Response {
      const { pathname } = new URL(url);
      const fresh = `page-${paths.push(pathname)}`;
      if (method !== 'POST' && !pages.delete(pathname.slice('/pages/'.length))) return answer(404);
      if (method === 'DELETE') return answer(204);
      pages.add(fresh);
      return answer(method === 'POST' ? 201 : 200, { slug: fresh });
    }
    const { operations } = await wiki.test({ baseUrl: 'http://127.0.0.1:1', fetch, seed: 1, maxCases: 2 });
    expect([operations[1]?.statuses[200], operations[3]?.outcome]).toEqual([expect.any(Number), 'skipped']);
    expect([[...pages], paths.filter((path) => path.includes('/edits/'))]).toEqual([[], []]);
  });
});

it('still reports when the server hands out an id that would leave the base URL', async () => {
  const file = json({ type: 'object', properties: { id: { type: 'string' } } });
  const parameters = [{ name: 'id+', in: 'path', required: true, schema: { type: 'string' } }];
  const paths = {
    '/files': { post: { responses: { 201: file } } },
    '/files/{id+}': { parameters, get: { responses: { 200: file, 404: {} } } },
  };
  const reached: string[] = [];
  const fetch = async (request: any) => (
    reached.push(request.url),
    answer(request.method === 'POST' ? 201 : 404, { id: '../../..' })
  );
  const report = await openapi({ openapi: '3.1.0', paths }).test({ baseUrl: 'http://127.0.0.1/v1', fetch, seed: 1 });
  expect(report.operations.map(({ outcome }) => outcome)).toEqual([expect.any(String), 'unreached']);
  expect(reached.filter((url) => !url.startsWith('http://127.0.0.1/v1/'))).toEqual([]);
});
