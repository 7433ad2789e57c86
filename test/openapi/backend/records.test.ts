import { describe, expect, it } from 'vitest';
import { openapi, type BackendOptions } from '../../../src/openapi/index.js';
import { documentOf, integer, json, record, text } from '../documents.js';
import { clientOf, crud, formWith, forum, gives, id, inPath, listOf, takes, takesFile } from './forum.js';

const apiOf = (paths: object) => openapi(documentOf(paths, {}, '3.2.0'), { seed: 1 });
const start = (paths: object, options?: BackendOptions) => clientOf(apiOf(paths).backend({ count: 3, ...options }));
const fields = { label: text, colour: text, size: integer };
const mine = { label: 'Mine', colour: 'red', size: 3 };
const Code = record({ id, ...fields });

describe('a record is found by its shape', () => {
  it.each([
    [
      'under one odd name',
      record({ nonce: text, entry: record(fields) }),
      { nonce: 'n', entry: mine },
      record({ entry: Code }),
      { entry: mine },
    ],
    ['under two', record({ a: record(fields) }), { a: mine }, record({ note: text, b: Code }), { b: mine }],
    [
      'with a field beside it',
      record({ size: integer, spec: record({ label: text, colour: text }) }),
      { size: 3, spec: { label: 'Mine', colour: 'red' } },
      Code,
      mine,
    ],
    [
      'under a name that an envelope has',
      record({ discount: record(fields) }),
      { discount: mine },
      record({ discount: Code }),
      { discount: mine },
    ],
    [
      'with fields that an envelope has',
      record({ alert: record({ status: text, message: text }) }),
      { alert: { status: 'up', message: 'Mine' } },
      record({ alert: record({ id, status: text, message: text }) }),
      { alert: { status: 'up', message: 'Mine' } },
    ],
    ['under the name of one of its fields', record({ label: record(fields) }), { label: mine }, Code, mine],
    [
      'in another spelling',
      record({ pet_name: text }),
      { pet_name: 'Rex' },
      record({ id, petName: text }),
      { petName: 'Rex' },
    ],
    [
      'under the name of one of its two fields',
      record({ note: record({ note: text, title: text }) }),
      { note: { note: 'a', title: 'b' } },
      record({ id, note: text, title: text }),
      { note: 'a', title: 'b' },
    ],
    [
      'with a field that repeats its own name',
      record({ address: record({ address: text, city: text }) }),
      { address: { address: 'a', city: 'b' } },
      record({ id, address: record({ address: text, city: text }) }),
      { address: { address: 'a', city: 'b' } },
    ],
    ['nested only in the answer', record(fields), mine, record({ id, spec: record(fields) }), { spec: mine }],
    [
      'in one option of a union',
      record(fields),
      mine,
      { anyOf: [record({ id, deleted: { const: true } }), record({ id, ...fields, kind: text })] },
      mine,
    ],
  ])('%s', async (_name, input, sent, output, shown) => {
    const paths = crud('codes', output, input);
    const send = start({ ...paths, '/codes': { post: takes(input, output, 201) } });
    const { headers } = await send('POST /codes', sent);
    expect((await send(`GET ${headers.get('location')}`)).body).toMatchObject(shown);
  });

  it('and a nested object of its own is not taken for it', async () => {
    const shop = { name: text, address: record({ street: text, city: text, zip: text, land: text }) };
    const sent = { name: 'Mine', address: { street: 'a', city: 'b', zip: 'c', land: 'd' } };
    expect((await start(crud('shops', record(shop)))('POST /shops', sent)).body).toEqual(sent);
  });
});

