import { describe, expect, it } from 'vitest';
import { integer, json, record, text } from '../documents.js';
import { bodyOf, collection, inPath, listOf, REFUSALS, reply, type Handler } from './servers/small-api.js';
import { tryApi } from './try-api.js';

const done = json(record({ done: { type: 'boolean' } }));
const accept: Handler = ({ method }) => (method === 'GET' ? reply(200, [{ id: 'main' }]) : reply(200, { done: true }));
const lampsWith = (rows: Record<string, unknown>[] = []) => collection('lamps', { name: text }, undefined, rows);

describe('a write is skipped, with the way to allow it', () => {
  const names = bodyOf(record({ lamps: { ...listOf(text), example: ['desk'] } }));
  const rooms = { '/rooms': { get: { responses: { 200: json(listOf(record({ id: text }))) } } } };
  const inRoom = (post: object) => ({ ...rooms, '/rooms/{roomId}/notes': { parameters: [inPath('roomId')], post } });
  it.each<[string, object]>([
    ['an action with a plural name', { '/wipe-logs': { post: { responses: { 200: done } } } }],
    ['an action that documents 201', { '/expire-tokens': { post: { responses: { 201: done } } } }],
    ['a POST that only sounds harmless', { '/search': { post: { responses: { 200: done } } } }],
    [
      'a PUT of a whole collection',
      { '/rules': { put: { requestBody: bodyOf(record({ a: text })), responses: { 200: done } } } },
    ],
    ["a batch under another's row", inRoom({ requestBody: names, responses: { 201: done } })],
    [
      "a child of another's row that nothing removes",
      inRoom({ requestBody: bodyOf(record({ text })), responses: { 201: json(record({ id: text, text })) } }),
    ],
  ])('for %s', async (_name, paths) => {
    const { report, writes } = await tryApi(paths, [accept]);
    expect(writes()).toEqual([]);
    expect(report.operations.at(-1)).toMatchObject({
      outcome: 'skipped',
      remedy: expect.stringContaining('"disposable"'),
    });
    expect((await tryApi(paths, [accept], { disposable: true })).report.operations.at(-1)?.reached).toBe(true);
  });
});

describe('a row is not taken for new', () => {
  it('where a create gives back one that was listed', async () => {
    const lamps = lampsWith([{ id: 1, name: 'Desk' }]);
    await tryApi(lamps.paths, [({ method }) => method === 'POST' && reply(201, { id: 1 }), lamps.handler]);
    expect(lamps.rows).toEqual([{ id: 1, name: 'Desk' }]);
  });

  it('where the id in the answer leads to another row', async () => {
    const lamps = lampsWith([{ id: 1, name: 'Desk' }]);
    const asJob: Handler = ({ method }) => method === 'POST' && reply(201, { id: 1 });
    const { report } = await tryApi(lamps.paths, [asJob, lamps.handler], { exclude: { operations: ['GET /lamps'] } });
    expect(lamps.rows).toHaveLength(1);
    expect(report.leftovers[0]).toMatchObject({ route: 'POST /lamps', reason: expect.stringContaining('key') });
  });

  it('where a create without names gives the same one each time', async () => {
    const carts = collection('carts', {}, undefined, [{ id: 1 }]);
    const exclude = { operations: ['GET /carts'] };
    await tryApi(carts.paths, [({ method }) => method === 'POST' && reply(201, { id: 1 }), carts.handler], { exclude });
    expect(carts.rows).toEqual([{ id: 1 }]);
    const { report } = await tryApi(carts.paths, [carts.handler], { exclude });
    expect([report.operations.at(-1)?.reached, carts.rows]).toEqual([true, [{ id: 1 }]]);
  });

  it('where a create may update the row with the same choice', async () => {
    const rows = [{ id: 1, channel: 'mail', level: 3 }];
    const alerts = collection('alerts', { channel: { ...text, enum: ['mail'] }, level: integer }, undefined, rows);
    expect(
      (await tryApi(alerts.paths, [alerts.handler])).writes().filter(({ body }) => body?.channel === 'mail'),
    ).toEqual([]);
  });
});

it.each([
  ['a list that has grown', 2, { watts: integer }],
  ['an id that counts up', 50, { name: text }],
])('a 200 with no mark is a new row by %s', async (_name, count, fields) => {
  const earlier = Array.from({ length: count }, (_, at) => ({ id: at + 1, name: `Lamp ${at}`, watts: 7 }));
  const lamps = collection('lamps', fields, undefined, [...earlier]);
  const { get, post } = lamps.paths['/lamps'];
  get.parameters = [{ name: 'limit', in: 'query', schema: integer }];
  post.responses = { 200: post.responses[201], ...REFUSALS };
  const paged: Handler = (call) => {
    if (call.parts.length > 1) return;
    return call.method === 'GET'
      ? reply(200, lamps.rows.slice(0, 10))
      : (lamps.handler(call) as Response).ok
        ? reply(200, lamps.rows.at(-1))
        : reply(400);
  };
  const { report } = await tryApi(lamps.paths, [paged, lamps.handler], { include: { methods: ['POST'] } });
  expect([report.operations[1]?.reached, report.leftovers, lamps.rows]).toEqual([true, [], earlier]);
});

