import { execFileSync } from 'node:child_process';
import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { failureOf } from '../../support/failure.js';
import { referee } from '../../support/referee.js';

const each = (schema: object, options = {}): any[] =>
  [1, 2, 3, 4, 5, 6].map((seed) => Fake(schema, { seed, ...options }).build());
const int = { type: 'integer' };
const text = { type: 'string' };

describe('only JSON', () => {
  const types = ['array', 'boolean', 'number', 'null', 'object', 'string'];

  it.each([
    { not: { type: types } },
    { allOf: types.map((type) => ({ not: { type } })) },
    { oneOf: [{}, { type: types }] },
    { if: { type: types }, then: false },
    { not: { anyOf: types.map((type) => ({ type })) } },
  ])('finds no value for %j', (mode) => {
    expect(each({ properties: { mode } })).toEqual(Array(6).fill({}));
    expect(failureOf(() => each(mode)).message).not.toMatch(/bigint|date|undefined|function|symbol/);
  });

  it('passes over listed values, examples and defaults that are not JSON', () => {
    expect(each({ enum: [1n, NaN, new Date(0), undefined, 'a'] })).toEqual(Array(6).fill('a'));
    const hinted = { default: new Date(0), examples: [1n] };
    for (const value of each(hinted, { defaults: true, examples: true })) expect(value).toBeTypeOf('string');
    expect(failureOf(() => each({ const: Infinity })).code).toBe('INVALID_SCHEMA');
  });
});

describe("keys that are also an object's members", () => {
  const bare = Object.assign(Object.create(null), { a: 1 });

  it.each([{ toString: 1 }, { valueOf: 1 }, { constructor: { a: 1 } }, bare])('may be listed: %j', (value) => {
    for (const schema of [
      { enum: [value] },
      { const: value },
      { allOf: [{ enum: [value, 2] }, { not: { const: 2 } }] },
    ])
      expect(JSON.stringify(each(schema)[0])).toBe(JSON.stringify(value));
    expect(each({ minItems: 2, uniqueItems: true, items: { enum: [value, {}] } })[0]).toHaveLength(2);
  });

  it('are absent unless the object has them', () => {
    expect(
      Fake({ properties: { a: { properties: { constructor: text } } } })
        .assign('a', {})
        .build(),
    ).toEqual({ a: {} });
    const needy = Fake({ properties: { a: { required: ['toString'] } } });
    expect(failureOf(() => needy.assign('a', {}).build()).code).toBe('INVALID_ASSIGNMENT');
  });
});

it('builds and validates where code cannot be generated', () => {
  const script = `import { Fake } from 'fluent-fake';
    const rows = Fake({ properties: { n: { const: 3 } } });
    console.log(rows.createCollection(200).build().at(-1).n);
    try { rows.assign('n', 4).build(); } catch (error) { console.log(error.code); }`;
  const flags = ['--disallow-code-generation-from-strings', '--input-type=module', '-e', script];
  expect(execFileSync(process.execPath, flags, { encoding: 'utf8' })).toBe('3\nINVALID_ASSIGNMENT\n');
});

describe('a keyword with a value of the wrong type', () => {
  it('is honoured where its meaning is plain', () => {
    for (const list of each({ uniqueItems: 'yes', minItems: 3, items: { enum: [1, 2, 3] } }))
      expect(list.sort()).toEqual([1, 2, 3]);
    expect(each({ ...int, exclusiveMinimum: true })[0]).toBeTypeOf('number');
    expect(each({ ...text, nullable: 'true' }, { nulls: 1 })[0]).toBeNull();
    const properties = { a: { required: 'true' }, b: { $ref: '#/definitions/b' }, c: { required: false } };
    expect(Object.keys(each({ properties, definitions: { b: { required: true } } }, { optionals: 0 })[0])).toEqual([
      'a',
      'b',
    ]);
    const dependent = Fake({ properties: { x: { dependencies: { a: 'b' } } } });
    expect(failureOf(() => dependent.assign('x', { a: 1 }).build()).path).toBe('x.b');
  });

  it.each(
    Object.entries({
      uniqueItems: 'sometimes',
      nullable: [],
      minimum: '5',
      exclusiveMinimum: 'true',
      required: [{}],
      additionalProperties: 'false',
      dependentRequired: { a: true },
      then: 5,
      anyOf: [null],
      $anchor: 1,
    }),
  )('is otherwise refused: %s', (keyword, value) => {
    const error = failureOf(() => each({ type: 'object', [keyword]: value }));
    expect([error.code, error.message]).toEqual(['INVALID_SCHEMA', expect.stringContaining(keyword)]);
  });
});

