import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { failureOf } from '../../support/failure.js';

const parses = (parse: (text: string) => unknown) => (text: string) => {
  try {
    return (parse(text), true);
  } catch {
    return false;
  }
};
const Signup = z
  .object({ name: z.string(), secret: z.string().min(8), again: z.string() })
  .refine((o) => o.secret === o.again, { path: ['again'] });
const hiding = (schema: z.ZodType) =>
  z.unknown().transform((value, context) => {
    for (const issue of schema.safeParse(value).error?.issues ?? [])
      context.addIssue({ ...issue, input: value } as any);
    return value;
  });
const startsWith = (prefix: string) => (text: string) => text.startsWith(prefix);
const hasKey = (key: string) => (value: unknown) => key in Object(value);
const pairs = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'i', 'j'];

describe('the search for a refined value', () => {
  it.each<[string, z.ZodType]>([
    [
      'a rare value in each of many elements',
      z
        .array(
          z
            .int()
            .min(0)
            .max(500)
            .refine((n) => n % 11 === 3),
        )
        .length(60),
    ],
    ['a field that repeats its sibling', Signup],
    ['equal fields with no path given', z.object({ a: z.uuid(), b: z.string() }).refine((o) => o.a === o.b)],
    [
      'many ranges at once',
      z.object(Object.fromEntries(pairs.map((key) => [key, z.tuple([z.int(), z.int()])]))).superRefine((o, context) => {
        for (const key of pairs) if (o[key]![0] >= o[key]![1]) context.addIssue({ code: 'custom', path: [key] });
      }),
    ],
    [
      'exactly one of three',
      z
        .object({ a: z.int(), b: z.int(), c: z.int() })
        .partial()
        .refine((o) => Object.keys(o).length === 1),
    ],
    ['a total', z.object({ net: z.int(), tax: z.int(), sum: z.int() }).refine((o) => o.sum === o.net + o.tax)],
    [
      'a sorted list',
      z
        .array(z.int())
        .length(12)
        .refine((list) => list.every((n, at) => at === 0 || list[at - 1]! <= n)),
    ],
    ['a longer list', z.array(z.int()).refine((list) => list.length > 6)],
    ['JSON text', z.string().refine(parses(JSON.parse))],
    ['a URL', z.string().refine(parses((text) => new URL(text)))],
    ['digits', z.string().refine((text) => /^\d{6}$/.test(text))],
    ['a negative number', z.number().refine((n) => n < 0)],
    ['a date to come', z.date().refine((date) => date > new Date('2040-01-01'))],
    [
      'a schema hidden in a transform',
      hiding(
        z.union([
          z.object({
            tag: z.literal('a'),
            at: z.iso.datetime(),
            parts: z.array(z.object({ n: z.int().min(500) })).min(4),
          }),
          z.tuple([z.url()]),
        ]),
      ),
    ],
    ['a custom value', z.custom((value) => typeof value === 'function')],
    [
      'built-in instances',
      z.tuple([
        z.instanceof(RegExp),
        z.instanceof(ArrayBuffer),
        z.instanceof(FormData),
        z.instanceof(Error),
        z.instanceof(Date),
      ]),
    ],
    ['a prefix in the code', z.string().refine((text) => text.startsWith('usr_') && text.length > 6)],
    ['both ends in the code', z.string().refine((text) => text.startsWith('{{') && text.endsWith('}}'))],
    ['a pattern in the code', z.custom((text) => typeof text === 'string' && /^[A-Z]{2}-\d{3}\/x$/.test(text))],
    ['a list in the code', z.string().refine((text) => ['eu-west-1', 'us-east-2'].includes(text))],
    ['the domain of an address', z.email().refine((text) => text.endsWith('@corp.test'))],
    ['a prefix in the message', z.string().refine(startsWith('sk-'), 'must start with sk-.')],
    [
      'a prefix in a later message',
      z.string().refine(startsWith('/'), { abort: true }).refine(startsWith('/v2/'), 'must start with "/v2/"'),
    ],
    ['a long text', z.string().refine((text) => text.length >= 500)],
    [
      'an element of a sibling',
      z.object({ options: z.array(z.string()).min(2), answer: z.string() }).refine((o) => o.options.includes(o.answer)),
    ],
    ['a key in the message', z.unknown().refine(hasKey('sessionId'), 'expected `sessionId` or `requestId`')],
    [
      'a transform that throws',
      z
        .string()
        .transform((text) => JSON.parse(text))
        .pipe(z.object({ port: z.int() })),
    ],
  ])('finds %s', (_what, schema) => {
    for (const input of Fake(schema, { seed: 1 }).createCollection(10).buildInput())
      expect(schema.safeParse(input).error).toBeUndefined();
  });

  it('keeps what the user assigned, on either side', () => {
    expect(Fake(Signup).assign('secret', 'my secret').build().again).toBe('my secret');
    expect(Fake(Signup).assign('again', 'my secret').build().secret).toBe('my secret');
    expect(failureOf(() => Fake(Signup).assign({ secret: 'my secret', again: 'other' }).build())).toMatchObject({
      code: 'INVALID_ASSIGNMENT',
      path: 'again',
    });
  });

  it('keeps what a computed value has read', () => {
    for (const row of Fake(Signup, { seed: 1 })
      .createCollection(20)
      .assign('name', ({ self }) => self.secret))
      expect([row.name, row.again]).toEqual([row.secret, row.secret]);
  });

  it('says that an ignored field may be to blame', () => {
    expect(failureOf(() => Fake(Signup).ignore('again').build()).message).toContain('the ignored field again');
  });

  it('changes only the node that failed', () => {
    const build = (n: z.ZodType) =>
      Fake(z.object({ word: z.string(), n }), { seed: 1 })
        .createCollection(10)
        .build();
    const words = (n: z.ZodType) => build(n).map(({ word }) => word);
    expect(words(z.int().refine((n) => n % 13 === 0))).toEqual(words(z.int()));
  });

  it('reaches into a promise', async () => {
    const { later } = await Fake(z.object({ later: z.promise(z.int().refine((n) => n > 90)) }), {
      seed: 1,
    }).buildAsync();
    expect(await later).toBeGreaterThan(90);
  });

  it('generates a catch from its inner schema', () => {
    const schema = z
      .int()
      .refine((n) => n % 10 === 0)
      .catch(-1);
    expect(Fake(schema).createCollection(20).build()).not.toContain(-1);
  });

  it('names the path and the remedy where it fails', () => {
    const error = failureOf(() =>
      Fake(
        z.object({ lines: z.array(z.object({ sku: z.string().refine(() => false, 'unknown sku') })).min(1) }),
      ).build(),
    );
    expect(error).toMatchObject({ code: 'SEARCH_EXHAUSTED', path: 'lines.0.sku' });
    expect(error.message).toContain('candidates failed a refinement (unknown sku); assign it or add a rule');
  });
});
