import { openapi } from 'fluent-fake/openapi';
import { describe, expect, test } from 'vitest';
import { failureOf } from '../support/failure.js';
import { frozen, integer, record, shop, text } from './documents.js';

const api = openapi(shop, { seed: 1 });
const getPet = api.operation('getPet');

describe('operations', () => {
  test('are listed, and found by id or route', () => {
    expect(api.operations.map(({ route }) => route).slice(0, 3)).toEqual([
      'GET /pets',
      'POST /pets',
      'GET /pets/{petId}',
    ]);
    expect(api.operation('get /pets/{petId}')).toBe(getPet);
    expect(getPet).toMatchObject({ id: 'getPet', method: 'GET', path: '/pets/{petId}', statuses: ['200', 'default'] });
  });

  test('a status falls back to its range and then to the default', () => {
    expect(api.operation('addPet').response(409).build()).toHaveProperty('reason');
    expect(getPet.response(500).build()).toHaveProperty('reason');
    expect(api.operation('GET /pets/mine').response().build()).toBe('mine');
  });

  test('an own seed fixes the stream, and a default seed gives a repeatable series', () => {
    expect(getPet.response(200, { seed: 5 }).build()).toEqual(getPet.response(200, { seed: 5 }).build());
    const series = ({ schema } = openapi(shop, { seed: 2 })) => [schema('Pet').build(), schema('Pet').build()];
    expect(series()).toEqual(series());
    expect(series()[0]).not.toEqual(series()[1]);
  });

  test.each<[string, string, () => unknown]>([
    ['UNKNOWN_OPERATION', 'did you mean "getPet"', () => api.operation('getPets')],
    ['UNKNOWN_OPERATION', 'did you mean "GET /pets/{petId}"', () => api.operation('GET /pets/{id}')],
    ['UNKNOWN_OPERATION', 'did you mean "GET /pets/{petId}"', () => api.operation('GET /pets/7')],
    ['INVALID_SCHEMA', 'await it', () => openapi(Promise.resolve(shop))],
    ['INVALID_OPTION', 'choose from baseUrl', () => getPet.request({ parameters: {} } as never)],
    ['UNKNOWN_OPERATION', 'did you mean "Pet"', () => api.schema('pet')],
    ['UNKNOWN_OPERATION', 'no schema "constructor"', () => api.schema('constructor')],
    ['UNKNOWN_OPERATION', 'choose from 201, 4XX', () => api.operation('addPet').response(200)],
    ['UNKNOWN_OPERATION', 'has no body', () => getPet.requestBody()],
    ['INVALID_ARGUMENT', 'status first', () => getPet.response({ seed: 1 } as never)],
    ['INVALID_OPTION', 'application/json', () => getPet.response(200, { contentType: 'text/csv' })],
    ['INVALID_OPTION', 'did you mean "overrides"', () => openapi(shop, { override: {} } as never)],
    ['INVALID_SCHEMA', 'parse the file first', () => openapi('shop.yaml' as never)],
    ['INVALID_SCHEMA', 'use Fake(schema)', () => openapi({ type: 'object' })],
    ['INVALID_SCHEMA', 'version "1.2"', () => openapi({ swagger: '1.2' })],
  ])('%s: %s', (code, words, action) => {
    expect(failureOf(action)).toMatchObject({ code, message: expect.stringContaining(words) });
  });
});

describe('checkResponse', () => {
  const pet = { id: 1, name: 'Rex', kind: 'dog' };
  const check = async (id: string, response: Response) =>
    (await api.operation(id).checkResponse(response)).map(({ path, keyword }) => `${path} ${keyword}`);

  test('passes a good response and leaves it unread', async () => {
    const response = Response.json(pet);
    expect(await check('getPet', response)).toEqual([]);
    expect(await response.json()).toEqual(pet);
    await expect(check('getPet', response)).rejects.toThrow('before reading it');
  });

  test('reports each faulty field, and a leaked secret', async () => {
    const response = Response.json({ id: '1', kind: 'fish', secret: 'x' });
    expect(await check('getPet', response)).toEqual([
      'body.id type',
      'body.kind enum',
      'body.secret type',
      'body.name required',
    ]);
  });

  test('goes on after a faulty element', async () => {
    const { id, name } = pet;
    const response = Response.json({ id, name, toys: [1] });
    expect((await check('getPet', response)).sort()).toEqual(['body.kind required', 'body.toys.0 type']);
  });

  test.each<[string, string, Response]>([
    ['status status', 'addPet', Response.json(pet)],
    ['headers.X-Total required', 'listPets', Response.json([])],
    ['headers.X-Total minimum', 'listPets', Response.json([], { headers: { 'x-total': '-1' } })],
    ['headers.content-type contentType', 'getPet', new Response('<p>')],
    ['body syntax', 'getPet', new Response('{', { headers: { 'content-type': 'application/json; charset=utf-8' } })],
    ['body required', 'getPet', new Response(null)],
  ])('reports %s', async (issue, id, response) => {
    expect(await check(id, response)).toEqual([issue]);
  });
});

describe('Swagger 2.0', () => {
  const list = (name: string, collectionFormat?: string) => ({
    name,
    in: 'query',
    type: 'array',
    items: integer,
    collectionFormat,
  });
  const pet = { $ref: '#/definitions/Pet' };
  const old = openapi(
    frozen({
      swagger: '2.0',
      host: 'old.test',
      basePath: '/v2',
      paths: {
        '/pets': {
          get: { parameters: [list('a'), list('b', 'multi'), list('c', 'pipes'), list('d', 'tsv')], responses: {} },
          post: { parameters: [{ name: 'pet', in: 'body', schema: pet }], responses: { 200: { schema: pet } } },
          put: { parameters: [{ $ref: '#/parameters/photo' }], responses: { 204: {} } },
        },
      },
      parameters: { photo: { name: 'photo', in: 'formData', type: 'file', required: true } },
      definitions: {
        Pet: { ...record({ kind: text, note: { ...text, 'x-nullable': true } }), discriminator: 'kind' },
        Cat: { allOf: [pet] },
      },
    }),
  );

  test('lists follow their collectionFormat', async () => {
    const request = old.operation('GET /pets').request({ query: { a: [1, 2], b: [1, 2], c: [1, 2], d: [1, 2] } });
    expect(request.url).toBe('https://old.test/v2/pets?a=1,2&b=1&b=2&c=1%7C2&d=1%092');
    expect((await old.fetch(request)).status).toBe(200);
  });

  test('bodies have their discriminator and x-nullable', () => {
    expect(old.operation('POST /pets').requestBody({ nulls: 1 }).build()).toEqual({ kind: 'Cat', note: null });
  });

  test('a file makes the form multipart', async () => {
    const request = old.operation('PUT /pets').request();
    expect((await old.fetch(request)).status).toBe(204);
    expect((await request.formData()).get('photo')).toBeInstanceOf(Blob);
  });
});