it.each(
  [
    [{ required: ['a'], additionalProperties: false }, 'additionalProperties required'],
    [{ required: ['a'], unevaluatedProperties: false }, 'unevaluatedProperties required'],
    [{ required: ['a'], patternProperties: { a: false } }, 'patternProperties required'],
    [{ required: ['ab'], propertyNames: { maxLength: 1 } }, 'propertyNames required'],
    [{ required: ['a', 'b'], maxProperties: 1 }, 'required maxProperties'],
    [{ minProperties: 1, additionalProperties: false }, 'minProperties additionalProperties'],
    [{ minProperties: 2, maxProperties: 1 }, 'minProperties maxProperties'],
    [{ minItems: 2, maxItems: 1 }, 'minItems maxItems'],
    [{ minItems: 2, items: [{}], additionalItems: false }, 'minItems additionalItems'],
    [{ minItems: 3, uniqueItems: true, items: { type: 'boolean' } }, 'minItems uniqueItems'],
    [{ items: text, contains: int }, 'items contains'],
  ]
    .map(([schema, keywords]): [object, string] => [
      { type: /tems/.test(String(keywords)) ? 'array' : 'object', ...(schema as object) },
      keywords as string,
    ])
    .concat([
      [{ ...text, enum: [1] }, 'type enum'],
      [{ enum: [1], const: 2 }, 'enum const'],
      [{ const: 'a', minLength: 2 }, 'const minLength'],
      [{ ...int, minimum: 9, exclusiveMaximum: 3 }, 'minimum exclusiveMaximum'],
      [{ ...int, minimum: 1, maximum: 4, multipleOf: 5 }, 'minimum maximum multipleOf'],
      [{ ...text, minLength: 2, maxLength: 1 }, 'minLength maxLength'],
      [{ ...text, pattern: '^a{5}$', maxLength: 3 }, 'pattern maxLength'],
      [{ ...text, format: 'uuid', maxLength: 3 }, 'format maxLength'],
      [{ allOf: [text, int] }, 'type allOf'],
      [{ ...text, not: text }, 'type not'],
      [{ anyOf: [] }, 'anyOf'],
    ]),
)('names the keywords that clash in %j', (schema, keywords) => {
  const { message } = failureOf(() => each(schema));
  for (const keyword of keywords.split(' ')) expect(message).toContain(`"${keyword}"`);
});

describe('data in place of a schema', () => {
  it.each([
    { id: 1, name: 'Ada', address: { city: 'Oslo', type: 'home' } },
    { id: 7, title: 'Hello', description: 'A post' },
    { id: 'o1', total: 3, items: [{ sku: 'a' }] },
    { users: [{ name: 'Ada' }] },
  ])('is refused: %j', (data) => expect(failureOf(() => each(data)).message).toContain('is not a schema'));

  it.each([
    {},
    { description: 'Anything', version: 1 },
    { Order: { type: 'object' } },
    { const: { a: 1 } },
    { $id: 'a', b: 1, c: 2 },
  ])('is told from %j', (schema) => expect(each(schema)).toHaveLength(6));
});

describe('tight schemas', () => {
  const character = { ...text, minLength: 1, maxLength: 1 };
  const having = (key: string) => ({ properties: { [key]: int } });
  const anyOf = ['a', 'b', 'c', 'd'].map(having);
  const upTo = (maximum: number) => ({ ...int, minimum: 1, maximum });

  it.each([
    { type: 'array', uniqueItems: true, minItems: 120, items: character },
    { type: 'array', uniqueItems: true, minItems: 600, items: { ...text, pattern: '^[^a-z]$' } },
    { type: 'object', minProperties: 150, propertyNames: character },
    { type: 'array', uniqueItems: true, minItems: 6, prefixItems: [6, 5, 4, 3, 2, 1].map(upTo) },
    { type: 'array', uniqueItems: true, minItems: 3, prefixItems: [{ enum: [1, 2] }, { enum: [2, 3] }, { const: 3 }] },
    { type: 'object', anyOf, minProperties: 4, unevaluatedProperties: false },
    { type: 'object', anyOf, required: ['a', 'c'], unevaluatedProperties: false },
    { type: 'object', ...having('a'), not: { ...having('a'), unevaluatedProperties: false } },
    { type: 'object', ...having('a'), not: { ...having('a'), unevaluatedProperties: { not: { const: 77 } } } },
    {
      type: 'array',
      items: int,
      not: { prefixItems: [int, int, int, int, int, int], unevaluatedItems: { maximum: 5000 } },
    },
  ])('builds %j', (schema) => {
    const isValid = referee(schema);
    for (const value of each(schema)) expect(isValid(value)).toBe(true);
  });

  it('keeps to ASCII while that lasts', () => {
    for (const list of each({ uniqueItems: true, minItems: 95, items: character }))
      expect(list.join('')).toMatch(/^[ -~]{95}$/);
  });
});
