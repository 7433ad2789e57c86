import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { failureOf } from '../support/failure.js';
import { Figure, inBoth, Order, User } from '../support/shop.js';

const fake = (schema: any, options = {}): any => Fake(schema, { seed: 1, ...options }).begin();

describe.each(inBoth(User))('ignore with %s', (_language, schema) => {
  it('drops required fields and nothing else', () => {
    const expected = fake(schema).build();
    delete expected.id;
    delete expected.address.zip;
    expect(
      fake(schema)
        .ignore('id', (x: any) => x.address.zip)
        .build(),
    ).toStrictEqual(expected);
  });

  it('waives only that requirement', () => {
    expect(failureOf(() => fake(schema).ignore('id').assign('age', -1).build()).path).toBe('age');
    expect(
      failureOf(() =>
        fake(schema)
          .ignore('id')
          .assign((x: any) => delete x.name)
          .build(),
      ).path,
    ).toBe('name');
  });

  it('leaves out nested objects on request, unless they are assigned', () => {
    expect(Object.keys(fake(schema).reverseClassAssignment().build())).toEqual([
      'id',
      'name',
      'age',
      'role',
      'tags',
      'nickname',
    ]);
    expect(fake(schema, { nestedObjects: false }).reverseClassAssignment().build()).toHaveProperty('address');
    expect(fake(schema, { nestedObjects: false }).assign('address.city', 'Oslo').build().address.city).toBe('Oslo');
  });

  it('populates an object in place, except for ignored paths', () => {
    const existing = { id: 77, address: { zip: 'kept' }, other: true };
    const result = fake(schema).ignore('id', 'address.zip').populate(existing);
    expect(result).toBe(existing);
    expect(existing).toMatchObject({
      id: 77,
      other: true,
      name: expect.any(String),
      address: { zip: 'kept', city: expect.any(String) },
    });
  });

  it('leaves the object untouched when populating fails', () => {
    const existing = { name: 'old', address: { zip: 'old' } };
    failureOf(() => fake(schema).assign('age', -1).populate(existing));
    failureOf(() =>
      fake(schema)
        .ignore('address.zip')
        .callMethod((x: any) => (x.age = -1))
        .populate(existing),
    );
    expect(existing).toStrictEqual({ name: 'old', address: { zip: 'old' } });
  });
});

describe('ignore', () => {
  it.each(inBoth(Order))('reaches each element in %s', (_language, schema) => {
    for (const line of fake(schema).ignore('lines.*.sku').build().lines)
      expect(Object.keys(line)).toEqual(['quantity']);
  });

  it.each(inBoth(Figure))('keeps every branch of a union in %s', (_language, schema) => {
    const figures = fake(schema).ignore('radius').createCollection(30).build();
    expect(figures).toContainEqual({ kind: 'circle' });
    expect(figures.some((figure: any) => figure.side)).toBe(true);
  });

  it('lets a default stand, and still runs transforms', () => {
    const schema = z.object({ id: z.int(), plan: z.string().default('free'), n: z.literal(1).transform(String) });
    expect(fake(schema).ignore('id', 'plan').build()).toEqual({ plan: 'free', n: '1' });
  });

  it('takes an option that needs no waiver', () => {
    const schema = {
      type: 'object',
      properties: { a: { const: 1 }, b: { const: 2 } },
      oneOf: [{ required: ['a'] }, { required: ['b'] }],
    };
    for (const value of fake(schema).ignore('a').createCollection(10).build()) expect(value).toEqual({ b: 2 });
  });

  it('is the remedy for a field that cannot be made', () => {
    expect(
      fake(z.object({ a: z.custom(() => false), b: z.literal(1) }))
        .ignore('a')
        .build(),
    ).toEqual({ b: 1 });
  });
});