describe('a key', () => {
  const [team, name] = [inPath('team', text), inPath('name', text)];

  it.each([[{}], [{ team: text }]])('may have an owner before it, where the record has %j', async (more) => {
    const Repo = record({ name: text, summary: text, ...more }, ['name', 'summary']);
    const send = start({
      '/repos': { get: gives(listOf(Repo)) },
      '/repos/{team}': { parameters: [team], get: gives(listOf(Repo)), post: takes(Repo, Repo, 201) },
      '/repos/{team}/{name}': { parameters: [team, name], get: gives(Repo) },
    });
    for (const owner of ['blue', 'red'])
      expect((await send(`POST /repos/${owner}`, { name: 'tools', summary: owner })).headers.get('location')).toMatch(
        `/repos/${owner}/tools`,
      );
    expect((await send('GET /repos/red/tools')).body.summary).toBe('red');
    expect((await send('GET /repos/green/tools')).status).toBe(404);
    expect((await send('GET /repos/blue')).body.filter((repo: any) => repo.name === 'tools')).toMatchObject([
      { summary: 'blue' },
    ]);
    const [first] = (await send('GET /repos')).body;
    expect(
      (await send(`GET /repos/${encodeURIComponent(first.team ?? 'any')}/${encodeURIComponent(first.name)}`)).body,
    ).toEqual(first);
  });

  it('from a short enum is free until a client has taken it', async () => {
    const type = { enum: ['size', 'age'] };
    const Rule = record({ type, config: text });
    const send = start({
      '/rules': { post: takes(Rule, Rule, 201) },
      '/rules/{rule}': { parameters: [inPath('rule', type)], get: gives(Rule) },
    });
    await send('POST /rules', { type: 'age', config: 'Mine' });
    expect((await send('POST /rules', { type: 'age', config: 'Again' })).status).toBe(409);
    expect((await send('GET /rules/age')).body.config).toBe('Mine');
  });

  it('that the path cannot take stays a field', async () => {
    const send = start(crud('pages', record({ slug: text, title: text }), record({ slug: text, title: text })));
    const { headers } = await send('POST /pages', { slug: 'about', title: 'Us' });
    expect((await send(`GET ${headers.get('location')}`)).body).toEqual({ slug: 'about', title: 'Us' });
  });
});

it('reads what a command such as verify has made', async () => {
  const send = start({
    '/verify': { post: takes(record(fields), Code) },
    '/verify/{id}': { parameters: [inPath('id')], get: gives(Code) },
  });
  const { body } = await send('POST /verify', mine);
  expect((await send(`GET /verify/${body.id}`)).body).toEqual({ id: 4, ...mine });
});

it('creates under any key of a parent whose list shows none', async () => {
  const codes = {
    parameters: [inPath('site', text)],
    post: { requestBody: json(Code), responses: { 201: json(Code), 404: {} } },
  };
  const send = start({
    '/sites': { get: gives({ type: 'object' }) },
    '/sites/{site}': { get: gives(Code) },
    '/sites/{site}/codes': codes,
  });
  expect((await send('POST /sites/north/codes', mine)).body).toMatchObject(mine);
});

it('gives no two of the first rows the same placeholder name', () => {
  const names = apiOf(crud('widgets', record({ id, name: text })))
    .backend({ count: 90 })
    .state.list('widgets')
    .map((row) => row.name);
  expect(new Set(names).size).toBe(90);
});

describe('a patch', () => {
  const Note = record({ id, title: text, note: { type: ['string', 'null'] }, extra: { type: 'object' } }, [
    'id',
    'title',
  ]);
  const patch = {
    requestBody: { content: { 'application/merge-patch+json': {}, 'application/json-patch+json': {} } },
    ...gives(Note),
  };
  const row = { id: 1, title: 'A', note: 'B', extra: { a: 1, list: [[1], [2]] } };
  const patched = (kind: string, sent: unknown) =>
    start({ '/notes/{id}': { parameters: [inPath('id')], get: gives(Note), patch } }, { rows: { notes: [row] } })(
      'PATCH /notes/1',
      sent,
      { 'content-type': `application/${kind}-patch+json` },
    );

  it('removes a member for null, unless the record must have it', async () => {
    expect((await patched('merge', { note: null, extra: { a: null } })).body).toEqual({
      id: 1,
      title: 'A',
      extra: { list: [[1], [2]] },
    });
    expect((await patched('merge', { title: null })).body.detail).toBe('body.title cannot be removed');
  });

  it.each([
    { op: 'move', from: '/extra/list/0', path: '/extra/list/0/0' },
    { op: 'remove', path: '/extra/list/length' },
    { op: 'add', path: '/extra/~2', value: 1 },
    { path: '/title', value: 'C' },
  ])('refuses the step %j', async (step) => {
    expect([400, 409]).toContain((await patched('json', [step])).status);
  });
});

