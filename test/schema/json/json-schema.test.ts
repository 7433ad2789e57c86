import { Type } from '@sinclair/typebox';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import { Fake } from 'fluent-fake';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { failureOf } from '../../support/failure.js';
import { referee } from '../../support/referee.js';

const $schema = 'https://json-schema.org/draft/2020-12/schema';
const int = { type: 'integer' };
const many = (schema: any, options = {}): any[] =>
  Fake(schema, { seed: 1, ...options })
    .createCollection(25)
    .build();

describe('JSON Schema keywords', () => {
  it.each<[string, object]>([
    ['steps that must all hold', { ...int, allOf: [{ multipleOf: 6 }, { multipleOf: 35 }], not: { multipleOf: 4 } }],
    ['a decimal step', { type: 'number', multipleOf: 0.07, minimum: 100 }],
    ['a reference that is no URI', { type: 'string', oneOf: [{ format: 'uri' }, { format: 'uri-reference' }] }],
    ['the one number that is left', { ...int, minimum: 1, maximum: 300, not: { enum: [...Array(300).keys()] } }],
    [
      'options that differ by an optional tag and share a rich field',
      {
        oneOf: ['a', 'b', 'c'].map((kind) => ({
          type: 'object',
          properties: { meta: { $ref: '#/$defs/meta' }, kind: { const: kind } },
          required: ['meta'],
        })),
        $defs: {
          meta: {
            type: 'object',
            properties: Object.fromEntries(
              [...'abcdefghijkl'].map((key) => [key, { type: 'object', additionalProperties: int }]),
            ),
          },
        },
      },
    ],
    ['a tiny step', { type: 'number', multipleOf: 1e-8 }],
    ['bounds at the edge of doubles', { type: 'number', exclusiveMinimum: 1.7e308 }],
    ['a range within the subnormals', { type: 'number', exclusiveMinimum: 0, maximum: 1e-320 }],
    ['a range one double wide', { type: 'number', exclusiveMinimum: 1, maximum: 1.0000000000000002 }],
    ['an integer beyond the safe ones', { ...int, exclusiveMaximum: -1e19 }],
    [
      'overlapping oneOf',
      {
        oneOf: [
          { ...int, maximum: 50 },
          { ...int, minimum: 2 },
        ],
      },
    ],
    [
      'oneOf told apart by an extra key',
      { oneOf: [{ properties: { a: int }, additionalProperties: false }, { type: 'object' }] },
    ],
    [
      'oneOf told apart by patterns',
      {
        oneOf: ['A', 'B', 'C'].map((tag) => ({
          required: ['tag'],
          properties: { tag: { type: 'string', pattern: `^${tag}` } },
        })),
      },
    ],
    [
      'not with a pattern and an enum',
      { type: 'string', pattern: '^[ab]{2}$', not: { anyOf: [{ pattern: '^a' }, { enum: ['bb'] }] } },
    ],
    ['not uniqueItems', { type: 'array', items: { type: 'string' }, not: { uniqueItems: true } }],
    [
      'dependencies',
      {
        properties: { a: int },
        required: ['a'],
        dependentRequired: { a: ['b'] },
        dependentSchemas: { b: { required: ['c'] } },
      },
    ],
    [
      'contains with counts',
      { type: 'array', minItems: 6, items: { enum: [1, 2] }, contains: { const: 1 }, minContains: 2, maxContains: 2 },
    ],
    [
      'unique objects',
      {
        type: 'array',
        minItems: 8,
        uniqueItems: true,
        items: { required: ['a', 'b', 'c'], additionalProperties: { type: 'boolean' } },
      },
    ],
    ['unique empty objects', { type: 'array', minItems: 3, uniqueItems: true, items: { type: 'object' } }],
    [
      'keys by pattern and name',
      {
        minProperties: 4,
        propertyNames: { maxLength: 2 },
        patternProperties: { '^k': int },
        additionalProperties: false,
      },
    ],
    ['fewer properties than declared', { properties: { a: int, b: int, c: int }, maxProperties: 1 }],
    [
      'unevaluatedProperties over a choice',
      {
        type: 'object',
        minProperties: 1,
        properties: { c: int },
        oneOf: ['a', 'b'].map((key) => ({ properties: { [key]: int }, required: [key] })),
        unevaluatedProperties: false,
      },
    ],
    ['unevaluatedItems', { allOf: [{ prefixItems: [int] }], minItems: 3, unevaluatedItems: { type: 'boolean' } }],
    [
      'anchors and embedded ids',
      {
        $id: 'https://example.com/a',
        $ref: 'b#n',
        $defs: { b: { $id: 'b', $defs: { n: { $anchor: 'n', const: 3 } } } },
      },
    ],
    ['a required recursion that only another type ends', { required: ['next'], properties: { next: { $ref: '#' } } }],
    [
      'date limits',
      { type: 'string', format: 'date', formatMinimum: '2031-05-01', formatExclusiveMaximum: '2031-05-04' },
    ],
  ])('satisfies %s', (_what, keywords) => {
    const schema = { $schema, ...keywords };
    const fits = referee(schema);
    for (const optionals of ['always', 'never', 0.5])
      expect(many(schema, { optionals }).filter((value) => !fits(value))).toEqual([]);
  });

  it('prints decimal steps without noise', () => {
    for (const value of many({ type: 'number', multipleOf: 0.1 })) expect(String(value)).toMatch(/^\d+(\.\d)?$/);
  });

  it('spreads over the values that conditions test', () => {
    const kinds = ['a', 'b', 'c', 'd', 'e', 'f'];
    const allOf = kinds
      .slice(1)
      .map((kind) => ({ if: { properties: { kind: { const: kind } } }, then: { required: [kind] } }));
    const values = Fake<any>({ properties: { kind: { enum: kinds } }, allOf }, { seed: 1 })
      .createCollection(100)
      .build();
    expect([...new Set(values.map(({ kind }) => kind))].sort()).toEqual(kinds);
  });

  it('follows $dynamicRef to the outermost anchor', () => {
    const list = {
      $id: 'list',
      type: 'array',
      items: { $dynamicRef: '#item' },
      $defs: { item: { $dynamicAnchor: 'item' } },
    };
    const schema = {
      $schema,
      $id: 'https://example.com/sevens',
      $ref: 'list',
      $defs: { list, item: { $dynamicAnchor: 'item', const: 7 } },
    };
    expect(new Set(many(schema).flat())).toEqual(new Set([7]));
  });

  it('follows $recursiveRef under unevaluatedProperties', () => {
    const tree = {
      $id: 'tree',
      $recursiveAnchor: true,
      type: 'object',
      properties: { child: { $recursiveRef: '#', unevaluatedProperties: false } },
    };
    const schema = {
      $schema: 'https://json-schema.org/draft/2019-09/schema',
      $id: 'https://example.com/named',
      $recursiveAnchor: true,
      $ref: 'tree',
      properties: { name: { const: 'n' } },
      required: ['name'],
      $defs: { tree },
    };
    expect(many(schema, { recursion: 1 })[0]).toMatchObject({ name: 'n', child: { name: 'n' } });
  });

  it.each([
    [
      'draft 4',
      { $schema: 'https://json-schema.org/draft-04/schema', ...int, minimum: 1, maximum: 2, exclusiveMinimum: true },
      2,
    ],
    ['a draft 7 tuple', { items: [{ const: 1 }], additionalItems: { const: 2 }, minItems: 2, maxItems: 2 }, [1, 2]],
    ['later keywords with no draft named', { prefixItems: [{ const: 1 }], items: false, type: 'array' }, [1]],
    ['no type beside properties', { properties: { a: { const: 1 } } }, { a: 1 }],
    ['unknown keywords and formats', { const: 'a', format: 'nonsense', 'x-note': { $ref: 'nowhere' }, id: 'old' }, 'a'],
    [
      'two schemas with one $id',
      { properties: { a: { $id: 'same', const: 1 }, b: { $id: 'same', const: 2 } } },
      { a: 1, b: 2 },
    ],
    ['draft 3 required', { properties: { a: { const: 1, required: true } }, maxProperties: 1 }, { a: 1 }],
    ['a frozen schema', Object.freeze({ properties: Object.freeze({ a: Object.freeze({ const: 1 }) }) }), { a: 1 }],
    ['a field named constructor', { properties: { constructor: { const: 1 } } }, { constructor: 1 }],
  ])('reads %s', (_what, schema, expected) => {
    expect(many(schema)).toEqual(Array(25).fill(expected));
  });

  it('reads a dereferenced document with cycles, and does not change it', () => {
    const node: any = { type: 'object', required: ['children'], properties: {} };
    node.properties.children = { type: 'array', items: node };
    const before = structuredClone(node);
    expect(many(node, { recursion: 1, arrayLength: 1 })[0]).toEqual({ children: [{ children: [] }] });
    expect(node).toEqual(before);
  });

  it('resolves other documents from the schemas option, and never fetches', () => {
    const schema = { properties: { a: { $ref: 'https://example.com/a.json#/$defs/n' }, b: { $ref: 'b.json' } } };
    const a = { $id: 'https://example.com/a.json', $defs: { n: { const: 1 } } };
    expect(many(schema, { schemas: { 'any name': a, 'b.json': { const: 2 } } })[0]).toEqual({ a: 1, b: 2 });
    expect(failureOf(() => many(schema, { schemas: [a] })).message).toMatch(/"b.json".*"schemas" option/);
  });

  it.each(['http://json-schema.org/draft-04/schema#', 'https://json-schema.org/draft-07/schema', $schema])(
    'resolves the meta-schema %s',
    ($ref) => {
      expect(many({ $ref })[0]).toHaveProperty('minLength', expect.any(Number));
    },
  );

  it.each([
    [{ type: 'strng' }, 'did you mean "string"?'],
    [{ properties: { a: { minimum: '3' } } }, '#/properties/a: "minimum" must be a number'],
    [{ pattern: '(' }, "JavaScript's syntax"],
    [{ $ref: '#/$defs/missing' }, 'cannot resolve'],
    [{ items: 3 }, 'an object or a boolean'],
  ])('refuses the malformed %j', (schema, message) => {
    const error = failureOf(() => many(schema));
    expect(error.code).toBe('INVALID_SCHEMA');
    expect(error.message).toContain(message);
  });

  it.each([
    [{ ...int, minimum: 9, maximum: 3 }, 'no integer is at least 9 and at most 3'],
    [{ allOf: [{ type: 'string' }, int] }, 'no value is string and also number'],
    [{ type: 'array', minItems: 3, maxItems: 2 }, 'no array has'],
    [{ type: 'array', minItems: 3, uniqueItems: true, items: { type: 'boolean' } }, 'only 2 different'],
    [{ enum: [1, 2], minimum: 3 }, 'none of the listed values'],
    [{ oneOf: [int, int] }, 'no combination'],
    [false, 'allows no value'],
  ])('says why %j is impossible, and leaves it out where it is optional', (age, message) => {
    const error = failureOf(() => many({ type: 'object', required: ['age'], properties: { age } }));
    expect(error.path).toBe('age');
    expect(error.message).toContain(message);
    expect(many({ type: 'object', properties: { age } })[0]).toEqual({});
  });
});

