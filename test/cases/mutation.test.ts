import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { referee } from '../support/referee.js';
import { JSON_SAMPLES } from './json-samples.js';
import { mutantsOf } from './mutants.js';

type Accepts = (value: unknown) => boolean;

/** Checks the cases against the original, and gives a test of whether they tell another schema from it. */
function tellerFor(schema: any, accepts: Accepts, seed: number): (changed: Accepts) => boolean {
  const builder = Fake(schema, { seed });
  const [valid, invalid] = [builder.boundaries(), builder.invalid()];
  expect(valid.filter(({ value }) => !accepts(value))).toEqual([]);
  expect(invalid.filter(({ value }) => accepts(value))).toEqual([]);
  return (changed) => valid.some(({ value }) => !changed(value)) || invalid.some(({ value }) => changed(value));
}

const SEEDS = [1, 2, 3];

describe('one change to a JSON Schema is told by some case', () => {
  it.each(Object.entries(JSON_SAMPLES))('%s', (_name, schema) => {
    const mutants = mutantsOf(schema).map(({ change, schema: changed }) => ({ change, accepts: referee(changed) }));
    expect(mutants.length).toBeGreaterThan(10);
    for (const seed of SEEDS) {
      const tells = tellerFor(schema, referee(schema), seed);
      expect(mutants.filter(({ accepts }) => !tells(accepts)).map(({ change }) => change)).toEqual([]);
    }
  });
});

/** `n` marks a bound, which a mutant moves by one. `or` gives its first argument, or in a mutant its second. */
type Sample = (n: (bound: number) => number, or: <T>(usual: T, changed: any) => T) => any;

const ZOD_SAMPLES: Record<string, Sample> = {
  scalars: (n, or) =>
    or(
      z.strictObject,
      z.object,
    )({
      age: or(z.int(), z.number()).min(n(18)).max(n(99)),
      price: z.number().gt(n(0)).lt(n(50)),
      step: z.int().multipleOf(or(or(6, 12), 3)),
      email: or(z.email(), z.string()).max(n(40)),
      slug: z
        .string()
        .regex(or(/^[a-z-]+$/, /./))
        .min(n(3))
        .max(n(12)),
      file: z.string().startsWith(or('img_', '')).endsWith(or('.png', '')).includes(or('2x', '')),
      quiet: or(z.string().lowercase(), z.string()),
      role: or(z.enum(or(['a', 'b', 'c'], ['a', 'c'])), z.string()),
      note: or(z.string().nullable(), z.string()),
      nick: or(or(z.string().optional(), z.string()), z.string().nullish()),
      plan: or(z.string().default('free'), z.string()),
      name: or(z.string(), z.string().optional()),
    }),
  'dates and bigints': (n, or) =>
    z.object({
      at: or(
        z
          .date()
          .min(new Date(n(1e12)))
          .max(new Date(n(2e12))),
        z.any(),
      ),
      big: z
        .bigint()
        .gt(BigInt(n(-4)))
        .max(2n ** 70n + BigInt(n(0))),
      even: z.bigint().multipleOf(or(or(2n, 1n), 4n)),
    }),
  collections: (n, or) =>
    z.object({
      set: z
        .set(z.int().min(n(1)).max(n(50)))
        .min(n(2))
        .max(n(6)),
      map: z.map(z.string().min(n(2)), z.object({ qty: z.int().max(n(7)), ok: or(z.boolean(), z.literal(true)) })),
      list: z
        .array(z.object({ sku: z.string().length(n(4)) }))
        .min(n(1))
        .max(n(20))
        .optional(),
      tuple: z.tuple([z.int().min(n(0)), or(z.string().optional(), z.string())]),
      record: z.record(z.string().max(n(5)), z.number().min(n(3))),
      upload: z
        .file()
        .min(n(10))
        .max(n(2000))
        .mime(or(['image/png', 'text/csv'], ['image/png'])),
    }),
  unions: (n, or) =>
    z.array(
      z.discriminatedUnion('kind', [
        z.object({ kind: z.literal('circle'), radius: z.number().min(n(1)) }),
        z.object({ kind: z.literal(or('box', 'crate')), side: z.union([z.int().max(n(9)), z.string().max(n(3))]) }),
      ]),
    ),
  refinements: (n, or) => {
    const holds = (): boolean => or(false, true);
    const [digit, upper, same, ordered, distinct] = [holds(), holds(), holds(), holds(), holds()];
    return z.object({
      login: z.object({
        password: z
          .string()
          .min(n(8))
          .max(n(20))
          .refine((text) => digit || /\d/.test(text), 'needs a digit'),
        code: z.string().refine((text) => upper || text === text.toUpperCase()),
      }),
      twice: z.object({ a: z.string().max(30), b: z.string() }).refine(({ a, b }) => same || a === b, { path: ['b'] }),
      span: z
        .object({ from: z.int().min(n(0)).max(100), to: z.int().min(0).max(n(100)) })
        .refine(({ from, to }) => ordered || from <= to),
      ids: z
        .array(z.int())
        .max(n(4))
        .refine((ids) => distinct || new Set(ids).size === ids.length),
    });
  },
  conversions: (n, or) =>
    z.object({
      page: or(z.coerce.number(), z.number().int()).min(n(1)).max(n(500)),
      port: z.string().pipe(z.coerce.number<string>().int().min(n(1024)).max(n(65_535))),
      title: z.string().trim().min(n(2)).max(n(9)),
      words: z
        .string()
        .max(n(12))
        .transform((text) => text.split(' ')),
      lenient: or(z.int().catch(0).optional(), z.int()),
    }),
  recursion: (n) => {
    const [least, most] = [n(1), n(3)];
    const Category: any = z.object({
      name: z.string().min(least),
      children: z.lazy(() => z.array(Category).max(most)),
    });
    return Category;
  },
  'Zod 3': (n, or) =>
    or(
      z3.strictObject,
      z3.object,
    )({
      age: z3.number().int().min(n(18)).max(n(99)),
      site: or(z3.string().url(), z3.string()).max(n(60)).nullable(),
      tags: z3.set(z3.enum(or(['a', 'b', 'c'], ['a', 'b']))).min(n(1)),
    }),
};

/** The schema with the `chosen`th mark changed. */
function variantOf(sample: Sample, chosen: number, shift: number): { accepts: Accepts; schema: any; marks: number } {
  let marks = 0;
  const schema = sample(
    (bound) => (marks++ === chosen ? bound + shift : bound),
    (usual, changed) => (marks++ === chosen ? changed : usual),
  );
  return { schema, marks, accepts: (value) => schema.safeParse(value).success };
}

describe('one change to a Zod schema is told by some case', () => {
  it.each(Object.entries(ZOD_SAMPLES))('%s', (_name, sample) => {
    const { schema, accepts, marks } = variantOf(sample, -1, 0);
    const changes = Array.from({ length: marks }, (_, mark) => [-1, 1].map((shift) => ({ mark, shift }))).flat();
    for (const seed of SEEDS) {
      const tells = tellerFor(schema, accepts, seed);
      expect(changes.filter(({ mark, shift }) => !tells(variantOf(sample, mark, shift).accepts))).toEqual([]);
    }
  });
});
