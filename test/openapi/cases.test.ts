import { openapi } from 'fluent-fake/openapi';
import { expect, test } from 'vitest';
import { documentOf, integer, record, shop, text } from './documents.js';

const api = openapi(shop, { seed: 1 });
const faultsOf = (id: string, from = api) =>
  from
    .operation(id)
    .cases()
    .flatMap(({ kind, path, keyword }) => (kind === 'invalid' ? [`${path} ${keyword}`] : []));

test.each(api.operations)('the mock refuses exactly the invalid cases of $route', async (operation) => {
  const cases = operation.cases();
  expect(cases[0]?.kind).toBe('valid');
  for (const { kind, label, request } of cases) {
    const { status } = await api.fetch(request);
    expect(status < 300 ? 'ok' : status, label).toBe(kind === 'invalid' ? 400 : 'ok');
  }
});

test('boundaries touch each end of a parameter', () => {
  const cases = api.operation('listPets').cases();
  const limits = cases
    .filter(({ kind }) => kind === 'boundary')
    .map(({ request }) => new URL(request.url).searchParams.get('limit'));
  expect(limits).toEqual(expect.arrayContaining(['1', '50']));
  expect(cases[0]?.kind).toBe('valid');
});

test('a fault that text hides, or that cannot be sent, is dropped', () => {
  const faults = ['query.limit maximum', 'query.limit minimum', 'query.limit required', 'query.limit type'];
  expect(new Set(faultsOf('listPets'))).toEqual(new Set(faults));
  expect(new Set(faultsOf('getPet'))).toEqual(new Set(['path.petId minimum', 'path.petId type']));
});

test('a JSON body keeps its wrong types, and a form does not', () => {
  expect(faultsOf('addPet')).toEqual(
    expect.arrayContaining(['body required', 'body.name type', 'body.name maxLength']),
  );
  const schema = record({ name: { ...text, minLength: 9 }, age: integer });
  const requestBody = { content: { 'application/x-www-form-urlencoded': { schema } } };
  const faults = faultsOf('POST /', openapi(documentOf({ '/': { post: { requestBody } } })));
  expect(faults).toEqual(expect.arrayContaining(['body.age type', 'body.name minLength']));
  expect(faults).not.toContain('body.name type');
});

test('each case has the base URL and the credentials that were given', () => {
  const cases = api.operation('addPet').cases({ baseUrl: 'http://own.test', headers: { authorization: 'Bearer t' } });
  const sent = cases.map(({ request }) => `${request.url} ${request.headers.get('authorization')}`);
  expect(new Set(sent)).toEqual(new Set(['http://own.test/pets Bearer t']));
});

test('a number is also tried as a word', () => {
  const urls = api
    .operation('getPet')
    .cases()
    .map(({ request }) => request.url);
  expect(urls).toContain('https://eu.shop.test/v1/pets/text');
});

test('cases vary a request that can be sent', () => {
  const parameters = [
    { name: 'name', in: 'path', schema: { enum: ['.', '..', '', 'a'] } },
    { name: 'page', in: 'query', schema: { ...integer, minimum: 1 } },
  ];
  for (const seed of [1, 2, 3, 4]) {
    const files = openapi(documentOf({ '/{name}': { get: { parameters } } }), { seed });
    expect(faultsOf('GET /{name}', files)).toContain('query.page minimum');
  }
});

test('a request that another operation on the same URL accepts is no invalid case', () => {
  const get = (schema: object) => ({ get: { parameters: [{ name: 'id', in: 'path', schema }] } });
  const twins = openapi(documentOf({ '/{id}': get({ ...integer, minimum: 1 }), '/{id}#any': get(integer) }));
  expect(new Set(faultsOf('GET /{id}', twins))).toEqual(new Set(['path.id type']));
});