describe('other schema libraries', () => {
  it('reads TypeBox', () => {
    const schema = Type.Object({
      id: Type.String({ format: 'uuid' }),
      pair: Type.Tuple([Type.Literal(1), Type.Null()]),
      by: Type.Record(Type.Number(), Type.Boolean()),
    });
    expect(many(schema)[0]).toMatchObject({ id: expect.stringMatching(/^[\da-f-]{36}$/), pair: [1, null] });
  });

  it('reads ArkType, with its morphs and predicates', () => {
    const schema = type({
      email: 'string.email',
      n: type('0 < number.integer < 99').narrow((n) => n % 4 === 0),
      day: 'string.numeric.parse',
    });
    for (const value of many(schema)) expect([value.n % 4, typeof value.day]).toEqual([0, 'number']);
  });

  it('reads Valibot, with its checks and transforms', () => {
    const schema = v.object({
      n: v.pipe(
        v.number(),
        v.integer(),
        v.check((n) => n % 3 === 0),
      ),
      size: v.pipe(
        v.string(),
        v.minLength(2),
        v.transform((text) => text.length),
      ),
    });
    for (const value of many(toStandardJsonSchema(schema))) expect([value.n % 3, value.size >= 2]).toEqual([0, true]);
    expect(failureOf(() => Fake(schema as any)).message).toContain('toStandardJsonSchema');
  });
});