describe('clean-up', () => {
  it('removes a row that was saved by a request that failed or was refused', async () => {
    for (const status of [500, 400]) {
      const lamps = lampsWith();
      const saveAndFail: Handler = (call) => call.method === 'POST' && lamps.handler(call) && reply(status);
      const { report } = await tryApi(lamps.paths, [saveAndFail, lamps.handler], { include: { methods: ['POST'] } });
      // Those that hold no mark cannot be told from a user's own, and are only reported.
      expect(report.leftovers.map(({ key }) => key)).toEqual(lamps.rows.map(({ id }) => id));
      expect(lamps.rows.length).toBeLessThan(report.operations[1]!.requests / 2);
    }
  });

  it('reports each row that outlives a delete that succeeded', async () => {
    const lamps = lampsWith();
    const lying: Handler = ({ method }) => method === 'DELETE' && reply(204);
    const { report } = await tryApi(lamps.paths, [lying, lamps.handler], { include: { methods: ['POST'] } });
    expect(report.leftovers.map(({ key }) => key)).toEqual(lamps.rows.map(({ id }) => id));
    expect(report.summary).toContain(`${lamps.rows.length} rows from POST /lamps: GET /lamps/{id} still shows it`);
  });

  it('deletes by a list of ids in the body of a POST, and by nothing else', async () => {
    const lamps = lampsWith([{ id: 1, name: 'Desk' }]);
    const filter = record({ lamp_ids: listOf(integer), all: { type: 'boolean' } }, []);
    const paths = {
      '/lamps': lamps.paths['/lamps'],
      '/lamps/delete': { post: { requestBody: bodyOf(filter), responses: { 204: {} } } },
    };
    const remove: Handler = ({ parts, body }) => {
      if (parts[1] !== 'delete') return;
      const kept =
        body?.all || !body?.lamp_ids?.length ? [] : lamps.rows.filter(({ id }) => !body.lamp_ids.includes(id));
      return reply(204, void lamps.rows.splice(0, Infinity, ...kept));
    };
    const { unreached } = await tryApi(paths, [remove, lamps.handler]);
    expect([unreached, lamps.rows]).toEqual([[], [{ id: 1, name: 'Desk' }]]);
  });

  it('deletes by an id in the query', async () => {
    const lamps = lampsWith([{ id: 1, name: 'Desk' }]);
    const remove = {
      parameters: [{ name: 'id', in: 'query', required: true, schema: integer }],
      responses: { 204: {} },
    };
    const byQuery: Handler = (call) =>
      call.method === 'DELETE' && lamps.handler({ ...call, parts: ['lamps', String(call.query.get('id'))] });
    const { unreached } = await tryApi({ '/lamps': { ...lamps.paths['/lamps'], delete: remove } }, [
      byQuery,
      (call) => call.method !== 'DELETE' && lamps.handler(call),
    ]);
    expect([unreached, lamps.rows]).toEqual([[], [{ id: 1, name: 'Desk' }]]);
  });

  describe('of tokens', () => {
    const token = record({ name: text, secret: text });
    const create = { requestBody: bodyOf(record({ name: text })), responses: { 201: json(token), ...REFUSALS } };
    function tokens() {
      const rows: { name: string; secret: string }[] = [];
      let count = 0;
      const handler: Handler = ({ method, parts: [, secret], body }) => {
        const at = rows.findIndex((row) => row.secret === secret);
        if (method === 'GET') return secret === undefined ? reply(200, rows) : at >= 0 && reply(200, rows[at]);
        if (method === 'DELETE') return reply(200, void (at >= 0 && rows.splice(at, 1)));
        if (typeof body?.name !== 'string') return reply(400);
        return reply(201, rows[rows.push({ name: body.name, secret: `live-secret-${++count}` }) - 1]);
      };
      return { rows, handler };
    }
    const paths = (item: object) => ({
      '/tokens': { post: create, get: { responses: { 200: json(listOf(token)) } } },
      '/tokens/{token}': { parameters: [inPath('token')], ...item },
    });

    it('finds the field that a delete wants, though it answers 200 to any', async () => {
      const { rows, handler } = tokens();
      const { report } = await tryApi(paths({ delete: { responses: { 200: {} } } }), [handler], {
        include: { methods: ['DELETE'] },
      });
      expect([rows, report.failures, report.leftovers]).toEqual([[], [], []]);
    });

    it('names those that stay without their secrets', async () => {
      const { rows, handler } = tokens();
      const { report } = await tryApi(paths({ get: { responses: { 200: json(token), ...REFUSALS } } }), [handler]);
      expect(report.leftovers).toHaveLength(rows.length);
      expect(report.leftovers[0]?.name).toBe(rows[0]?.name);
      expect(JSON.stringify(report)).not.toContain('live-secret');
    });
  });

  it('removes a copy that an action made, and empties an archive', async () => {
    const [live, archived] = [new Set(['main']), new Set(['old'])];
    const flag = record({ name: text });
    const named = { requestBody: bodyOf(flag), responses: { 201: json(flag), ...REFUSALS } };
    const [list, remove] = [{ responses: { 200: json(listOf(flag)) } }, { responses: { 204: {}, ...REFUSALS } }];
    const paths = {
      '/flags': { get: list, post: named },
      '/flags/{name}': { get: { responses: { 200: json(flag), ...REFUSALS } }, delete: remove },
      '/flags/{name}/copy': { post: named },
      '/old/flags': { get: list },
      '/old/flags/{project}': { get: list },
      '/bin/{flagName}': { delete: remove },
    };
    const handler: Handler = ({ method, parts: [first, name = ''], body }) => {
      if (method === 'POST' && name && !live.has(name)) return reply(404);
      if (method === 'POST')
        return typeof body?.name === 'string' && body.name ? reply(201, live.add(body.name) && body) : reply(400);
      if (first === 'bin') return archived.delete(name) && reply(204);
      if (first === 'old' || !name)
        return reply(
          200,
          [...(first === 'old' ? archived : live)].map((one) => ({ name: one })),
        );
      return (
        live.has(name) &&
        (method === 'GET' ? reply(200, { name }) : reply(204, void (live.delete(name) && archived.add(name))))
      );
    };
    const { report } = await tryApi(paths, [handler], { include: { operations: ['/flags/{name}/copy'] }, maxCases: 0 });
    expect([report.operations[4]?.reached, [...live], [...archived], report.leftovers]).toEqual([
      true,
      ['main'],
      ['old'],
      [],
    ]);
  });
});