describe('an upload', () => {
  const bytes = new Uint8Array([0x89, 0, 0xff, 13, 10]);
  const Stored = record({ id, filename: text, size: integer, mimeType: text, url: text, file: text });
  const paths = {
    ...crud('files', Stored),
    '/files': { post: takesFile('file', Stored) },
    '/files/{id}/content': {
      parameters: [inPath('id')],
      get: { responses: { 200: { content: { 'application/octet-stream': {} } } } },
    },
    '/upload': { post: takesFile('photo', record({ url: text })) },
  };

  it('is described by its row, and comes back under its name, also from a snapshot', async () => {
    const [backend, other] = [apiOf(paths).backend(), apiOf(paths).backend()];
    const { body } = await clientOf(backend)('POST /files', formWith('file', bytes, 'é plan.png', 'image/png'));
    expect(body).toMatchObject({ filename: 'é plan.png', size: 5, mimeType: 'image/png', file: body.url });
    expect(body.url).toMatch(/\/%C3%A9%20plan\.png$/);
    other.restore(JSON.parse(JSON.stringify(backend.snapshot())));
    for (const address of [body.url, `/files/${body.id}/content`]) {
      const response = await other.fetch(address);
      expect(new Uint8Array(await response.arrayBuffer())).toEqual(bytes);
      expect(response.headers.get('content-security-policy')).toBe('sandbox');
    }
  });

  it('goes into a nested record that is named for it', async () => {
    const Post = record({ id, photos: listOf(record({ url: text, size: integer })) });
    const { body } = await start({ ...crud('posts', Post), '/posts': { post: takesFile('photo', Post) } })(
      'POST /posts',
      formWith('photo', 'hello', 'a.png'),
    );
    expect(body.photos).toEqual([{ url: 'http://localhost/__mock/files/1/a.png', size: 5 }]);
  });

  it('may be the whole body, with the fields in the query', async () => {
    const parameters = ['filename', 'file'].map((name) => ({ name, in: 'query', schema: text }));
    const post = { parameters, requestBody: { content: { 'image/png': {} } }, ...gives(Stored) };
    const init = { method: 'POST', headers: { 'content-type': 'image/png' }, body: bytes };
    const response = await apiOf({ ...paths, '/files': { post } })
      .backend()
      .fetch('/files?filename=a.png&file=Mine', init);
    expect(await response.json()).toMatchObject({
      file: 'Mine',
      size: 5,
      url: 'http://localhost/__mock/files/1/a.png',
    });
  });

  it('has an address though it belongs to no row', async () => {
    const send = start(paths);
    const { url } = (await send('POST /upload', formWith('photo', 'hello', 'a.txt'))).body;
    expect((await send(`GET ${url}`)).body).toBe('hello');
  });

  it('becomes the picture of the row that it is sent to', async () => {
    const send = clientOf(openapi(forum, { seed: 1 }).backend(), { authorization: 'Bearer any' });
    const before = (await send('GET /me')).body;
    await send('POST /members/1/avatar', formWith('file', 'hello', 'me.png', 'image/png'));
    expect((await send('GET /me')).body).toEqual({ ...before, avatarUrl: 'http://localhost/__mock/files/1/me.png' });
  });

  it('is not echoed by the stateless mock', async () => {
    const { body } = await clientOf(apiOf(paths))('POST /files', formWith('file', 'the bytes', 'a.txt'));
    expect(body).toMatchObject({ filename: 'a.txt', size: 9 });
    expect(JSON.stringify(body)).not.toContain('the bytes');
  });
});

