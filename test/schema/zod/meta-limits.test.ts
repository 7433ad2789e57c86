import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';

const valuesOf = (field: any): any[] =>
  Fake(z.object({ age: field }), { seed: 1 })
    .createCollection(100)
    .build()
    .map(({ age }) => age);

describe('a limit in meta', () => {
  it.each<[string, unknown, (value: any) => boolean]>([
    ['maximum', z.int().meta({ maximum: 5 }), (n) => n <= 5],
    ['open bounds', z.int().meta({ exclusiveMinimum: 500, exclusiveMaximum: 502 }), (n) => n === 501],
    ['multipleOf', z.int().meta({ multipleOf: 97 }), (n) => n % 97 === 0],
    ['lengths', z.string().meta({ minLength: 40, maxLength: 41 }), ({ length }) => length === 40 || length === 41],
    ['pattern', z.string().meta({ pattern: '^a\\d{3}$' }), (text) => /^a\d{3}$/.test(text)],
    ['enum', z.union([z.string(), z.int()]).meta({ enum: ['a', 'b', true] }), (text) => text === 'a' || text === 'b'],
    ['const', z.string().meta({ const: 'v1' }), (text) => text === 'v1'],
    [
      'items',
      z.array(z.int().min(1).max(6)).meta({ minItems: 6, uniqueItems: true }),
      (list) => new Set(list).size === 6,
    ],
    [
      'properties',
      z.record(z.string(), z.int()).meta({ minProperties: 9 }),
      (entries) => Object.keys(entries).length >= 9,
    ],
    ['on a wrapper', z.int().optional().meta({ minimum: 900 }), (n) => n >= 900],
    ['under a wrapper', z.int().meta({ minimum: 900 }).nullish(), (n) => n >= 900],
    [
      'with a refinement',
      z
        .int()
        .meta({ minimum: 900 })
        .refine((n) => n % 3 === 0),
      (n) => n >= 900,
    ],
    ['in Zod Mini', mini.int().check(mini.meta({ minimum: 900 })), (n) => n >= 900],
  ])('is met in every row: %s', (_name, field, holds) => {
    expect(valuesOf(field).filter((value) => !holds(value))).toEqual([]);
  });

  it.each<[string, unknown, (value: any) => boolean]>([
    ['a bound', z.int().min(10).nullable().meta({ maximum: 5, multipleOf: 7 }), (n) => n >= 10 && n % 7 === 0],
    ['a format', z.email().meta({ pattern: '^\\d+$' }), (text) => text.includes('@')],
    ['a list', z.enum(['a', 'b']).meta({ enum: ['x'] }), (text) => text === 'a' || text === 'b'],
    ['a set', z.set(z.int().meta({ minimum: 0, maximum: 1 })).min(4), ({ size }) => size >= 4],
    ["JavaScript's patterns", z.string().meta({ pattern: '(?P<a>' }), (text) => typeof text === 'string'],
  ])('gives way where it clashes with %s', (_name, field, holds) => {
    expect(valuesOf(field).filter((value) => !holds(value))).toEqual([]);
  });

  const small = z.int().meta({ maximum: 5 });
  const Row = z.object({ n: small, m: small, list: z.array(z.object({ k: small })).meta({ maxItems: 2 }) });

  it("gives way to a parent's refinement", () => {
    expect(
      Fake(
        Row.refine(({ n }) => n > 10),
        { seed: 1 },
      ).build().n,
    ).toBeGreaterThan(10);
  });

  it('refuses no assigned value, and still holds for the others', () => {
    for (const row of Fake(Row, { seed: 1 })
      .createCollection(20)
      .build({ n: 99, list: [{}, {}, {}] })) {
      expect([row.n, row.list.length]).toEqual([99, 3]);
      expect(Math.max(row.m, ...row.list.map(({ k }) => k))).toBeLessThanOrEqual(5);
    }
  });
});
