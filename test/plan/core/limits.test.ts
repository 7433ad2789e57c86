import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { failureOf } from '../../support/failure.js';
import { inBoth } from '../../support/shop.js';

const range = (count: number) => Array.from({ length: count }, (_, at) => at);
const nest = <T>(levels: number, leaf: T, wrap: (inner: T) => T): T => range(levels).reduce(wrap, leaf);
const holding = (next: object) => ({ type: 'object', required: ['next'], properties: { next } });
const sizeOf = (value: any): number =>
  value && typeof value === 'object' ? Object.values(value).reduce((sum: number, part) => sum + sizeOf(part), 1) : 1;

describe('recursion', () => {
  const Tree: z.ZodType = z.object({
    get children() {
      return z.array(Tree);
    },
    get parent() {
      return Tree.nullable();
    },
    get twin() {
      return Tree.optional();
    },
  });
  const leaf = { children: [], parent: null };

  it.each(inBoth(Tree))('ends in the smallest value in %s', (_language, schema) => {
    expect(Fake(schema).build()).toStrictEqual(leaf);
    expect(Fake(schema, { recursion: 1, arrayLength: 1 }).build()).toStrictEqual({
      children: [leaf],
      parent: leaf,
      twin: leaf,
    });
  });

  it('goes as deep as an assignment asks', () => {
    expect((Fake(Tree) as any).assign('twin.twin.parent', null).build().twin.twin).toEqual(leaf);
  });

  it('ends a union in its smallest branch, however the branches are told apart', () => {
    const rule = { $ref: '#' };
    const tagged = (tag: string, properties: object) => ({
      required: ['tag', ...Object.keys(properties)],
      properties: { tag: { type: 'string', pattern: `^${tag}$` }, ...properties },
    });
    const schema = {
      type: 'object',
      oneOf: [tagged('pair', { left: rule, right: rule }), tagged('wrap', { inner: rule }), tagged('end', {})],
    };
    for (const value of Fake(schema, { seed: 1 }).createCollection(20).build()) expect(sizeOf(value)).toBeLessThan(8);
  });
});

describe('the size budget', () => {
  it('fills shallow fields first in a schema that would explode', () => {
    const $defs = Object.fromEntries(
      range(12).map((level) => [
        level,
        {
          properties: Object.fromEntries(
            range(8).map((key) => [key, level < 11 ? { $ref: `#/$defs/${level + 1}` } : true]),
          ),
        },
      ]),
    );
    const value: any = Fake({ $ref: '#/$defs/0', $defs }, { seed: 1 }).build();
    expect(sizeOf(value)).toBeLessThan(2000);
    expect(Object.keys(value[7][7])).toHaveLength(8);
  });

  it('holds where many schemas refer to each other', () => {
    const links = Object.fromEntries(
      range(10).map((key) => [key, { type: 'array', items: { $ref: `#/$defs/${key}` } }]),
    );
    const $defs = Object.fromEntries(range(10).map((key) => [key, { title: `kind ${key}`, properties: links }]));
    expect(sizeOf(Fake({ $ref: '#/$defs/0', $defs }, { seed: 1 }).build())).toBeLessThan(6000);
  });
});

describe('within the limits', () => {
  it('builds 5,000 properties', () => {
    const keys = range(5000).map((key) => `field${key}`);
    expect(
      Object.keys(
        Fake<object>({ properties: Object.fromEntries(keys.map((key) => [key, { type: 'integer' }])) }).build(),
      ),
    ).toEqual(keys);
    expect(Object.keys(Fake(z.object(Object.fromEntries(keys.map((key) => [key, z.int()])))).build())).toEqual(keys);
  });

  it('settles 200 conditionals', () => {
    const allOf = range(200).map((at) => ({
      if: { properties: { [`on${at}`]: { const: true } } },
      then: { required: [`n${at}`], properties: { [`n${at}`]: { const: at } } },
    }));
    const value = Fake<any>(
      {
        type: 'object',
        properties: Object.fromEntries(range(200).map((at) => [`on${at}`, { type: 'boolean' }])),
        allOf,
      },
      { seed: 1 },
    ).build();
    expect(range(200).map((at) => value[`n${at}`])).toEqual(
      range(200).map((at) => (value[`on${at}`] ? at : undefined)),
    );
  });

  it('builds 200 levels, and 20,000 distinct elements', () => {
    expect(sizeOf(Fake(nest<object>(200, { const: 1 }, holding)).build())).toBe(201);
    expect(
      Fake({ type: 'array', minItems: 20_000, uniqueItems: true, items: { type: 'integer' } }).build(),
    ).toHaveLength(20_000);
  });
});

describe('past the limits', () => {
  const list = (items: object) => ({ type: 'array', minItems: 1000, items });

  it.each<[string, () => any]>([
    ['a huge array', () => ({ type: 'array', minItems: 1e9 })],
    ['a huge object', () => ({ type: 'object', minProperties: 1e9 })],
    ['a huge string', () => ({ type: 'string', pattern: '^a{1000000000}$' })],
    ['arrays that multiply', () => list(list(list({ type: 'null' })))],
    ['long strings that multiply', () => list({ type: 'string', minLength: 900_000 })],
    ['10,000 levels of JSON Schema', () => nest<object>(10_000, {}, holding)],
    ['10,000 levels of Zod', () => nest<z.ZodType>(10_000, z.null(), (next) => z.object({ next }))],
    ['10,000 wrappers', () => nest<z.ZodType>(10_000, z.string(), (inner) => inner.optional())],
    [
      '10,000 references',
      () => ({
        $ref: '#/$defs/0',
        $defs: Object.fromEntries(range(10_000).map((at) => [at, { $ref: `#/$defs/${(at + 1) % 10_000}` }])),
      }),
    ],
  ])('%s is an error', (_what, schema) => {
    expect(failureOf(() => Fake(schema()).build()).code).toBe('LIMIT_EXCEEDED');
  });

  it.each([
    { $ref: '#' },
    holding({ $ref: '#' }),
    { allOf: [{ $ref: '#' }] },
    { anyOf: [{ $ref: '#' }, { $ref: '#' }] },
  ])('the loop %j is an error', (schema) => {
    expect(failureOf(() => Fake(schema).build()).message).toMatch(/itself|loop|none of the options/);
  });
});
