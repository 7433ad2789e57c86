import { describe, expect, it } from 'vitest';
import { z as z4 } from 'zod/v4';
import { readZod } from '../../../src/schema/zod/read-zod.js';
import { parsePath } from '../../../src/values/path.js';
import { ZODS } from './samples/all.js';

/** The output, or the paths of the issues. */
function parse(schema: object, input: unknown, ...waived: string[]): unknown {
  const verdict = readZod(schema).validator.validate(input, waived.map(parsePath));
  if (verdict.kind !== 'invalid') return verdict.kind === 'valid' ? verdict.output : verdict.kind;
  return `fails at ${verdict.issues.map(({ path }) => path.join('.')).join()}`;
}

describe.each(ZODS)('waiving a field in %s', (_name, z) => {
  const Item = z.object({ id: z.number(), name: z.string() });

  it('waives exactly that requirement, and only for that call', () => {
    expect(parse(Item, { name: 'a' }, 'id')).toStrictEqual({ name: 'a' });
    expect(parse(Item, {}, 'id')).toBe('fails at name');
    expect(parse(Item, { id: '', name: 'a' }, 'id')).toBe('fails at id');
    expect(parse(Item, { name: 'a' })).toBe('fails at id');
    expect(Item.safeParse({ name: 'a' }).success).toBe(false);
  });

  it('still runs defaults, transforms and refinements', () => {
    const schema = Item.extend({ n: z.number().default(1), size: z.string().transform((text: string) => text.length) })
      .strict()
      .refine((item: any) => item.name !== '', { path: ['name'] });
    expect(parse(schema, { name: 'a', size: 'ab' }, 'id', 'n')).toStrictEqual({ name: 'a', n: 1, size: 2 });
    expect(parse(schema, { name: '', size: '' }, 'id')).toBe('fails at name');
    expect(parse(schema, { name: 'a', size: '', x: 1 }, 'id')).toBe('fails at ');
  });

  it.each([
    ['coerced', () => z.coerce.string()],
    ['caught', () => z.string().catch('')],
    ['preprocessed', () => z.preprocess(String, z.string())],
    ['free', () => z.any()],
  ])('leaves a %s field absent', (_case, make) => {
    expect(parse(z.object({ a: make() }), {}, 'a')).toEqual({});
  });

  it.each([
    ['optional', () => Item.optional()],
    ['nullable', () => Item.nullable()],
    ['default', () => Item.default({ id: 1, name: '' })],
    ['readonly', () => Item.readonly()],
    ['brand', () => Item.brand('Item')],
    ['catch', () => Item.catch(null)],
    ['lazy', () => z.lazy(() => Item)],
    ['both sides of a pipe', () => Item.transform((item: unknown) => item).pipe(Item)],
    ['preprocess', () => z.preprocess((item: unknown) => item, Item)],
    ['union', () => z.string().or(Item)],
    ['intersection', () => Item.and(Item.pick({ id: true }))],
    [
      'discriminated union',
      () => z.discriminatedUnion('name', [Item.extend({ name: z.literal('a') }), z.object({ name: z.literal('b') })]),
    ],
  ])('reaches through %s', (_case, make) => {
    expect(parse(z.object({ item: make() }), { item: { name: 'a' } }, 'item.id')).toStrictEqual({
      item: { name: 'a' },
    });
  });

  it('keeps the fields of the right option when the discriminator is waived', () => {
    const options = [z.object({ kind: z.literal('dot') }), z.object({ kind: z.literal('circle'), radius: z.number() })];
    expect(parse(z.discriminatedUnion('kind', options), { radius: 1 }, 'kind')).toStrictEqual({ radius: 1 });
  });

  it('reaches below a discriminated union and keeps its errors', () => {
    const schema = z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('a'), item: Item }),
      z.object({ kind: z.literal('b') }).catchall(Item),
    ]);
    expect(parse(schema, { kind: 'a', item: { name: '' } }, 'item.id')).toEqual({ kind: 'a', item: { name: '' } });
    expect(parse(schema, { kind: 'c' }, 'item.id')).toBe('fails at kind');
  });

  it.each([
    ['an array', () => z.array(Item).min(2), (a: unknown, b: unknown) => [a, b]],
    ['a tuple', () => z.tuple([Item, Item]), (a: unknown, b: unknown) => [a, b]],
    ["a tuple's rest", () => z.tuple([Item]).rest(Item), (a: unknown, b: unknown) => [a, b]],
    ['a record', () => z.record(z.string(), Item), (a: unknown, b: unknown) => ({ 0: a, 1: b })],
    ['a record over an enum', () => z.record(z.enum(['0', '1']), Item), (a: unknown, b: unknown) => ({ 0: a, 1: b })],
    ['a catchall', () => z.object({}).catchall(Item), (a: unknown, b: unknown) => ({ 0: a, 1: b })],
  ])('tells each entry of %s from one entry', (_case, make, hold) => {
    const [schema, whole] = [make(), { id: 1, name: '' }];
    const partial = () => ({ name: '' });
    expect(parse(schema, hold(partial(), partial()), '*.id')).toEqual(hold(partial(), partial()));
    expect(parse(schema, hold(whole, partial()), '1.id')).toEqual(hold(whole, partial()));
    expect(parse(schema, hold(partial(), partial()), '1.id')).toBe('fails at 0.id');
    expect(parse(schema, hold(partial(), {}), '*.id', '1.name')).toEqual(hold(partial(), {}));
  });

  it('waives one level of a recursive schema', () => {
    const Chain: any = z.lazy(() => z.object({ id: z.number(), next: Chain.optional() }));
    expect(parse(Chain, { id: 1, next: {} }, 'next.id')).toEqual({ id: 1, next: {} });
    expect(parse(Chain, { id: 1, next: { next: {} } }, 'next.id')).toBe('fails at next.next.id');
  });

  it('waives in an asynchronous parse', async () => {
    const { validator } = readZod(Item.transform(async (item: any) => item.name));
    expect(await validator.validateAsync({ name: 'a' }, [['id']])).toEqual({ kind: 'valid', output: 'a' });
  });

  it('gives the same output after many uses', () => {
    const schema = z.array(Item);
    const outputs = Array.from({ length: 100 }, () => parse(schema, [{ name: '' }, { name: '' }], '0.id'));
    expect(new Set(outputs)).toEqual(new Set(['fails at 1.id']));
  });
});

it('waives one key of a record that needs them all', () => {
  const Scores = z4.record(z4.enum(['a', 'b']), z4.number());
  expect(parse(Scores, { b: 1 }, 'a')).toStrictEqual({ b: 1 });
  expect(parse(Scores, {}, 'a')).toBe('fails at b');
});
