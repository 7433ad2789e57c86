import { openapi, type MockCall, type RequestOptions } from 'fluent-fake/openapi';
import { describe, expect, test } from 'vitest';
import { failureOf } from '../support/failure.js';
import { documentOf, integer, record, text } from './documents.js';

const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data';
const binary = { ...text, format: 'binary' };
const listOf = (items: object) => ({ type: 'array', items });
const orNull = (schema: object) => ({ anyOf: [schema, { type: 'null' }] });
const taking = (type: string, media: object) => ({ requestBody: { required: true, content: { [type]: media } } });

/** One operation, with a way to see both the request and what the mock read from it. */
function sender(operation: object, isSwagger = false) {
  let call: MockCall | undefined;
  const paths = { '/': { post: { operationId: 'it', ...operation } } };
  const overrides = { it: (received: MockCall) => void (call = received) };
  const api = openapi(isSwagger ? { swagger: '2.0', paths } : documentOf(paths, {}, '3.2.0'), { seed: 1, overrides });
  const it = api.operation('it');
  async function send(options?: RequestOptions) {
    expect((await api.fetch(it.request(options))).status).toBe(200);
    return call as MockCall;
  }
  const post = (type: string, body: string) =>
    api.fetch('/', { method: 'POST', headers: { 'content-type': type }, body });
  return { api, it, send, post };
}

describe('encoding', () => {
  test.each([FORM, MULTIPART])('a JSON field of %s is quoted, and read back', async (type) => {
    const json = { contentType: 'application/json' };
    const schema = record({ id: { const: '12' }, tags: listOf({ enum: ['a'] }) });
    const call = await sender(taking(type, { schema, encoding: { id: json, tags: json } })).send({
      body: { tags: ['a'] },
    });
    expect(Object.fromEntries(await call.request.formData())).toEqual({ id: '"12"', tags: '"a"' });
    expect(call.body).toEqual({ id: '12', tags: ['a'] });
  });

  test('files are told by their schema or their content type', async () => {
    const schema = record({ a: {}, b: orNull({ ...text, contentMediaType: 'application/pdf' }), c: text, d: text });
    const encoding = { c: { contentType: 'image/png, image/jpeg' } };
    const { it } = sender(taking(MULTIPART, { schema, encoding }));
    const form = await it.request({ body: { a: 'a', b: 'b' } }).formData();
    const types = [...form.values()].map((part) => (typeof part === 'string' ? 'text' : part.type));
    expect(types).toEqual(['application/octet-stream', 'application/pdf', 'image/png', 'text']);
  });

  test('parts go by position, nested, and with their headers', async () => {
    const schema = { type: 'array', prefixItems: [record({ n: integer }), listOf(integer)], items: binary };
    const prefixEncoding = [{}, { contentType: 'multipart/mixed' }];
    const itemEncoding = { contentType: 'image/*', headers: { 'X-Page': { required: true, schema: { const: 3 } } } };
    const body = [{ n: 1 }, [1, 2], 'dots'];
    const { send, post } = sender(taking('multipart/mixed', { schema, prefixEncoding, itemEncoding }));
    const call = await send({ body });
    expect(call.body).toEqual(body);
    expect(await call.request.text()).toContain('Content-Type: image/png\r\nx-page: 3\r\n\r\ndots');
    expect((await post('multipart/mixed; boundary=b', '--b\r\n\r\n{"n":"x"}\r\n--b--')).status).toBe(400);
  });

  test('Swagger nests lists, and gives each file a part', async () => {
    const m = { name: 'm', type: 'array', items: { ...listOf(integer), collectionFormat: 'pipes' } };
    const files = { name: 'files', in: 'formData', ...listOf({ type: 'file' }) };
    const { send } = sender({ parameters: [{ ...m, in: 'query' }, { ...m, in: 'formData' }, files] }, true);
    const values = { query: { m: [[1, 2], [3]] }, body: { m: [[4], [5, 6]], files: ['a,b', 'c'] } };
    const call = await send(values);
    expect(call).toMatchObject(values);
    expect(new URL(call.request.url).search).toBe('?m=1%7C2,3');
    expect((await call.request.formData()).get('m')).toBe('4,5|6');
  });
});

