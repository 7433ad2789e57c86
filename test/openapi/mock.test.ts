import { openapi, type ApiOptions } from 'fluent-fake/openapi';
import { describe, expect, test } from 'vitest';
import { failureOf } from '../support/failure.js';
import { around, documentOf, integer, json, record, shop, text, to } from './documents.js';

const api = openapi(shop, { seed: 1 });
const { fetch } = api;
const posting = (body: unknown): RequestInit => ({
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});
const bodyOf = async (response: Promise<Response>): Promise<any> => (await response).json();
const pet = { name: 'Rex', kind: 'dog', secret: 'x' };

describe('routing', () => {
  test.each(['https://eu.shop.test/v1/pets/7', 'http://other.test/pets/7', '/v1/pets/7/'])('finds %s', async (url) => {
    expect(await bodyOf(fetch(url))).toMatchObject({ id: 7 });
  });

  test.each(['/v2/pets/7', '/owners/ann/pets/7'])('knows no other base path, as in %s', async (url) => {
    expect((await fetch(url)).status).toBe(404);
  });

  test('takes the base path from the option baseUrl, as requests do', async () => {
    const proxied = openapi(shop, { baseUrl: 'http://other.test/proxy/v9' });
    const request = proxied.operation('getPet').request({ path: { petId: 7 } });
    expect(request.url).toMatch('http://other.test/proxy/v9/pets/7');
    expect(await bodyOf(proxied.fetch(request))).toMatchObject({ id: 7 });
    expect((await proxied.fetch('/v1/pets/7')).status).toBe(404);
    expect(failureOf(() => openapi(shop, { baseUrl: '/v9' })).code).toBe('INVALID_OPTION');
  });

  test('says what it takes', async () => {
    await expect(fetch({ url: '/pets' } as never)).rejects.toThrow('takes a Fetch Request or a URL');
  });

  test('a literal path beats a variable', async () => {
    expect(await bodyOf(fetch('/pets/mine'))).toBe('mine');
  });

  test('a segment may hold several variables', async () => {
    const file = json(record({ name: text, type: text }));
    const files = openapi(documentOf({ '/files/{name}.{type}': { get: { responses: { 200: file } } } }));
    expect(await bodyOf(files.fetch('/files/a.b%20c.txt'))).toEqual({ name: 'a.b c', type: 'txt' });
  });

  test('HEAD is GET without the body', async () => {
    const response = await fetch('/pets?limit=1', { method: 'HEAD' });
    expect([response.status, response.headers.has('x-total'), response.body]).toEqual([200, true, null]);
  });

  test('an unknown path is 404, and an unknown method 405', async () => {
    expect(await bodyOf(fetch('/pet'))).toMatchObject({ status: 404, detail: expect.stringContaining('"/pets"') });
    const response = await fetch('/pets/7', { method: 'PUT' });
    expect([response.status, response.headers.get('allow')]).toEqual([405, 'GET, DELETE']);
  });
});

describe('validation', () => {
  test.each<[string[], string, RequestInit?]>([
    [['path.petId type'], '/pets/%zz'],
    [['query.limit required'], '/pets'],
    [['query.limit maximum'], '/pets?limit=51'],
    [['query.limit type'], '/pets?limit=1&limit=2'],
    [['body.kind enum', 'body.name required'], '/pets', posting({ kind: 'fish', secret: 'x' })],
    [['body required'], '/pets', { method: 'POST' }],
    [['body syntax'], '/pets', { ...posting(0), body: '{' }],
    [['body syntax'], '/pets', { ...posting(0), body: '['.repeat(1e5) + ']'.repeat(1e5) }],
    [['headers.content-type contentType'], '/pets', { method: 'POST', body: '{}' }],
  ])('answers 400 for %j', async (reasons, url, init) => {
    const response = await fetch(url, init);
    expect(response.status).toBe(400);
    expect((await response.json()).issues.map(({ path, keyword }: any) => `${path} ${keyword}`)).toEqual(reasons);
  });

  test('allowEmptyValue lets a parameter come without a value', async () => {
    const flag = (name: string, allowEmptyValue: boolean) => ({ name, in: 'query', allowEmptyValue, schema: integer });
    const flags = openapi(documentOf({ '/': { get: { parameters: [flag('a', true), flag('b', false)] } } }));
    const responses = await Promise.all(['/?a', '/?a=', '/?a=x', '/?b='].map((url) => flags.fetch(url)));
    expect(responses.map(({ status }) => status)).toEqual([200, 200, 400, 400]);
  });

  test('an unknown discriminator value is told the known ones', async () => {
    const It = { oneOf: [to('Cat'), to('Dog')], discriminator: { propertyName: 'kind' } };
    const pets = openapi(around({ It, Cat: record({ kind: text }), Dog: record({ kind: text }) }));
    const { detail } = await bodyOf(pets.fetch('/it', posting({ kind: 'Fish' })));
    expect(detail).toBe('body.kind must be one of ["Cat","Dog"]');
  });

  test('a client may send back a readOnly field', async () => {
    expect((await fetch('/pets', posting({ ...pet, id: 3 }))).status).toBe(201);
  });

  test('a valid request succeeds where only errors are documented', async () => {
    const terse = openapi(documentOf({ '/': { post: { responses: { 405: json(text) } } } }));
    const operation = terse.operation('POST /');
    const response = await terse.fetch(operation.request());
    expect([response.status, await operation.checkResponse(response)]).toEqual([200, []]);
    expect(await operation.checkResponse(new Response(null, { status: 500 }))).toMatchObject([{ path: 'status' }]);
  });

  test.each(api.operations)('$route keeps to its own contract', async (operation) => {
    const response = await fetch(operation.request());
    expect([response.ok, await operation.checkResponse(response)]).toEqual([true, []]);
  });
});

