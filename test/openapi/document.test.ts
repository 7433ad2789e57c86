import { describe, expect, test } from 'vitest';
import { openapi } from '../../src/openapi/index.js';
import { around, documentOf, integer, json, record, text, to } from './documents.js';

const itOf = (schemas: object) => openapi(around(schemas, '3.2.0'), { seed: 1 }).operation('it');
const faultsOf = async (schemas: object, body: unknown) =>
  (await itOf(schemas).checkResponse(Response.json(body))).map(({ path }) => path);

test.each(['3.3.0', '3.10.0', '4.0.0'])('version %s is refused', (version) => {
  expect(() => openapi(documentOf({}, {}, version))).toThrow('3.0, 3.1 or 3.2');
});

test.each(['nullable', 'x-nullable'])('an unreadable %s is refused', (keyword) => {
  expect(() =>
    itOf({ It: { ...text, [keyword]: 'maybe' } })
      .response()
      .build(),
  ).toThrow('must be true or false');
});

describe('a discriminator', () => {
  const pets = (tagOf: (name: string) => object, more: object = {}) => ({
    It: { oneOf: [to('Cat'), to('Dog')], discriminator: { propertyName: 'kind', ...more } },
    Cat: record({ lives: integer, kind: tagOf('cat') }),
    Dog: record({ bark: integer, age: integer, kind: tagOf('dog') }),
  });

  test('gives the issues of the option that it names', async () => {
    expect(
      await faultsOf(
        pets(() => text),
        { kind: 'Dog', bark: 'x' },
      ),
    ).toEqual(['body.bark', 'body.age']);
    const own = pets((name) => ({ const: name }));
    expect(await faultsOf(own, { lives: 'x', kind: 'dog', bark: 1 })).toEqual(['body.age']);
  });

  test('sends an absent or unknown tag to its defaultMapping', async () => {
    const schemas = {
      ...pets(() => text, { defaultMapping: 'Other' }),
      Other: record({ kind: text, legs: integer }, ['legs']),
    };
    expect(await faultsOf(schemas, { legs: 1 })).toEqual([]);
    expect(await faultsOf(schemas, { kind: 'Fish', legs: 'x' })).toEqual(['body.legs']);
    expect(await faultsOf(schemas, { kind: 'Cat', legs: 1 })).toEqual(['body.lives']);
    const made = itOf(schemas).response<any>().createCollection(30).build();
    expect(new Set(made.map((pet: any) => (/^(Cat|Dog)$/.test(pet.kind) ? pet.kind : typeof pet.legs)))).toEqual(
      new Set(['Cat', 'Dog', 'number']),
    );
  });

  test('may have a subtype as its default, and reports a default that is missing', async () => {
    const It = { ...record({ kind: text }, []), discriminator: { propertyName: 'kind', defaultMapping: 'Other' } };
    const Cat = { allOf: [to('It'), record({ lives: integer })] };
    const schemas = { It, Cat, Other: { allOf: [to('It'), record({ legs: integer })] } };
    expect(await faultsOf(schemas, { kind: 'Fish', legs: 0 })).toEqual([]);
    expect(await faultsOf(schemas, {})).toEqual(['body.legs']);
    expect(() => itOf({ It, Cat }).response().createCollection(20).build()).toThrow('Other');
  });
});

describe('OpenAPI 3.2', () => {
  test('query and additionalOperations are served, with their bodies', async () => {
    const operation = { requestBody: { ...json(record({ n: integer })), required: true }, responses: { 200: {} } };
    const api = openapi(
      documentOf({ '/a': { query: operation, additionalOperations: { 'M-SEARCH': operation } } }, {}, '3.2.0'),
    );
    for (const method of ['QUERY', 'M-SEARCH']) {
      expect((await api.fetch(api.operation(`${method.toLowerCase()} /a`).request())).status).toBe(200);
      expect((await api.fetch('/a', { method })).status).toBe(400);
    }
  });

  test.each([{ dataValue: { n: 'hi' } }, { serializedValue: '{"n":"hi"}' }])('%j is an example', (example) => {
    const content = { 'application/json': { $ref: '#/components/mediaTypes/It' } };
    const components = { mediaTypes: { It: { schema: record({ n: text }), examples: { example } } } };
    const api = openapi({
      openapi: '3.2.0',
      paths: { '/a': { get: { responses: { 200: { content } } } } },
      components,
    });
    expect(api.operation('GET /a').response(200, { examples: true }).build()).toEqual({ n: 'hi' });
  });

  test.each([
    [text, 'p=a%20b'],
    [integer, 'p=71'],
    [{ type: 'array', items: integer }, 'p=1&p=2'],
  ])("a parameter's serializedValue is an example for %j", (schema, serializedValue) => {
    const parameters = [{ name: 'p', in: 'query', required: true, schema, examples: { one: { serializedValue } } }];
    const api = openapi(documentOf({ '/a': { get: { parameters } } }, {}, '3.2.0'), { examples: true });
    expect(new URL(api.operation('GET /a').request().url).search).toBe(`?${serializedValue}`);
  });

  test('each document is known by its $self', () => {
    const document = {
      ...around({ It: { $ref: 'shared#/A' }, B: { const: 1 } }, '3.2.0'),
      $self: 'https://x.test/api/main',
    };
    const shared = { $self: 'https://x.test/api/shared', A: { $ref: 'main#/components/schemas/B' } };
    expect(
      openapi(document, { schemas: { 'shared.yaml': shared } })
        .schema('It')
        .build(),
    ).toBe(1);
  });
});