describe('bytes', () => {
  const bytes = Uint8Array.from({ length: 256 }, (_, at) => at);
  const bytesOf = async (source: Blob | Request) => new Uint8Array(await source.arrayBuffer());

  test.each([
    ['image/png', {}],
    ['*/*', { schema: binary }],
    ['application/octet-stream', { schema: { ...binary, maxLength: 256 } }],
    ['application/zip', { schema: { type: 'object' } }],
  ])('a whole body of %s arrives unchanged', async (type, media) => {
    for (const body of [bytes, bytes.buffer, new Blob([bytes])])
      expect(await bytesOf((await sender(taking(type, media)).send({ body })).request)).toEqual(bytes);
  });

  test('parts arrive unchanged, and a File keeps its name and type', async () => {
    const { send } = sender(taking(MULTIPART, { schema: record({ name: text, photos: listOf(binary) }) }));
    const call = await send({
      body: { name: 'Zoë', photos: [new File([bytes], 'a.gif', { type: 'image/gif' }), bytes] },
    });
    const photos = (await call.request.formData()).getAll('photos') as File[];
    expect(call.body).toMatchObject({ name: 'Zoë' });
    expect(photos[0]).toMatchObject({ name: 'a.gif', type: 'image/gif' });
    expect(await Promise.all(photos.map(bytesOf))).toEqual([bytes, bytes]);
  });

  test.each([
    ['a file of 256 bytes', MULTIPART, { ...binary, maxLength: 9 }],
    ['such as base64', 'application/json', text],
    ['such as base64', FORM, text],
  ])('are refused with "%s" in %s', (words, type, f) => {
    const { it } = sender(taking(type, { schema: record({ f }) }));
    expect(failureOf(() => it.request({ body: { f: bytes } })).message).toContain(words);
  });
});

describe('parameters', () => {
  test('a generated null is left out of a query and a form', () => {
    const parameters = [{ name: 'limit', in: 'query', schema: orNull(integer) }];
    const { it } = sender({ parameters, ...taking(FORM, { schema: record({ age: orNull(integer) }, []) }) });
    const request = it.request({ nulls: 1, optionals: 'always' });
    expect(new URL(request.url).search).toBe('');
    return expect(request.text()).resolves.toBe('');
  });

  test('a required object that is spread over the query may be empty, and repeats its lists', async () => {
    const schema = record({ page: integer, sort: listOf(text) }, []);
    const { api, send } = sender({ parameters: [{ name: 'pageable', in: 'query', required: true, schema }] });
    expect((await api.fetch('/', { method: 'POST' })).status).toBe(200);
    expect((await send({ query: { pageable: { sort: ['a', 'b'] } } })).request.url).toContain('?sort=a&sort=b');
  });

  test.each([
    [FORM, record({ a: text }), { a: 'x y' }, '?a=x%20y'],
    ['application/json', record({ a: text }), { a: '=&' }, '?%7B%22a%22%3A%22%3D%26%22%7D'],
    ['text/plain', text, 'a+b', '?a%2Bb'],
  ])('a querystring in %s is the whole query', async (type, schema, q, search) => {
    const call = await sender({ parameters: [{ name: 'q', in: 'querystring', content: { [type]: { schema } } }] }).send(
      { query: { q } },
    );
    expect([new URL(call.request.url).search, call.query]).toEqual([search, { q }]);
  });

  test('credentials and the cookie style are not escaped, and cannot add a cookie', async () => {
    const { it, send } = sender({ parameters: [{ name: 'c', in: 'cookie', style: 'cookie', schema: text }] });
    const call = await send({ cookies: { c: 'a%20b, c', sid: 's%3AYQ==', odd: 'a; b=1' } });
    expect(call.request.headers.get('cookie')).toBe('c=a%20b, c; sid=s%3AYQ==; odd=a%3B%20b%3D1');
    expect(call.cookies).toEqual({ c: 'a%20b, c' });
    expect(failureOf(() => it.request({ cookies: { c: 'a; b=1' } })).message).toContain('without ";"');
  });
});

test.each([
  ['application/jsonl', '{"data":"a\\nb","retry":5}\n', '{"data":1}\n'],
  ['application/json-seq', '\x1e{"data":"a\\nb","retry":5}\n', '\x1e{\n'],
  ['text/event-stream', 'retry: 5\ndata: a\ndata: b\n\n', ': comment\ndata: a\n\n'],
])('each record of %s is written and checked', async (type, sent, broken) => {
  const { send, post } = sender(taking(type, { itemSchema: record({ data: text, retry: integer }) }));
  const body = [{ data: 'a\nb', retry: 5 }];
  const call = await send({ body });
  expect([await call.request.text(), call.body]).toEqual([sent, body]);
  expect((await post(type, broken)).status).toBe(400);
});

test('XML follows nodeType', async () => {
  const as = (nodeType: string, schema: object = text) => ({ ...schema, xml: { nodeType } });
  const fields = {
    a: as('attribute'),
    t: as('text'),
    c: as('cdata'),
    n: as('none', record({ l: as('element', listOf(text)) })),
  };
  const { it } = sender(taking('application/xml', { schema: { ...record(fields), xml: { name: 'r' } } }));
  const request = it.request({ body: { a: '1', t: 'x', c: '<b>', n: { l: ['y'] } } });
  expect(await request.text()).toContain('<r a="1">x<![CDATA[<b>]]><l><l>y</l></l></r>');
});
