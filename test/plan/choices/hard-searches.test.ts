import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';

const SEEDS = [1, 2, 3, 4];
const build = (schema: object, seed: number): any => Fake(schema, { seed }).build();
const someKey = (pattern: string) => ({ not: { propertyNames: { not: { pattern } } } });

describe('a recursive oneOf whose options all take an empty object', () => {
  const term = { $ref: '#/definitions/term' };
  const list = { type: 'array', minItems: 3, items: term };
  const operands = { sum: list, product: list, least: list, most: list, minus: term, digit: { type: 'integer' } };
  const oneOf = Object.entries(operands).map(([key, value]) => ({
    properties: { [key]: value },
    additionalProperties: false,
  }));

  it.each([
    ['alone', { oneOf }],
    ['beside another choice', { oneOf, not: { required: ['sum', 'minus'] }, anyOf: [{ type: 'object' }, {}] }],
  ])('ends in the option that holds no other, %s', (_name, definition) => {
    const schema = { definitions: { term: definition }, type: 'object', properties: { formula: term } };
    for (const seed of SEEDS) expect(JSON.stringify(build(schema, seed).formula)).toContain('"digit"');
  });
});

describe('keys that several negations ask for', () => {
  it('are one key where there is room for no more', () => {
    const schema = { type: 'object', maxProperties: 1, allOf: ['^x-', '7', 'z$'].map(someKey) };
    for (const seed of SEEDS) expect(Object.keys(build(schema, seed))).toEqual([expect.stringMatching(/^x-.*7.*z$/)]);
  });

  it('take the place of optional fields', () => {
    const properties = { id: { type: 'integer' }, note: { type: 'string' } };
    const schema = { properties, required: ['id'], maxProperties: 2, allOf: ['^x-', '7'].map(someKey) };
    for (const seed of SEEDS) expect(Object.keys(build(schema, seed))).toEqual(['id', expect.stringMatching(/^x-.*7/)]);
  });
});

describe('a search without hope', () => {
  const endless = {
    type: 'object',
    allOf: ['^a', '^b'].map(someKey),
    additionalProperties: { $ref: '#/$defs/endless' },
  };

  it('backs out of a recursion that negations force, and keeps the other fields', () => {
    const properties = { loop: { $ref: '#/$defs/endless' }, id: { const: 1 } };
    expect(build({ $defs: { endless }, type: 'object', properties }, 1)).toEqual({ id: 1 });
  });

  it('ends alike in a cold and a warm plan', () => {
    const schema = () => structuredClone({ $defs: { endless }, $ref: '#/$defs/endless' });
    const ending = (from: object, seed: number): unknown => {
      try {
        return build(from, seed);
      } catch (error) {
        return String(error);
      }
    };
    const warm = schema();
    ending(warm, 2);
    expect(ending(warm, 1)).toMatch(/FakeError/);
    expect(ending(warm, 1)).toBe(ending(schema(), 1));
  });
});

it('builds a large item that needs some search for each of its values', () => {
  const items = { type: 'object', required: ['n'], properties: { n: { type: 'integer', not: { multipleOf: 2 } } } };
  expect(build({ type: 'array', minItems: 40_000, items }, 1)).toHaveLength(40_000);
});
