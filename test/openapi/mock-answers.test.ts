import { describe, expect, test } from 'vitest';
import { defineModule } from '../../src/index.js';
import { openapi, type ApiOptions } from '../../src/openapi/index.js';

type Row = Record<string, unknown>;
const [text, integer, flag] = [{ type: 'string' }, { type: 'integer' }, { type: 'boolean' }];
const object = (properties: Row) => ({ type: 'object', required: Object.keys(properties), properties });
const list = (items: object) => ({ type: 'array', items });
const body = (schema: object, type = 'application/json', more = {}) => ({
  description: '',
  content: { [type]: { schema, ...more } },
});
const query = (name: string, schema: object = integer) => ({ name, in: 'query', schema });
const id = { name: 'id', in: 'path', required: true, schema: integer };
const get = (schema: object, ...parameters: object[]) => ({ get: { parameters, responses: { 200: body(schema) } } });
const state = { enum: ['draft', 'live'] };
const book = object({
  id: integer,
  title: text,
  state,
  price: integer,
  tags: list(text),
  author: object({ id: integer }),
});

function mock(paths: object, options?: ApiOptions) {
  const api = openapi({ openapi: '3.0.3', paths }, { seed: 1, ...options });
  async function read<Body = Row>(url: string, init?: RequestInit): Promise<Body> {
    return (await (await api.fetch(url, init)).json()) as Body;
  }
  return { api, read };
}

describe('paging', () => {
  test('numbered pages have one total, cover it once and end', async () => {
    const page = object({ items: list(book), meta: object({ page: integer, total: integer, hasMore: flag }) });
    const { read } = mock({ '/books': get(page, query('limit'), query('page')) });
    type Page = { items: Row[]; meta: { page: number; total: number; hasMore: boolean } };
    const pages = await Promise.all([1, 2, 3, 4].map((n) => read<Page>(`/books?limit=20&page=${n}`)));
    const { total } = pages[0]!.meta;
    expect(pages.map(({ meta }) => meta)).toEqual(
      [1, 2, 3, 4].map((n) => ({ page: n, total, hasMore: n * 20 < total })),
    );
    expect(new Set(pages.flatMap(({ items }) => items.map((row) => row.id))).size).toBe(total);
    expect((await read<Page>('/books?limit=1&page=21')).items).toEqual([pages[1]!.items[0]]);
  });

  test.each([text, integer, { ...text, format: 'uuid' }])('a cursor of %j ends', async (cursor) => {
    const page = object({ data: list(book), total: integer, nextCursor: { ...cursor, nullable: true } });
    const { read } = mock({ '/books': get(page, query('cursor', cursor)) });
    let got = await read('/books');
    const rows = [got.data].flat();
    for (let n = 0; n < 9 && got.nextCursor !== null; n++) {
      got = await read(`/books?cursor=${String(got.nextCursor)}`);
      rows.push(...[got.data].flat());
    }
    expect([got.nextCursor, rows.length]).toEqual([null, got.total]);
  });

  test('the headers link to the next page and give the total', async () => {
    const headers = { Link: { schema: text }, 'X-Total-Count': { schema: integer } };
    const responses = { 200: { ...body(list(book)), headers } };
    const { api, read } = mock({ '/books': { get: { parameters: [query('limit'), query('offset')], responses } } });
    const first = (await api.fetch('/books?limit=5')).headers;
    expect(first.get('link')).toContain('<http://localhost/books?limit=5&offset=5>; rel="next"');
    expect(await read(`/books?offset=${Number(first.get('x-total-count')) - 2}`)).toHaveLength(2);
  });
});

describe('rows', () => {
  const filters = [query('state', state), query('tag', text), query('author_id'), query('minPrice'), query('q', text)];
  const { read } = mock({
    '/books': get(list(object({ id: integer, title: text, price: integer })), query('limit')),
    '/books/{id}': get(object({ book }), id),
    '/offers': get(list(book), ...filters),
  });

  test('show the filters', async () => {
    const rows = await read<Row[]>('/offers?state=draft&tag=old&author_id=4&minPrice=9000&q=whale');
    expect(rows.length).toBeGreaterThan(0);
    for (const row of rows) {
      expect(row).toMatchObject({ state: 'draft', author: { id: 4 } });
      expect(row.tags).toContain('old');
      expect(row.title).toContain('whale');
      expect(row.price).toBeGreaterThanOrEqual(9000);
    }
  });

  test('are the same in the list and in a wrapped detail', async () => {
    const rows = await read<Row[]>('/books?limit=4');
    expect(rows).toHaveLength(4);
    for (const row of rows) expect(await read(`/books/${String(row.id)}`)).toMatchObject({ book: row });
  });
});

