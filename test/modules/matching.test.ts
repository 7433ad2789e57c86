import { createFake, Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { withRules } from './with-rules.js';

const Address = z.object({ line1: z.string(), city: z.string() });
const Customer = z.object({ home: Address, work: Address.optional(), past: z.array(Address), line1: z.string() });

describe('a matcher', () => {
  it('finds a sub-schema at any depth, through optional and nullable', () => {
    const Code = z.string();
    const Schema = z.object({ a: Code, b: z.object({ c: z.array(Code.nullable()).length(2) }), d: z.string() });
    const value = Fake(
      Schema,
      withRules((rules) => rules.when({ schema: Code }).use('X')),
    ).build();
    expect(value).toMatchObject({ a: 'X', b: { c: ['X', 'X'] } });
    expect(value.d).not.toBe('X');
  });

  it('finds a sub-schema that was described, and one of Zod 3', () => {
    const [Code, Old] = [z.string(), z3.string()];
    const options = withRules((rules) => [Code, Old].forEach((schema) => rules.when({ schema }).use('X')));
    expect(Fake(z.object({ a: Code.describe('A code') }), options).build()).toEqual({ a: 'X' });
    expect(Fake(z3.object({ a: Old.optional() }), options).build()).toEqual({ a: 'X' });
  });

  it('finds a JSON sub-schema behind a reference', () => {
    const code = { type: 'string' };
    const schema = { type: 'object', properties: { a: { $ref: '#/$defs/code' } }, $defs: { code } };
    expect(
      Fake(
        schema,
        withRules((rules) => rules.when({ schema: code }).use('X')),
      ).build(),
    ).toEqual({ a: 'X' });
  });

  it('finds a property of an owning schema, and no namesake', () => {
    const options = withRules((rules) => rules.when({ owner: Address, property: 'line1' }).use('X'));
    const { home, work, past, line1 } = Fake(Customer, options).build();
    expect(new Set([home, work!, ...past].map((address) => address.line1))).toEqual(new Set(['X']));
    expect([line1, home.city]).not.toContain('X');
  });

  it('takes a regular expression, even a global one', () => {
    const Schema = z.object({ aId: z.string(), bId: z.string(), other: z.string() });
    const value = Fake(
      Schema,
      withRules((rules) => rules.when({ property: /Id$/g }).use('X')),
    ).build();
    expect(Object.values(value).map((text) => text === 'X')).toEqual([true, true, false]);
  });

  it('aims a name at a list, and a name with a type at its elements', () => {
    const Schema = z.object({ tags: z.array(z.string()).min(2).max(2) });
    const whole = withRules((rules) => rules.when({ property: 'tags' }).use(['a', 'b']));
    const each = withRules((rules) => rules.when({ property: 'tags', type: 'string' }).use('c'));
    expect(Fake(Schema, whole).build().tags).toEqual(['a', 'b']);
    expect(Fake(Schema, each).build().tags).toEqual(['c', 'c']);
  });

  it('tells types and formats apart', () => {
    const Schema = z.object({ a: z.int(), b: z.number(), c: z.email(), d: z.url(), e: z.date() });
    const options = withRules((rules) => {
      rules.when({ type: 'number' }).use(0.5);
      rules.when({ type: 'integer' }).use(7);
      rules.when({ format: 'email' }).use('a@example.com');
      rules.when({ format: 'url' }).use('https://example.com/a');
      rules.when({ type: 'date' }).use(new Date(0));
    });
    expect(Fake(Schema, options).build()).toEqual({
      a: 7,
      b: 0.5,
      c: 'a@example.com',
      d: 'https://example.com/a',
      e: new Date(0),
    });
  });

  it('reaches one branch of a union', () => {
    const options = withRules((rules) => rules.when({ type: 'number' }).use(7));
    const values = Fake(z.union([z.number(), z.literal('a')]), options)
      .createCollection(40)
      .build();
    expect(new Set(values)).toEqual(new Set([7, 'a']));
  });

  it('finds a custom keyword, and hands over its value', () => {
    const options = withRules((rules) =>
      rules.when({ keyword: 'x-prefix' }).use(({ keyword, sequence }) => `${keyword}-${sequence}`),
    );
    expect(Fake({ type: 'string', 'x-prefix': 'INV' }, options).build()).toBe('INV-1');
    expect(Fake(z.string().meta({ 'x-prefix': 'ORD' }), options).build()).toBe('ORD-1');
  });

  it('shows a predicate a plain view of the field', () => {
    const seen = new Map<string, unknown>();
    const options = withRules((rules) =>
      rules
        .when({ where: (field) => (seen.set(field.path, field), field.owner?.name === 'rows') })
        .use('a@example.com'),
    );
    const Schema = z.object({ rows: z.array(z.object({ to: z.email().meta({ secret: true }) })).length(1) });
    expect(Fake(Schema, options).build()).toEqual({ rows: [{ to: 'a@example.com' }] });
    expect(seen.get('rows.*.to')).toMatchObject({
      name: 'to',
      type: 'string',
      isElement: false,
      formats: ['email'],
      keywords: { secret: true },
    });
  });

  it('serves every call of a Fake made by createFake', () => {
    const fake = createFake(withRules((rules) => rules.when({ property: 'city' }).use('Oslo')));
    expect([fake(Address).build().city, fake(Customer).build().home.city]).toEqual(['Oslo', 'Oslo']);
  });
});
