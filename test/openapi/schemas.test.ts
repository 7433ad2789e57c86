import { defineModule } from 'fluent-fake';
import { openapi } from 'fluent-fake/openapi';
import { describe, expect, test } from 'vitest';
import { failureOf } from '../support/failure.js';
import { around, documentOf, frozen, integer, record, shop, text, to } from './documents.js';

const itOf = (schemas: object, version?: string) =>
  openapi(frozen(around(schemas, version)), { seed: 1 }).operation('it');
const many = (schemas: object, options = {}): any[] =>
  itOf(schemas).response(200, options).createCollection(40).build();
const faultsOf = async (schemas: object, body: unknown) =>
  (await itOf(schemas).checkResponse(Response.json(body))).map(({ path }) => path);

describe('readOnly and writeOnly', () => {
  test('each stays out of its direction, and a named schema has both', () => {
    const api = openapi(shop, { seed: 1 });
    const add = api.operation('addPet');
    const request = add.requestBody<any>().build();
    expect(Object.keys(request)).toEqual(['name', 'kind', 'secret', 'toys']);
    expect(Object.keys(request.toys[0])).toEqual(['label']);
    expect(Object.keys(add.response<object>(201).build())).toEqual(['id', 'name', 'kind', 'toys']);
    expect(Object.keys(api.schema<object>('Pet').build())).toEqual(['id', 'name', 'kind', 'secret', 'toys']);
  });

  const Base = record({ id: integer, name: text });
  const Marked = record({ id: { ...integer, readOnly: true }, name: text }, ['name']);
  test.each([
    ['required by a sibling', { allOf: [to('Marked'), { required: ['id'] }] }],
    ['required by the parent', { allOf: [to('Marked')], required: ['id'] }],
    ['marked by a sibling', { allOf: [to('Base'), { properties: { id: { readOnly: true } } }] }],
    ['marked beside a $ref', record({ id: { ...to('Count'), readOnly: true }, name: text })],
    ['marked behind allOf', record({ id: { allOf: [to('Id')] }, name: text })],
    ['required by an option', { ...Marked, anyOf: [{ required: ['id'] }] }],
    ['shown in an example', { ...Marked, example: { id: 1, name: 'Rex' } }],
  ])('a field that is %s stays out', (_name, It) => {
    const it = itOf({ It, Base, Marked, Count: integer, Id: { ...integer, readOnly: true } });
    expect(Object.keys(it.requestBody<object>({ examples: true }).build())).toEqual(['name']);
    expect(it.response().build()).toHaveProperty('id');
  });

  test('a mark from one heir leaves the shared base alone', () => {
    const It = record({ a: { allOf: [to('Base'), { properties: { id: { readOnly: true } } }] }, b: to('Base') });
    const { a, b } = itOf({ It, Base }).requestBody<any>().build();
    expect(['id' in a, 'id' in b]).toEqual([false, true]);
  });
});

describe('keywords of OpenAPI 3.0', () => {
  test('nullable adds null to the type', () => {
    const values = many({ It: { ...text, nullable: true } }, { nulls: 0.5 });
    expect(new Set(values.map((value) => value === null))).toEqual(new Set([true, false]));
  });

  test('null beside an enum that omits it is accepted, not made', async () => {
    const It = { ...text, enum: ['a'] };
    expect(many({ It: { ...It, nullable: true } }, { nulls: 1 })).not.toContain(null);
    expect(await faultsOf({ It: { ...It, nullable: true } }, null)).toEqual([]);
    expect(await faultsOf({ It }, null)).toEqual(['body']);
  });

  test.each([
    to('Owner'),
    { allOf: [to('Owner')] },
    { type: 'object', allOf: [to('Owner')] },
    { oneOf: [to('Owner'), text] },
  ])('nullable beside %j allows null', async (rest) => {
    const schemas = { It: record({ owner: { ...rest, nullable: true } }), Owner: record({ name: text }) };
    const builder = itOf(schemas).requestBody<any>();
    const isNull = ({ value }: { value: any }) => value?.owner === null;
    expect(builder.assign('owner', null).build()).toEqual({ owner: null });
    expect([builder.boundaries().some(isNull), builder.invalid().some(isNull)]).toEqual([true, false]);
    expect(many(schemas, { nulls: 1 })).toContainEqual({ owner: null });
    expect(many(schemas)).not.toContainEqual({ owner: null });
    expect(await faultsOf(schemas, { owner: null })).toEqual([]);
    expect(await faultsOf({ ...schemas, It: record({ owner: rest }) }, { owner: null })).toEqual(['body.owner']);
  });

  test('a nullable reference ends a recursion: absent if it may be, or else null', () => {
    const parent = { nullable: true, allOf: [to('It')] };
    expect(many({ It: record({ parent }) })[0]).toEqual({ parent: null });
    expect(many({ It: record({ parent }, []) })[0]).toEqual({});
  });

  test('boolean bounds are exclusive', () => {
    const It = { ...integer, minimum: 1, maximum: 3, exclusiveMinimum: true, exclusiveMaximum: false };
    expect(new Set(many({ It }))).toEqual(new Set([2, 3]));
  });

  test('properties may be named like keywords', () => {
    const names = ['id', 'nullable', 'discriminator', '$ref', 'definitions', '__proto__'];
    const It = record(Object.fromEntries(names.map((name) => [name, text])));
    expect(Object.keys(many({ It })[0])).toEqual(names);
  });
});

