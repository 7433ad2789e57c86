import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { failureOf } from '../../support/failure.js';

const byLabel = (schema: any, options = {}): Record<string, any> =>
  Object.fromEntries(
    Fake(schema, { seed: 1, ...options })
      .boundaries()
      .map(({ label, value }) => [label, value]),
  );

describe('boundaries', () => {
  it('names each edge, in the order of the schema', () => {
    const User = z.object({ age: z.int().min(18), role: z.enum(['a', 'b']).nullable(), admin: z.boolean().optional() });
    expect(
      Fake(User)
        .boundaries()
        .map(({ label, path }) => [label, path]),
    ).toEqual([
      ['typical', ''],
      ['age: minimum 18', 'age'],
      ['role: "a"', 'role'],
      ['role: "b"', 'role'],
      ['role: null', 'role'],
      ['admin: present', 'admin'],
      ['admin: absent', 'admin'],
      ['admin: true', 'admin'],
      ['admin: false', 'admin'],
    ]);
  });

  it.each([
    [{ type: 'integer', exclusiveMinimum: 3 }, 'just above exclusiveMinimum 3', 4],
    [{ type: 'number', exclusiveMaximum: 1 }, 'just below exclusiveMaximum 1', 1 - 2 ** -53],
    [{ type: 'integer', minimum: 1.5 }, 'minimum 1.5', 2],
    [{ type: 'integer', minimum: -0.5 }, 'minimum -0.5', 0],
    [{ type: 'integer', multipleOf: 2.5, maximum: 19 }, 'maximum 19', 15],
    [{ type: 'number', multipleOf: 0.1, minimum: 0.25 }, 'minimum 0.25', 0.3],
    [{ type: 'integer', format: 'int32' }, 'maximum 2147483647', 2 ** 31 - 1],
    [{ type: 'integer', maximum: 1e20 }, 'maximum 100000000000000000000', 1e20],
    [
      { type: 'string', format: 'date', formatExclusiveMaximum: '2020-03-01' },
      'just below formatExclusiveMaximum 2020-03-01',
      '2020-02-29',
    ],
  ])('finds the nearest value of %j', (schema, label, value) => {
    expect(byLabel(schema)[label]).toBe(value);
  });

  it('gives inputs, not outputs', () => {
    const cases = byLabel(z.object({ n: z.string().max(3).transform(Number), d: z.int().default(4) }));
    expect(cases['n: maxLength 3'].n).toHaveLength(3);
    expect(cases['d: absent']).not.toHaveProperty('d');
  });

  it('adapts the other fields to a cross-field refinement', () => {
    const Twice = z
      .object({ a: z.string().min(8).max(30), b: z.string() })
      .refine(({ a, b }) => a === b, { path: ['b'] });
    const { a, b } = byLabel(Twice)['a: maxLength 30'];
    expect([a.length, b]).toEqual([30, a]);
  });

  it('leaves out a field only where its condition allows', () => {
    const cases = byLabel({
      type: 'object',
      properties: { a: { type: 'integer' }, b: { type: 'integer' } },
      dependentRequired: { a: ['b'] },
    });
    expect(cases['b: absent']).toEqual({});
  });

  it('tells options apart where their labels would be alike', () => {
    const cases = Fake({ anyOf: [{ const: 'x'.repeat(90) }, { const: 'x'.repeat(91) }] }).boundaries();
    expect(new Set(cases.map(({ label }) => label)).size).toBe(3);
  });

  it('leaves out limits of the type, and sizes too large to build', () => {
    const schema = z.object({
      n: z.int(),
      text: z
        .string()
        .min(1)
        .max(2 ** 31),
      list: z.array(z.null()).min(1).max(1e6),
    });
    expect(Object.keys(byLabel(schema))).toEqual(['typical', 'text: minLength 1', 'list: minItems 1', 'list.0: null']);
  });

  it('grows with the sum of the choices', () => {
    const fields = Array.from({ length: 40 }, (_, at) => [`f${at}`, z.enum(['a', 'b', 'c']).optional()]);
    expect(Fake(z.object(Object.fromEntries(fields))).boundaries()).toHaveLength(['typical', 'empty'].length + 40 * 5);
  });

  it('follows recursion as far as the option allows', () => {
    const List: any = z.object({ n: z.int().min(1), next: z.lazy(() => List).optional() });
    const deepest = (recursion: number) =>
      Object.keys(byLabel(List, { recursion })).findLast((label) => label.includes('minimum'));
    expect([deepest(0), deepest(2)]).toEqual(['n: minimum 1', 'next.next.n: minimum 1']);
  });

  it('keeps the edge of one case out of the others', () => {
    const schema = z.object({ size: z.object({ weight: z.number().gt(0), note: z.string().optional() }).optional() });
    const tiny = Object.entries(byLabel(schema, { optionals: 'never' })).filter(
      ([, value]: [string, any]) => value.size?.weight === Number.MIN_VALUE,
    );
    expect(tiny.map(([label]) => label)).toEqual(['size.weight: just above exclusiveMinimum 0']);
  });

  it('has an optional field that recurs both present and absent', () => {
    const List: any = z.object({ next: z.lazy(() => List).optional() });
    expect(byLabel(List)).toMatchObject({ 'next: present': { next: {} }, 'next: absent': {} });
    const wrong = Fake(List, { seed: 1 }).invalid();
    expect(wrong.map(({ label }) => label)).toContain('next: wrong type');
  });

  it.each([0, 1])('treats a function that makes its schema anew at each level as recursion %i', (recursion) => {
    const Tree: any = z.object({ n: z.int().min(1), kids: z.array(z.lazy(() => Tree)).optional() });
    const tree = (): any => z.object({ n: z.int().min(1), kids: z.array(z.lazy(tree.bind(null))).optional() });
    const labelsOf = (schema: unknown) => Object.keys(byLabel(schema, { recursion, optionals: 'never' }));
    expect(labelsOf(tree())).toEqual(labelsOf(Tree));
  });

  it('stops at its limit, having covered each shared schema and each field', () => {
    const level = (at: number) => ({ $ref: `#/$defs/d${at}` });
    const levels = Array.from({ length: 30 }, (_, at) => [
      `d${at}`,
      { type: 'object', properties: { left: level(at + 1), right: level(at + 1) } },
    ]);
    const $defs = { ...Object.fromEntries(levels), d30: { type: 'integer', minimum: 77 } };
    const code = { enum: Array.from({ length: 6000 }, (_, at) => at) };
    const labels = Object.keys(
      byLabel({ type: 'object', properties: { code, tree: level(0) }, $defs }, { optionals: 'never' }),
    );
    expect(labels.length).toBeLessThanOrEqual(5000);
    expect(labels.some((label) => label.startsWith('code: '))).toBe(true);
    expect(labels.some((label) => label.endsWith('minimum 77'))).toBe(true);
    expect(Object.keys(byLabel(code))).toHaveLength(5000);
  });

  it('covers every field of a large schema, with small inputs that hold no needless empty object', () => {
    const fields = (count: number, field: object) => ({
      type: 'object',
      properties: Object.fromEntries(Array.from({ length: count }, (_, at) => [`f${at}`, field])),
    });
    const cases = byLabel(fields(20, fields(20, { type: 'integer', minimum: 3 })));
    expect(Object.keys(cases).filter((label) => label.endsWith('minimum 3'))).toHaveLength(400);
    expect(cases['f19.f19: minimum 3']).toEqual({ f19: { f19: 3 } });
    expect(cases['f19.f0: absent']).toEqual({ f19: { f1: expect.any(Number) } });
  });

  it.each(['boundaries', 'invalid'] as const)('%s says why a schema has no valid input to start from', (end) => {
    expect(failureOf(() => Fake(z.int().min(9).max(3), { seed: 4 })[end]())).toMatchObject({
      code: 'UNSATISFIABLE',
      seed: 4,
    });
    expect(failureOf(() => Fake(z.int().refine(async () => true))[end]()).code).toBe('ASYNC_REQUIRED');
  });
});