describe('answers', () => {
  test('depend on the seed and the request alone', async () => {
    const first = await bodyOf(fetch('/pets/1'));
    expect({ ...(await bodyOf(fetch('/pets/2'))), id: 1 }).not.toEqual(first);
    expect(await bodyOf(openapi(shop, { seed: 1 }).fetch('/v1/pets/1'))).toEqual(first);
    expect(await bodyOf(openapi(shop, { seed: 2 }).fetch('/pets/1'))).not.toEqual(first);
  });

  test.each([0, 1, 5])('echo posted fields, with %i nested records completed', async (length) => {
    const toys = Array.from({ length }, (_, at) => ({ label: `toy ${at}` }));
    const id = expect.any(Number);
    const expected = { id, name: 'Rex', kind: 'dog', toys: toys.map((toy) => ({ ...toy, id })) };
    expect(await bodyOf(fetch('/pets', posting({ ...pet, toys, unknown: 1 })))).toEqual(expected);
  });

  test('echo only what fits, also within a data wrapper', async () => {
    const user = record({ id: integer, team_id: text, name: { ...text, maxLength: 3 }, city: text, data: text });
    const post = { requestBody: json({}), responses: { 200: json(record({ data: user })) } };
    const users = openapi(documentOf({ '/teams/{teamId}/users/{userId}': { post } }));
    const { data } = await bodyOf(users.fetch('/teams/4/users/9', posting({ name: 'Too long', city: 'Oslo' })));
    expect(data).toMatchObject({ id: 9, team_id: '4', city: 'Oslo', name: expect.stringMatching(/^.{0,3}$/) });
  });

  test('echo a long id exactly or not at all', async () => {
    const idFor = async (schema: object) => {
      const get = { parameters: [{ name: 'id', in: 'path', schema }], responses: { 200: json(record({ id: text })) } };
      return (await bodyOf(openapi(documentOf({ '/{id}': { get } }), { seed: 1 }).fetch('/1234567890123456789'))).id;
    };
    expect(await idFor(text)).toBe('1234567890123456789');
    expect(await idFor(integer)).not.toMatch(/^123456789/);
  });

  test('echo beside a field named data that is no wrapper', async () => {
    const get = { responses: { 200: json(record({ name: text, data: record({ size: integer }) })) } };
    const blobs = openapi(documentOf({ '/blobs': { post: { ...get, requestBody: json({}) } } }));
    expect(await bodyOf(blobs.fetch('/blobs', posting({ name: 'a' })))).toMatchObject({ name: 'a' });
  });

  test('echo a variable into each element of a list', async () => {
    const names = (await bodyOf(fetch('/owners/ann/pets'))).map(({ name }: any) => name);
    expect(new Set(names)).toEqual(new Set(['ann']));
  });

  test('follow Accept, and use the example where there is no schema', async () => {
    const content = { 'text/plain': { schema: { enum: ['hi'] } }, 'application/json': { example: { hi: 1 } } };
    const greeter = openapi(documentOf({ '/': { get: { responses: { 200: { content } } } } }));
    expect(await bodyOf(greeter.fetch('/'))).toEqual({ hi: 1 });
    const headers = { accept: 'application/json;q=0.5, text/*' };
    expect(await (await greeter.fetch('/', { headers })).text()).toBe('hi');
  });
});

describe('overrides', () => {
  const getWith = (getPet: NonNullable<ApiOptions['overrides']>[string]) =>
    openapi(shop, { overrides: { getPet } }).fetch('/pets/7');

  test('a partial body merges over the echoes', async () => {
    expect(await bodyOf(getWith({ body: { name: 'Rex' } }))).toMatchObject({ id: 7, name: 'Rex' });
    expect(await bodyOf(getWith({ body: { id: 8 } }))).toMatchObject({ id: 8 });
  });

  test('a function sees parsed values, and picks a status', async () => {
    const response = await getWith(async ({ path }) => ({ status: 404, headers: { 'x-id': typeof path.petId } }));
    expect([response.status, response.headers.get('x-id')]).toEqual([404, 'number']);
    expect(await response.json()).toEqual({ reason: expect.any(String) });
  });

  test('a builder may stand for the body', async () => {
    const body = api.operation('getPet').response().assign('name', 'Rex');
    expect(await bodyOf(getWith({ body }))).toMatchObject({ name: 'Rex' });
  });

  test('a Response is sent as it is, each time', async () => {
    const down = new Response('down', { status: 503 });
    expect([await (await getWith(down)).text(), await (await getWith(down)).text()]).toEqual(['down', 'down']);
  });

  test('mistakes are errors, not responses', async () => {
    await expect(getWith({ body: { kind: 'fish' } })).rejects.toMatchObject({ code: 'INVALID_ASSIGNMENT' });
    await expect(getWith(() => Promise.reject(new Error('no')))).rejects.toMatchObject({ code: 'CALLBACK_FAILED' });
    expect(failureOf(() => getWith({ name: 'Rex' } as never)).message).toContain('{ status, headers, body }');
    expect(failureOf(() => openapi(shop, { overrides: { getPets: {} } })).code).toBe('UNKNOWN_OPERATION');
  });
});
