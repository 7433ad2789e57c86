import { describe, expect, it } from 'vitest';
import { openapi } from '../../src/openapi/index.js';
import { around, documentOf, integer, json, record, text, to } from './documents.js';

function answering(
  response: object,
  { body, schemas = {}, version = '3.2.0' }: { body?: unknown; schemas?: object; version?: string } = {},
) {
  const paths = { '/a': { get: { responses: { 200: response, 404: json(text) } } } };
  const api = openapi(documentOf(paths, schemas, version), { seed: 1, overrides: { 'GET /a': { body } } });
  return { api, get: (prefer = '') => api.fetch('/a', { headers: { prefer } }) };
}
const as = (type: string, media: object) => ({ content: { [type]: media } });

describe('XML', () => {
  const root = (properties: object) => ({ ...record(properties), xml: { name: 'p' } });
  const xmlOf = async (schema: object, body: unknown, version = '3.2.0') => {
    const { get } = answering(as('application/xml', { schema }), {
      body,
      schemas: { Book: record({ title: text }) },
      version,
    });
    return (await (await get()).text()).replace(/^<\?.*?\?>/, '');
  };

  it('names an element after its component from OpenAPI 3.2 on', async () => {
    const [schema, body] = [root({ best: to('Book') }), { best: { title: 'A' } }];
    expect(await xmlOf(schema, body)).toBe('<p><Book><title>A</title></Book></p>');
    expect(await xmlOf(schema, body, '3.1.0')).toBe('<p><best><title>A</title></best></p>');
  });

  it('declares the namespace of attributes once, and marks null', async () => {
    const attribute = { ...integer, xml: { nodeType: 'attribute', prefix: 's', namespace: 'urn:s' } };
    expect(
      await xmlOf(root({ m: attribute, n: attribute, a: { type: ['string', 'null'] } }), { m: 1, n: 2, a: null }),
    ).toBe(
      '<p xmlns:s="urn:s" s:m="1" s:n="2"><a xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"></a></p>',
    );
  });

  it.each(['example=one', 'dynamic=false'])('serves a serialised example for %s', async (prefer) => {
    const media = { schema: root({ a: text }), examples: { one: { serializedValue: '<p><a>Mine</a></p>' } } };
    expect(await (await answering(as('application/xml', media)).get(prefer)).text()).toBe('<p><a>Mine</a></p>');
  });
});

it('fills the data of an event by its contentSchema, and makes an event of plain text', async () => {
  const data = { ...text, contentMediaType: 'application/json', contentSchema: to('Tick') };
  const schemas = { Tick: record({ count: { const: 7 } }) };
  const typed = answering(as('text/event-stream', { itemSchema: record({ data }) }), { schemas });
  expect(await (await typed.get()).text()).toMatch(/^(data: \{"count":7\}\n\n)+$/);
  expect(await (await answering(as('text/event-stream', { schema: text }), { body: 'a\nb' }).get()).text()).toBe(
    'data: a\ndata: b\n\n',
  );
});

it('sends each cookie on a line of its own, and checks them so', async () => {
  const lang = 'en; Expires=Wed, 09 Jun 2021 10:18:14 GMT';
  const schema = record({ lang: { const: lang }, theme: { const: 'dark' } });
  const { api, get } = answering({ headers: { 'Set-Cookie': { required: true, explode: true, schema } } });
  const response = await get();
  expect(response.headers.getSetCookie()).toEqual([`lang=${lang}`, 'theme=dark']);
  expect(await api.operation('GET /a').checkResponse(response)).toEqual([]);
});

it.each([
  ['respond-async; code=404', 200],
  ['note="a, code=404"', 200],
  ['code=""', 200],
  ['wait=5, CODE = "404"', 404],
  ['code=404, code=200', 404],
])('reads Prefer: %s', async (prefer, status) => {
  expect((await answering(json(text)).get(prefer)).status).toBe(status);
});

it('names a part by its Content-Disposition', async () => {
  const headers = { 'Content-Disposition': { required: true, schema: { const: 'form-data; name="caption"' } } };
  const schema = { type: 'array', minItems: 1, prefixItems: [text], items: false };
  const post = {
    requestBody: as('multipart/form-data', { schema, prefixEncoding: [{ headers }] }),
    responses: { 204: {} },
  };
  const request = openapi(documentOf({ '/a': { post } }, {}, '3.2.0'))
    .operation('POST /a')
    .request();
  expect([...(await request.formData()).keys()]).toEqual(['caption']);
});

it('sends an additional operation with its own capitals, and finds it by any', async () => {
  const api = openapi(
    documentOf({ '/a': { additionalOperations: { Refresh: { responses: { 204: {} } } } } }, {}, '3.2.0'),
  );
  const request = api.operation('REFRESH /a').request();
  expect([request.method, (await api.fetch(request)).status]).toEqual(['Refresh', 204]);
});

it('reads readOnly: yes, and ignores what is neither yes nor no', () => {
  const bodyWith = (readOnly: string) =>
    openapi(around({ It: record({ id: { ...integer, readOnly } }) }))
      .operation('it')
      .requestBody<object>()
      .build();
  expect([bodyWith('yes'), bodyWith('no')].map(Object.keys)).toEqual([[], ['id']]);
  expect(bodyWith('mostly')).toHaveProperty('id');
});

it('tells a body that is too deep from one that is no JSON', async () => {
  const init = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: '['.repeat(300) + ']'.repeat(300),
  };
  expect((await (await openapi(around({ It: {} })).fetch('/it', init)).json()).detail).toMatch(
    /must not be nested more than/,
  );
});