describe('the options', () => {
  const setUp = () => {
    const lamps = lampsWith();
    return { lamps, paths: { ...lamps.paths, '/wipe-logs': { post: { responses: { 200: done } } } } };
  };

  it('dryRun sends no write, and lists those that a run sends or skips', async () => {
    const { lamps, paths } = setUp();
    const { report, writes } = await tryApi(paths, [lamps.handler], { dryRun: true });
    expect([report.ok, writes(), report.writes]).toEqual([true, [], ['POST /lamps', 'DELETE /lamps/{id}']]);
    expect(report.summary).toMatch(/would send:\n {2}POST \/lamps\n[^]*would skip:\n {2}POST \/wipe-logs: /);
    const include = { operations: ['GET /lamps/{id}'] };
    expect((await tryApi(paths, [lamps.handler], { dryRun: true, include })).report.writes).toEqual(report.writes);
  });

  it('disposable reports the rows that an action made', async () => {
    const lamps = lampsWith();
    const paths = {
      ...lamps.paths,
      '/import': { post: { requestBody: bodyOf(record({ name: text })), responses: { 204: {} } } },
    };
    const importing: Handler = (call) =>
      call.parts[0] === 'import' && lamps.handler({ ...call, parts: ['lamps'] }) && reply(204);
    const { report } = await tryApi(paths, [importing, lamps.handler], { disposable: true, maxCases: 0 });
    expect(report.leftovers).toEqual(
      lamps.rows.map(({ id }) => expect.objectContaining({ key: id, route: 'POST /import' })),
    );
    expect(lamps.rows).not.toEqual([]);
  });

  it('disposable lifts neither an exclusion nor the loopback rule', async () => {
    const { lamps, paths } = setUp();
    const { writes } = await tryApi(paths, [lamps.handler, accept], {
      disposable: true,
      exclude: { operations: ['/wipe-*'] },
    });
    expect(new Set(writes().map(({ parts }) => parts[0]))).toEqual(new Set(['lamps']));
    await expect(tryApi(paths, [], { disposable: true, baseUrl: 'http://api.invalid' })).rejects.toThrow('loopback');
  });

  it("disposable puts a server's setting back, so that it spoils nothing", async () => {
    const mode = record({ isClosed: { type: 'boolean' } });
    const paths = {
      '/mode': { get: { responses: { 200: json(mode) } }, put: { requestBody: bodyOf(mode), responses: { 204: {} } } },
    };
    const states = [{ isClosed: false }];
    const handler: Handler = ({ method, body }) =>
      method === 'GET' ? reply(200, states.at(-1)) : reply(204, void states.push(body));
    await tryApi(paths, [handler], { disposable: true });
    expect(states).toContainEqual({ isClosed: true });
    expect(states.at(-1)).toEqual({ isClosed: false });
  });
});