describe('discriminators', () => {
  const discriminator = { propertyName: 'kind' };
  const heirsOf = (name: string) => ({
    Cat: { allOf: [to(name), record({ lives: integer })] },
    Dog: { allOf: [to(name), record({ breed: text })] },
  });
  const shapes = (schemas: object) =>
    new Set(many(schemas).map(({ kind, ...rest }) => `${kind}: ${Object.keys(rest).join()}`));

  test('a mapping names some options, and the rest go by their own names', () => {
    const mapping = { kitten: to('Cat').$ref, tom: 'Cat' };
    const It = { oneOf: [to('Cat'), to('Dog')], discriminator: { ...discriminator, mapping } };
    expect(shapes({ It, ...heirsOf('Pet'), Pet: record({ kind: text }) })).toEqual(
      new Set(['kitten: lives', 'tom: lives', 'Dog: breed']),
    );
  });

  test.each([
    ['lists no options', {}],
    ['also lists its heirs', { oneOf: [to('Cat'), to('Dog')] }],
  ])('a parent that %s stands for its heirs', async (_name, options) => {
    const schemas = { It: { ...record({ kind: text }), discriminator, ...options }, ...heirsOf('It') };
    expect(shapes(schemas)).toEqual(new Set(['Cat: lives', 'Dog: breed']));
    expect(openapi(around(schemas)).schema('Dog').build()).toEqual({ kind: 'Dog', breed: expect.any(String) });
    expect(await faultsOf(schemas, { kind: 'Cat', breed: 'pug' })).toEqual(['body.lives']);
  });

  test("an option's own enum beats its name", () => {
    const [Cat, Dog] = ['cat', 'dog'].map((kind) => record({ kind: { enum: [kind] } }));
    expect(shapes({ It: { oneOf: [to('Cat'), to('Dog')], discriminator }, Cat, Dog })).toEqual(
      new Set(['cat: ', 'dog: ']),
    );
  });

  test('assigning the tag picks the option', () => {
    const it = itOf({ It: { ...record({ kind: text }), discriminator }, ...heirsOf('It') });
    expect(it.requestBody().assign('kind', 'Cat').build()).toEqual({ kind: 'Cat', lives: expect.any(Number) });
  });
});

describe('references', () => {
  test('other documents are read from "schemas", each with its own relative references', () => {
    const schemas = {
      'parts/pet.yaml': { Pet: record({ id: { $ref: '#/Id' }, tag: { $ref: 'tag.yaml' } }), Id: { readOnly: true } },
      'parts/tag.yaml': { enum: ['good'] },
    };
    const document = around({ It: { $ref: './parts/pet.yaml#/Pet' } });
    expect(openapi(document, { schemas }).operation('it').requestBody().build()).toEqual({ tag: 'good' });
    expect(failureOf(() => openapi(document).schema('It').build()).message).toContain('nothing is fetched');
  });

  test('a dereferenced document may hold cycles', () => {
    const It = record({ id: { ...integer, readOnly: true }, name: text });
    Object.assign(It.properties, { parent: It });
    const body = itOf({ It }).requestBody<any>({ recursion: 1 }).build();
    expect(body).toEqual({ name: expect.any(String), parent: { name: expect.any(String) } });
  });

  test('$id, $anchor and $dynamicRef hold in OpenAPI 3.1', () => {
    const list = { type: 'array', minItems: 1, maxItems: 1, items: { $dynamicRef: '#item' } };
    const schemas = {
      It: record({ a: { $ref: 'https://x.test/a' }, b: { $ref: '#bee' }, c: to('Sevens') }),
      A: { $id: 'https://x.test/a', $ref: '#/$defs/one', $defs: { one: { const: 1 } } },
      B: { $anchor: 'bee', const: 2 },
      List: { $id: 'https://x.test/list', ...list, $defs: { item: { $dynamicAnchor: 'item' } } },
      Sevens: { $id: 'https://x.test/sevens', $ref: 'list', $defs: { item: { $dynamicAnchor: 'item', const: 7 } } },
    };
    expect(itOf(schemas, '3.1.0').response().build()).toEqual({ a: 1, b: 2, c: [7] });
  });

  test('a reference to itself is an error, not a hang', () => {
    expect(failureOf(() => many({ It: to('It') })).code).toMatch(/UNSATISFIABLE|LIMIT_EXCEEDED/);
    const document = documentOf({ '/a': { $ref: '#/paths/~1a' } });
    expect(failureOf(() => openapi(document)).message).toContain('leads back to itself');
  });

  test("rules match on the document's own schema objects", () => {
    const owner = shop.components.schemas['Pet' as never];
    const rules = defineModule({ id: 'pets', configure: (it) => it.when({ owner, property: 'name' }).use('Rex') });
    const api = openapi(shop, { modules: [rules] });
    expect(api.operation('getPet').response().build()).toMatchObject({ name: 'Rex' });
  });

  test("a component's name gives its fields their meaning", () => {
    const api = openapi(documentOf({}, { User: record({ name: text, firstName: text, lastName: text }) }));
    const { name, firstName, lastName } = api.schema<any>('User').build();
    expect(name).toBe(`${firstName} ${lastName}`);
  });
});
