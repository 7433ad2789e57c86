import { describe, expect, test } from 'vitest';
import { openapi } from '../../src/openapi/index.js';
import { documentOf, json, text } from './documents.js';

/** Each operation answers with its own path and the variables that it received. */
function apiOf(paths: string[], more: object = {}, parameters: object[] = []) {
  const items = Object.fromEntries(paths.map((path) => [path, { get: { parameters, responses: { 200: json({}) } } }]));
  const overrides = Object.fromEntries(
    paths.map((path) => [`GET ${path}`, (call: { path: object }) => Response.json([path, call.path])]),
  );
  const api = openapi({ ...documentOf(items), ...more }, { seed: 1, overrides });
  const reach = async (url: string | Request) => {
    const response = await api.fetch(url);
    return response.ok ? response.json() : response.status;
  };
  return { api, reach };
}

describe('paths', () => {
  test.each([
    [['/jobs', '/jobs/'], '/jobs/', '/jobs/', {}],
    [['/jobs/', '/jobs'], '/jobs', '/jobs', {}],
    [['/jobs'], '/jobs/', '/jobs', {}],
    [['/a/mine/', '/a/{id}'], '/a/mine', '/a/{id}', { id: 'mine' }],
    [['/{name}.{type}', '/{name}.json'], '/a.json', '/{name}.json', { name: 'a' }],
    [['/a?do=x', '/a', '/a?do=y'], '/a?do=y', '/a?do=y', {}],
    [['/a?do=x', '/a'], '/a', '/a', {}],
    [['/{proxy+}', '/a/{id}'], '/a/b', '/a/{id}', { id: 'b' }],
    [['/{proxy+}', '/a/{id}'], '/a/b/c/', '/{proxy+}', { proxy: 'a/b/c/' }],
    [['/{+name}/tags', '/{*rest}'], '/a/b/tags', '/{+name}/tags', { name: 'a/b' }],
    [['/{a+}/x/{b+}'], '/p/q/x/r/s', '/{a+}/x/{b+}', { a: 'p/q', b: 'r/s' }],
    [['/{name=books/*}', '/{name=shelves/*}'], '/shelves/s', '/{name=shelves/*}', { name: 'shelves/s' }],
    [['/{name=ops/**}', '/{name=ops/**}:stop'], '/ops/a/b:stop', '/{name=ops/**}:stop', { name: 'ops/a/b' }],
  ])('among %j, %s reaches %s', async (paths, url, path, variables) => {
    expect(await apiOf(paths).reach(url)).toEqual([path, variables]);
  });

  test('a variable that spans segments may also be named as the template spells it', async () => {
    const paths = { '/{proxy+}': { get: { responses: { 200: {} } } } };
    const overrides = { 'GET /{proxy+}': ({ path }: any) => Response.json(path['proxy+']) };
    const api = openapi({ openapi: '3.1.0', paths }, { overrides });
    const request = api.operations[0]!.request({ path: { 'proxy+': 'a/b' } });
    expect(await (await api.fetch(request)).json()).toBe('a/b');
  });

  test('a request for a variable that spans segments follows its pattern and keeps its slashes', async () => {
    const path = '/v1/{name=shelves/*/books/*}:move';
    const { api, reach } = apiOf([path], {}, [{ name: 'name', in: 'path', schema: text }]);
    const operation = api.operation(`GET ${path}`);
    expect(operation.request().url).toMatch(/\/v1\/shelves\/[^/]+\/books\/[^/]+:move$/);
    const name = 'shelves/a b/books/c?';
    expect(await reach(operation.request({ path: { name } }))).toEqual([path, { name }]);
    expect(await reach('/v1/shelves/a:move')).toBe(404);
  });

  test('only a server variable without an enum takes any value', async () => {
    const variables = { port: { default: '80' }, tenant: { default: 'demo' }, v: { default: '1', enum: ['1', '2'] } };
    const { api, reach } = apiOf(['/a'], { servers: [{ url: 'https://x.test:{port}/{tenant}/v{v}', variables }] });
    expect([await reach('/acme/v2/a'), await reach('/acme/v3/a')]).toEqual([['/a', {}], 404]);
    expect(api.operation('GET /a').request().url).toBe('https://x.test:80/demo/v1/a');
  });
});

test.each([
  [['302', 'default'], 302],
  [['304', 'default'], 200],
  [['304', '307'], 307],
  [['3XX', '404'], 302],
  [['302', '2XX'], 200],
])('the usual status among %j is %i', async (statuses, usual) => {
  const responses = Object.fromEntries(statuses.map((status) => [status, {}]));
  expect((await openapi(documentOf({ '/a': { get: { responses } } })).fetch('/a')).status).toBe(usual);
});

describe('media types', () => {
  const offering = (content: object) => openapi(documentOf({ '/a': { get: { responses: { 200: { content } } } } }));
  const faults = async (content: object, type: string, body: string) => {
    const response = new Response(body, { headers: { 'content-type': type } });
    return (await offering(content).operation('GET /a').checkResponse(response)).map(({ keyword }) => keyword);
  };
  const [V1, V2] = ['application/json; v=1', 'application/json; v=2'];

  test.each([
    [[V1, V2], 'application/json;V="2"', V2],
    [['application/json', V2], V2, V2],
    [['application/json', 'text/plain'], 'application/json;q=0, */*', 'text/plain'],
    [['application/json', 'text/plain'], '*/*;q=0.9, application/json;Q=0.1', 'text/plain'],
    [['text/plain', 'application/json'], '*/*', 'application/json'],
    [['application/json', 'image/*'], 'image/webp', 'image/webp'],
    [['*/*'], 'text/html', 'application/json'],
  ])('of %j, Accept: %s gets %s', async (types, accept, chosen) => {
    const api = offering(Object.fromEntries(types.map((type) => [type, { schema: text }])));
    expect((await api.fetch('/a', { headers: { accept } })).headers.get('content-type')).toBe(chosen);
  });

  test('parameters choose the schema, but a charset rules nothing out', async () => {
    const content = { [V1]: { schema: { const: 1 } }, [`${V2}; charset=ascii`]: { schema: { const: 2 } } };
    expect(await faults(content, 'application/json;charset=utf-8;v=2', '2')).toEqual([]);
    expect(await faults(content, 'application/json;v=1', '2')).toEqual(['enum']);
    expect(await faults(content, 'application/json;v=3', '2')).toEqual(['contentType']);
  });

  test('under */* a file is sent as bytes', async () => {
    const response = await offering({ '*/*': { schema: { ...text, format: 'binary' } } }).fetch('/a');
    expect(response.headers.get('content-type')).toBe('application/octet-stream');
  });

  test('under */* a page is no object, though it is a string', async () => {
    expect(await faults({ '*/*': { schema: { type: 'object' } } }, 'text/html', '<p>')).toEqual(['syntax']);
    expect(await faults({ '*/*': { schema: { type: 'object' } } }, 'text/plain', '{}')).toEqual([]);
    expect(await faults({ '*/*': { schema: text } }, 'text/html', '<p>')).toEqual([]);
    expect(await faults({ '*/*': {} }, 'text/html', '<p>')).toEqual([]);
  });
});