describe('statuses and preferences', () => {
  const examples = { gone: { value: { ok: false, title: 'Gone', status: 404 } }, broken: { value: {} } };
  const responses = {
    200: body(object({ ok: flag, code: integer, error: { ...text, nullable: true }, data: book })),
    404: body(object({ ok: flag, title: text, status: integer }), 'application/json', { examples }),
  };
  const paths = { '/books/{id}': { get: { parameters: [id], responses } } };
  const { api, read } = mock(paths);
  const prefer = (value: string) => read('/books/1', { headers: { prefer: value } });
  const notFound = { ok: false, title: 'Not Found', status: 404 };

  test('a body agrees with its status', async () => {
    expect(await read('/books/3')).toMatchObject({ ok: true, code: 200, error: null, data: { id: 3 } });
    expect(await prefer('code=404')).toEqual(notFound);
    expect(await read('/books/1?__code=404')).toEqual(notFound);
    const errors = api.operation('GET /books/{id}').response<Row>(404);
    expect(errors.build()).toEqual(notFound);
    expect(errors.assign('status', 410).build().status).toBe(410);
    expect(errors.invalid().map(({ path }) => String(path))).toContain('status');
  });

  test.each(['code=404, example=gone', 'code=404; example="gone"', 'code=404, dynamic=false'])('%s', async (value) => {
    expect(await prefer(value)).toEqual(examples.gone.value);
  });

  test.each([
    ['code=418', 404, 'choose from 200, 404'],
    ['code=teapot', 422, 'must be a status'],
    ['dynamic=maybe', 422, 'true or false'],
    ['code=404, example=gon', 404, '"gone"'],
    ['code=404, example=broken', 500, 'breaks its schema'],
  ])('%s is refused', async (value, status, detail) => {
    const answer = await prefer(value);
    expect(answer.status).toBe(status);
    expect(answer.detail).toContain(detail);
  });

  test('validate: false answers an invalid request', async () => {
    expect((await api.fetch('/books/x')).status).toBe(400);
    expect((await mock(paths, { validate: false }).api.fetch('/books/x')).status).toBe(200);
  });
});

test.each([
  ['image/png', /^\x89PNG/],
  ['image/*', /^\x89PNG/],
  ['image/jpeg', /^\xff\xd8/],
  ['image/gif', /^GIF8/],
  ['image/webp', /^RIFF.{4}WEBP/s],
  ['image/svg+xml', /^<svg/],
  ['application/pdf', /^%PDF.*%%EOF\n$/s],
  ['application/zip', /^PK/],
  ['text/csv', /^id,name,email\r\n\d/],
])('%s is a real file with a fitting name', async (type, start) => {
  const response = {
    ...body({ ...text, format: 'binary' }, type),
    headers: { 'Content-Disposition': { schema: text } },
  };
  const { api } = mock({ '/file': { get: { responses: { 200: response } } } });
  const answer = await api.fetch('/file');
  expect(await api.operation('GET /file').checkResponse(answer)).toEqual([]);
  const bytes = Buffer.from(await answer.arrayBuffer());
  expect(bytes.toString('latin1')).toMatch(start);
  expect(answer.headers.get('content-disposition')).toMatch(/^attachment; filename="sample\.(?!bin|txt)\w+"$/);
});

test("each error of a list has the status, and the user's own rules win", () => {
  const responses = { 409: body(object({ errors: list(object({ status: text, title: text })) })) };
  const modules = [defineModule({ id: 'own', configure: (rules) => rules.when({ property: 'title' }).use('Taken') })];
  const { api } = mock({ '/books': { post: { responses } } }, { modules, arrayLength: 2 });
  const error = { status: '409', title: 'Taken' };
  expect(api.operation('POST /books').response(409).build()).toEqual({ errors: [error, error] });
});

test('a search pages the rows that sit deep in its answer, and its message tells of success', async () => {
  const answer = object({
    success: flag,
    message: text,
    found: object({ input: text, feeds: list(book), total: integer }),
  });
  const { read } = mock({ '/search': get(answer, query('limit'), query('page')) });
  const got = await read<{ found: { feeds: Row[] } }>('/search?limit=7');
  expect(got).toMatchObject({ success: true, message: 'OK' });
  expect(got.found.feeds).toHaveLength(7);
});

test('Date and Content-Location have the syntax of headers', async () => {
  const headers = { Date: { schema: text }, 'Content-Location': { schema: text } };
  const { api } = mock({ '/ping': { get: { responses: { 200: { description: '', headers } } } } });
  const got = (await api.fetch('/ping')).headers;
  expect(got.get('date')).toMatch(/^\w{3}, \d\d \w{3} \d{4} .* GMT$/);
  expect(got.get('content-location')).toMatch(/^\/\S+$/);
});
