import { ja } from '@faker-js/faker';
import fc from 'fast-check';
import { openapi, type MockCall, type RequestOptions } from 'fluent-fake/openapi';
import { describe, expect, test } from 'vitest';
import { failureOf } from '../support/failure.js';
import { documentOf, integer, record, shop, text } from './documents.js';

const api = openapi(shop, { seed: 1 });
const list = { type: 'array', items: text };

/** Builds a request for one operation, and tells what the mock read from it. */
function sender(path: string, operation: object) {
  let call: MockCall | undefined;
  const overrides = { it: (received: MockCall) => void (call = received) };
  const own = openapi(documentOf({ [path]: { post: { operationId: 'it', ...operation } } }), { overrides });
  const request = (options: RequestOptions) => own.operation('it').request(options);
  async function send(options: RequestOptions) {
    const response = await own.fetch(request(options));
    expect(response.status).toBe(200);
    return call as MockCall;
  }
  return { request, send };
}

describe('styles', () => {
  const values = [
    [text, 'blue'],
    [list, ['blue', 'black']],
    [record({ R: integer, G: integer }), { R: 1, G: 2 }],
  ] as const;
  const places = { path: 'path', query: 'query', header: 'headers', cookie: 'cookies' } as const;

  test.each<[keyof typeof places, string, boolean, ...(string | undefined)[]]>([
    ['path', 'simple', false, 'blue', 'blue,black', 'R,1,G,2'],
    ['path', 'simple', true, 'blue', 'blue,black', 'R=1,G=2'],
    ['path', 'label', false, '.blue', '.blue,black', '.R,1,G,2'],
    ['path', 'label', true, '.blue', '.blue.black', '.R=1.G=2'],
    ['path', 'matrix', false, ';c=blue', ';c=blue,black', ';c=R,1,G,2'],
    ['path', 'matrix', true, ';c=blue', ';c=blue;c=black', ';R=1;G=2'],
    ['query', 'form', false, 'c=blue', 'c=blue,black', 'c=R,1,G,2'],
    ['query', 'form', true, 'c=blue', 'c=blue&c=black', 'R=1&G=2'],
    ['query', 'spaceDelimited', false, undefined, 'c=blue%20black', 'c=R%201%20G%202'],
    ['query', 'pipeDelimited', false, undefined, 'c=blue%7Cblack', 'c=R%7C1%7CG%7C2'],
    ['query', 'deepObject', true, undefined, undefined, 'c%5BR%5D=1&c%5BG%5D=2'],
    ['header', 'simple', false, 'blue', 'blue,black', 'R,1,G,2'],
    ['header', 'simple', true, 'blue', 'blue,black', 'R=1,G=2'],
    ['cookie', 'form', false, 'c=blue', 'c=blue,black', 'c=R,1,G,2'],
    ['cookie', 'form', true, 'c=blue', 'c=blue; c=black', 'R=1; G=2'],
  ])('%s, %s, explode %s', async (where, style, explode, ...texts) => {
    for (const [at, [schema, value]] of values.entries()) {
      if (texts[at] === undefined) continue;
      const listed = [{ name: 'c', in: where, style, explode, schema: { ...schema, enum: [value] } }];
      const generated = await sender(where === 'path' ? '/{c}' : '/', { parameters: listed }).send({});
      expect(generated[places[where]]).toEqual({ c: value });

      const parameters = [{ name: 'c', in: where, style, explode, schema }];
      const call = await sender(where === 'path' ? '/{c}' : '/', { parameters }).send({
        [places[where]]: { c: value },
      });
      const { url, headers } = call.request;
      expect(headers.get('c') ?? headers.get('cookie') ?? url.replace(/^http:\/\/localhost\/\??/, '')).toBe(texts[at]);
      expect(call[places[where]]).toEqual({ c: value });
    }
  });

  test('allowReserved leaves the characters that cannot split the value', async () => {
    const parameters = [{ name: 'to', in: 'query', allowReserved: true, schema: text }];
    const to = 'https://ann@example.com/a?b=%2F&c+d#e';
    const { request, query } = await sender('/', { parameters }).send({ query: { to } });
    expect(new URL(request.url).search).toBe('?to=https://ann@example.com/a?b%3D%2F%26c%2Bd%23e');
    expect(query).toEqual({ to: to.replace('%2F', '/') });
  });

  test('a value that the schema leaves open arrives as it was sent, not as a list', async () => {
    const schema = { type: 'object' };
    const parameters = [
      { name: 'any', in: 'query', schema: {} },
      { name: 'filter', in: 'query', style: 'deepObject', schema },
    ];
    const requestBody = { content: { 'application/x-www-form-urlencoded': { schema } } };
    const { send } = sender('/', { parameters, requestBody });
    const values = { query: { any: 'x', filter: { city: 'Oslo' } }, body: { one: 'a', two: ['b', 'c'] } };
    expect(await send({ ...values, seed: 1 })).toMatchObject(values);
  });

  test('nested values go in brackets or as JSON', async () => {
    const schema = record({ range: record({ from: integer }), tags: list });
    const parameters = [
      { name: 'a', in: 'query', style: 'deepObject', schema },
      { name: 'b', in: 'query', content: { 'application/json': { schema } } },
    ];
    const value = { range: { from: 1 }, tags: ['x'] };
    const { request, query } = await sender('/', { parameters }).send({ query: { a: value, b: value } });
    const expected = { 'a[range][from]': '1', 'a[tags][0]': 'x', b: JSON.stringify(value) };
    expect(Object.fromEntries(new URL(request.url).searchParams)).toEqual(expected);
    expect(query).toEqual({ a: value, b: value });
  });
});

