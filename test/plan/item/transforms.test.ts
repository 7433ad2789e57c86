import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { z as z4 } from 'zod/v4';
import { createFake, defineModule, Fake } from '../../../src/index.js';
import { ZODS } from '../../schema/zod/samples/all.js';

const fake = (schema: object, seed = 1): any => Fake(schema as never, { seed });
const each = (schema: object): any[] => fake(schema).createCollection(12).build();
const isRecent = (date: Date) => date.getFullYear() > 1950 && date.getFullYear() < 2100;
const toNumber = (text: string) => Number(text);

const READERS: [string, (text: string) => unknown, (output: any) => boolean][] = [
  ['a plus', (text) => +text, Number.isFinite],
  ['a helper', (text) => toNumber(text), Number.isFinite],
  ['a list', (text) => text.split(',').map(Number), (list) => list.every(Number.isFinite)],
  ['a date', (text) => new Date(text), isRecent],
  ['a day', (text) => new Date(`${text}T00:00:00Z`), isRecent],
  ['JSON', (text) => JSON.parse(text), (value) => typeof value === 'object'],
  ['a bigint', (text) => BigInt(text), (value) => typeof value === 'bigint'],
  ['a template', (text) => `${+text}px`, (size) => /^\d+px$/.test(size)],
  ['a time', (text) => ({ minute: Number(text.split(':')[1]) }), ({ minute }) => minute < 60],
];

describe.each(ZODS)('transforms in %s', (_name, z) => {
  it.each(READERS)('get text that %s can read', (_reader, read, isRight) => {
    for (const { list } of each(z.object({ list: z.array(z.string().transform(read)).min(1) })))
      expect(list.filter((output: unknown) => !isRight(output))).toEqual([]);
  });

  it('get readable text within limits, behind another transform, and when async', async () => {
    const schema = z.object({
      a: z.string().length(4).transform(Number),
      b: z
        .string()
        .transform((text: string) => text.trim())
        .transform(Number),
      c: z.string().transform(async (text: string) => new Date(text)),
    });
    const { a, b, c } = await fake(schema).buildAsync();
    expect([a >= 1000, Number.isFinite(b), isRecent(c)]).toEqual([true, true, true]);
  });

  it('of an object get each text that they read, and no other changes', () => {
    const Row = z.object({ a: z.string(), b: z.string(), c: z.string(), email: z.string() });
    const schema = Row.transform((row: any) => ({ area: row.a * row.b, at: new Date(row.c), email: row.email }));
    const { area, at, email } = fake(schema).build();
    expect([Number.isFinite(area), isRecent(at), email]).toEqual([true, true, fake(Row).build().email]);
  });

  it('get other numbers, and optional fields, that they can read', () => {
    const fields = (field: object) => z.object(Object.fromEntries([...'abcdefghij'].map((key) => [key, field])));
    const roots = fake(fields(z.number().min(-9).max(9).transform(Math.sqrt))).build();
    const counts = Fake(fields(z.string().optional().transform(Number)), { seed: 1, optionals: 0.3 }).build();
    expect([...Object.values(roots), ...Object.values(counts as object)].filter(Number.isFinite)).toHaveLength(20);
  });

  it('that throw at several texts get each of them', () => {
    const Row = z.object({ a: z.string(), b: z.string() });
    const row = fake(Row.transform(({ a, b }: any) => [JSON.parse(a), BigInt(b)])).build();
    expect(row).toEqual([expect.any(Object), expect.any(BigInt)]);
  });

  it('leave NaN where it is assigned or asked for', () => {
    const schema = z.object({ a: z.string().transform(Number), b: z.string().max(9).transform(Number) });
    const { a, b } = fake(schema).assign('a', 'none').build();
    expect([a, Number.isFinite(b)]).toEqual([NaN, true]);
    expect(
      fake(schema)
        .assign((row: any) => void (row.b = 'none'))
        .build().b,
    ).toBeNaN();
    expect(fake(z.nan().transform((n: number) => [n])).build()).toEqual([NaN]);
    expect(fake(z.string().transform(Number).pipe(z.nan())).build()).toBeNaN();
    expect(fake(z.string().transform(Number).refine(Number.isNaN)).build()).toBeNaN();
  });

  it("leave a rule's value alone", () => {
    const module = defineModule({ id: 'none', configure: (rules) => void rules.when({ property: 'a' }).use('none') });
    const schema = z.object({ a: z.string().transform(Number), b: z.string().length(5).transform(Number) });
    const { a, b }: any = createFake({ modules: [module], seed: 1 })(schema).build();
    expect([a, Number.isFinite(b)]).toEqual([NaN, true]);
  });

  it('that can read nothing are refused by name', () => {
    expect(() => fake(z.object({ to: z.string().email().transform(Number) })).build()).toThrow(/^to: .*gave NaN/);
  });
});