describe('both mocks', () => {
  const bothOf = (paths: object) => [apiOf(paths), apiOf(paths).backend({ count: 30 })].map((mock) => clientOf(mock));
  const direction = { enum: ['inbound', 'outbound'] };
  const Call = record({
    id,
    direction,
    seconds: { ...integer, minimum: 50, maximum: 70 },
    line: record({ kind: direction }),
  });

  it.each([
    ['direction', 'inbound', (call: any) => call.direction === 'inbound'],
    ['direction_ne', 'inbound', (call: any) => call.direction === 'outbound'],
    ['seconds_gt', '60', (call: any) => call.seconds > 60],
    ['lineKind', 'outbound', (call: any) => call.line.kind === 'outbound'],
  ])('obey %s=%s', async (name, value, holds) => {
    const get = { parameters: [{ name, in: 'query', schema: text }], ...gives(listOf(Call)) };
    for (const send of bothOf({ '/calls': { get } })) {
      const { body } = await send(`GET /calls?${name}=${value}`);
      expect([body.length > 0, body.every(holds)]).toEqual([true, true]);
    }
  });

  it('read the body of a QUERY', async () => {
    const query = takes(record({ direction, limit: integer }), listOf(Call));
    for (const send of bothOf({ '/calls': { get: gives(listOf(Call)), query } }))
      expect((await send('QUERY /calls', { direction: 'inbound', limit: 2 })).body).toMatchObject([
        { direction: 'inbound' },
        { direction: 'inbound' },
      ]);
  });

  const required = 'title is required';
  it.each([
    [{ type: 'object', additionalProperties: listOf(text) }, { title: ['is required'] }],
    [{ type: 'object', additionalProperties: text }, { title: 'is required' }],
    [record({ title: listOf(text), text: listOf(text) }, []), { title: ['is required'] }],
    [record({ body: listOf(text) }), { body: [required] }],
    [listOf(record({ field: text, message: text })), [{ field: 'title', message: required }]],
    [listOf(record({ loc: listOf(text), msg: text })), [{ loc: ['body', 'note', 'title'], msg: required }]],
    [
      listOf(record({ source: record({ pointer: text }), detail: text })),
      [{ source: { pointer: '/note/title' }, detail: required }],
    ],
  ])('name the wrong field in the errors %j', async (errors, expected) => {
    const post = {
      requestBody: json(record({ note: record({ title: text, text }) })),
      responses: { 201: {}, 400: json(record({ errors })) },
    };
    for (const send of bothOf({ '/notes': { post } })) {
      const { status, body } = await send('POST /notes', { note: { text: 'x' } });
      expect([status, body.errors]).toEqual([400, expected]);
    }
  });

  it('do not call a valid request for a WebSocket bad', async () => {
    const get = {
      parameters: [{ name: 'room', in: 'query', required: true, schema: text }],
      responses: { 101: {}, 400: json(record({ message: text })) },
    };
    for (const send of bothOf({ '/socket': { get } })) {
      await expect(send('GET /socket?room=a')).rejects.toThrow(/answers only 101/);
      expect((await send('GET /socket')).body.message).toBe('query.room is required');
    }
  });
});

describe("the stateless mock's 400", () => {
  const refusalIn = async (error: object) => {
    const post = { requestBody: json(record({ size: integer })), responses: { 201: {}, 400: error } };
    return (await clientOf(apiOf({ '/codes': { post } }))('POST /codes', { size: 'big' })).body;
  };

  it.each([json({}), json({ type: 'object' }), { content: { 'application/json': { example: { ok: false } } } }])(
    'has its detail and issues under %j',
    async (error) => {
      expect(await refusalIn(error)).toMatchObject({ detail: expect.any(String), issues: [{ path: 'body.size' }] });
    },
  );

  it('names the field in a list within a list', async () => {
    const details = listOf(record({ fieldViolations: listOf(record({ field: text })) }));
    const { error } = await refusalIn(json(record({ error: record({ details }) })));
    expect(error.details).toEqual([{ fieldViolations: [{ field: 'size' }] }]);
  });
});

it('answers 404 where no row matches and the list may not be empty', async () => {
  const parameters = [{ name: 'label', in: 'query', schema: text }];
  const get = { parameters, ...gives({ ...listOf(Code), minItems: 1 }) };
  const send = start({ ...crud('codes', Code), '/codes': { get } });
  expect([(await send('GET /codes')).status, (await send('GET /codes?label=none')).status]).toEqual([200, 404]);
});

it.each(['message', 'complaint'])('names the wrong field in an entry of unknown names, beside a %s', async (told) => {
  const Faults = record({ faults: { type: 'array', items: record({ code: text, input: text, [told]: text }) } });
  const post = takes(record({ title: text }), record({ id }));
  const paths = { '/notes': { post: { ...post, responses: { ...post.responses, 422: json(Faults) } } } };
  const { body } = await clientOf(openapi(documentOf(paths), { seed: 1 }).backend())('POST /notes', {});
  expect(body.faults).toMatchObject([{ input: 'title', [told]: 'title is required' }]);
});