describe('bodies', () => {
  const schema = record({
    name: text,
    age: integer,
    tags: list,
    home: record({ zip: integer }),
    photo: { ...text, format: 'binary' },
  });
  const types = ['application/json', 'application/x-www-form-urlencoded', 'multipart/form-data'];
  const content = Object.fromEntries(
    types.map((type) => [type, { schema, encoding: { photo: { contentType: 'image/png' } } }]),
  );
  const parameters = ['path', 'query', 'cookie'].map((where) => ({ name: 'v', in: where, schema: text }));
  const { request, send } = sender('/at/{v}', { parameters, requestBody: { content } });
  const body = { name: 'Rex', age: 3, tags: ['a', 'b'], home: { zip: 1 }, photo: 'bytes' };

  test('a form repeats lists and holds objects as JSON', async () => {
    const sent = await request({ body, contentType: types[1] }).text();
    expect(sent).toBe('name=Rex&age=3&tags=a&tags=b&home=%7B%22zip%22%3A1%7D&photo=bytes');
  });

  test('a multipart form has files, and is the same for a seed', async () => {
    const make = () => request({ seed: 1, contentType: types[2] });
    expect((await make().formData()).get('photo')).toMatchObject({ name: 'photo', type: 'image/png' });
    expect(await make().text()).toBe(await make().text());
  });

  test.each(types)('any text stays text in a path, a query, a cookie and %s', async (contentType) => {
    const syntax = ['\r\n', '\n', '--fluent-fake-boundary', '/../', 'é😀', '%2F', ...'"&=?#;,+% {['];
    const texts = fc.array(fc.constantFrom(...syntax, 'a', '1'), { minLength: 1 }).map((parts) => parts.join(''));
    const property = fc.asyncProperty(texts, async (v) => {
      const values = { path: { v }, query: { v }, cookies: { v }, body: { ...body, name: v, tags: [v] } };
      expect(await send({ ...values, contentType })).toMatchObject(values);
    });
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });

  test('XML follows the xml keywords', async () => {
    const tags = { ...list, xml: { wrapped: true }, items: { ...text, xml: { name: 'tag' } } };
    const pet = { ...record({ id: { ...integer, xml: { attribute: true } }, tags }), xml: { name: 'pet' } };
    const xml = sender('/', { requestBody: { content: { 'application/xml': { schema: pet } } } });
    const call = await xml.send({ body: { id: 1, tags: ['a<b'] } });
    expect(call.body).toContain('<pet id="1"><tags><tag>a&#60;b</tag></tags></pet>');
  });
});

describe('steering', () => {
  const listPets = api.operation('listPets');

  test("the URL is the first server's, unless baseUrl replaces it", () => {
    const getPet = api.operation('getPet');
    expect(getPet.request({ path: { petId: 7 } }).url).toBe('https://eu.shop.test/v1/pets/7');
    expect(getPet.request({ path: { petId: 7 }, baseUrl: 'http://own.test/api/' }).url).toBe(
      'http://own.test/api/pets/7',
    );
  });

  test('parameters can be set, left out, and added to', () => {
    const headers = { 'x-trace': 'abc', Authorization: 'Bearer t' };
    const request = listPets.request({ query: { limit: 5, search: undefined }, headers, cookies: { session: 's' } });
    expect(new URL(request.url).search).toBe('?limit=5');
    expect(Object.fromEntries(request.headers)).toEqual({
      authorization: 'Bearer t',
      cookie: 'session=s',
      'x-trace': 'abc',
    });
  });

  test('a body merges into what is generated', async () => {
    const request = api.operation('addPet').request({ body: { name: 'Rex' } });
    expect(await request.json()).toMatchObject({ name: 'Rex', secret: expect.any(String) });
  });

  test('a body without a name takes its meaning from the path', async () => {
    const content = { 'application/json': { schema: record({ name: text }) } };
    const request = sender('/products/{id}', { requestBody: { content } }).request({ seed: 1 });
    const other = sender('/users/{id}', { requestBody: { content } }).request({ seed: 1 });
    expect(await request.json()).not.toEqual(await other.json());
  });

  test('a header is sendable in any locale', () => {
    const parameters = [{ name: 'firstName', in: 'header', required: true, schema: text }];
    expect(sender('/', { parameters }).request({ locale: ja }).headers.get('firstName')).toMatch(/^[ -~]+$/);
  });

  const owners = api.operation('GET /owners/{name}/pets');
  const piped = sender('/', { parameters: [{ name: 'a', in: 'query', style: 'pipeDelimited', schema: list }] });
  test.each<[string, () => unknown]>([
    ['query.limit', () => listPets.request({ query: { limit: 0 } })],
    ['did you mean "limit"', () => listPets.request({ query: { limt: 1 } })],
    ['did you mean "baseUrl"', () => listPets.request({ baseURL: '' } as never)],
    ['absolute URL', () => listPets.request({ baseUrl: 'localhost:3000' })],
    ['forbids "id"', () => api.operation('addPet').request({ body: { id: 1 } })],
    ['takes no body', () => listPets.request({ body: {} })],
    ['one line', () => listPets.request({ headers: { 'X-Trace': 'a\r\nX-Admin: 1' } })],
    ['lead somewhere else', () => owners.request({ path: { name: '..' } })],
    ['would arrive as', () => piped.request({ query: { a: ['x|y'] } })],
  ])('refuses with "%s"', (words, action) => {
    expect(failureOf(action).message).toContain(words);
  });
});