describe('a Standard Schema', () => {
  it.each(READERS)('gets text that %s can read', (_reader, read, isRight) => {
    const field = v.pipe(v.string(), v.transform(read));
    const schemas = [
      toStandardJsonSchema(v.object({ a: field, b: field })),
      type({ a: type('string').pipe(read), b: type('string').pipe(read) }),
    ];
    for (const { a, b } of schemas.flatMap(each)) expect([isRight(a), isRight(b)]).toEqual([true, true]);
  });

  it('keeps transforms and defaults where a required field is ignored', () => {
    const line = v.object({
      id: v.number(),
      name: v.pipe(
        v.string(),
        v.transform(() => 7),
      ),
      unit: v.optional(v.string(), 'kg'),
    });
    const lines = v.pipe(v.array(line), v.length(2));
    const valibot = v.pipe(
      v.object({ lines }),
      v.transform((order) => ({ ...order, seen: true })),
    );
    const ark = type({
      lines: type({ id: 'number', name: type('string').pipe(() => 7), unit: 'string = "kg"' })
        .array()
        .exactlyLength(2),
    });
    const build = (schema: object) => fake(schema).ignore('lines.*.id').ignore('lines.*.unit').build();
    const expected = { lines: Array(2).fill({ name: 7, unit: 'kg' }) };
    expect(build(toStandardJsonSchema(valibot))).toEqual({ ...expected, seen: true });
    expect(build(ark)).toEqual(expected);
  });

  it('keeps async transforms where a required field is ignored', async () => {
    const { jsonSchema } = toStandardJsonSchema(v.object({ id: v.number(), n: v.string() }))['~standard'];
    const parser = v.objectAsync({
      id: v.number(),
      n: v.pipeAsync(
        v.string(),
        v.transformAsync(async (text) => +text),
      ),
    });
    const row = await fake({ '~standard': { ...parser['~standard'], jsonSchema } })
      .ignore('id')
      .buildAsync();
    expect([Object.keys(row), Number.isFinite(row.n)]).toEqual([['n'], true]);
  });
});

describe('a value that Ajv rejects and Zod accepts', () => {
  const Row = z4.object({ n: z4.int().min(1).max(4).meta({ maximum: 2 }) });
  const logOf = async (builder: any, end: string) => {
    const lines: string[] = [];
    const row = await builder.writeLog((line: string) => lines.push(line))[end]();
    return { row, log: lines.join('\n') };
  };

  it.each(['build', 'buildAsync'])('is drawn again by %s', async (end) => {
    const rows = await fake(Row).createCollection(40)[end]();
    expect(new Set(rows.map(({ n }: any) => n))).toEqual(new Set([1, 2]));
  });

  it.each(['build', 'buildAsync'])(
    'is kept and logged by %s where it is assigned, or no other is found',
    async (end) => {
      const kept = { row: { n: 4 }, log: expect.stringMatching(/n: Ajv rejects it by "maximum".*Zod accepts/) };
      expect(await logOf(fake(Row).assign('n', 4), end)).toEqual(kept);
      expect(await logOf(fake(z4.object({ n: z4.literal(4).meta({ maximum: 2 }) })), end)).toEqual(kept);
    },
  );
});
