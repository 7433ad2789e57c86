import { dataset, Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { failureOf } from '../support/failure.js';

describe.each<[string, any]>([
  ['Zod 4', z],
  ['Zod 3', z3],
])('after a method call, in %s', (_name, z) => {
  const length = z.string().transform((text: string) => text.length);
  const positive = z.number().min(1);
  const lines = z.array(z.object({ quantity: positive, note: length })).max(2);
  const line = { quantity: 1, note: 'abc' };
  const tagged = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('plain'), size: positive }),
    z.object({ kind: z.literal('text'), size: length }),
  ]);
  const changed = (field: unknown, start: unknown, change: (item: any) => unknown) =>
    Fake(z.object({ field }), { seed: 1 }).assign('field', start).callMethod(change) as any;

  it.each<[string, unknown, unknown, (item: any) => unknown, string]>([
    ['a default that is deleted', positive.default(1), 2, (x) => delete x.field, 'field'],
    ['a coerced number out of range', z.coerce.number().min(1), '4', (x) => (x.field = 0), 'field'],
    ['text in a coerced number', z.coerce.number(), 4, (x) => (x.field = '3'), 'field'],
    [
      'a pattern before a trim',
      z
        .string()
        .regex(/^[a-z]+$/)
        .trim(),
      'a',
      (x) => (x.field = '1'),
      'field',
    ],
    ['a value that catch would hide', positive.catch(1), 2, (x) => (x.field = 0), 'field'],
    ['a value behind preprocess', z.preprocess(Number, positive), '2', (x) => (x.field = 0), 'field'],
    ['the far side of a pipe', length.pipe(positive), 'ab', (x) => (x.field = 0), 'field'],
    ['a new element beside a transform', lines, [], (x) => x.field.push({ quantity: 0, note: 1 }), 'field.0.quantity'],
    ['too many elements with a transform', lines, [line, line], (x) => x.field.push(x.field[0]), 'field'],
    [
      'a field that another option transforms',
      tagged,
      { kind: 'plain', size: 2 },
      (x) => (x.field.size = 0),
      'field.size',
    ],
  ])('refuses %s', async (_what, field, start, change, path) => {
    const builder = changed(field, start, change);
    expect(failureOf(() => builder.build())).toMatchObject({ code: 'INVALID_RESULT', path });
    await expect(builder.buildAsync()).rejects.toMatchObject({ code: 'INVALID_RESULT', path });
  });

  it.each<[string, unknown, unknown, unknown]>([
    ['a new element', lines, [], [{ quantity: 1, note: 3 }]],
    ['an object in place of null', z.object({ note: length }).nullable(), null, { note: 3 }],
    ['a map', z.map(z.string(), length), new Map(), new Map([['a', 3]])],
    ["a catch's own fallback", positive.catch(0), 2, 0],
  ])('takes the output form of %s', (_what, field, start, value) => {
    expect(changed(field, start, (x) => (x.field = value)).build()).toEqual({ field: value });
  });

  it('sees into the instance of a nested builder', () => {
    class Stock {
      count = 0;
    }
    const schema = z.object({ count: positive });
    const stock = (Fake(schema) as any).asInstanceOf(Stock);
    expect(changed(schema, stock, (x) => (x.field.count = 5)).build().field).toBeInstanceOf(Stock);
    expect(failureOf(() => changed(schema, stock, (x) => (x.field.count = 0)).build()).path).toBe('field.count');
  });
});

it('does not blame a method for a field that would fail a second overwrite', () => {
  const doubled = z.literal(4).overwrite((n) => (n * 2) as 4);
  const built = Fake(z.object({ doubled, name: z.string() })).callMethod((x) => (x.name = 'Ada'));
  expect(built.build()).toEqual({ doubled: 8, name: 'Ada' });
});

describe('unique', () => {
  class Ticket {
    constructor(public code: number) {}
  }
  const tickets = Fake(z.object({ code: z.int() }), { seed: 1 })
    .createCollection(3)
    .unique('code');

  it('holds where the constructor keeps the values apart', () => {
    const built = tickets.asInstanceOf(Ticket, ({ code }) => [code + 1]).build();
    expect(new Set(built.map(({ code }) => code)).size).toBe(3);
  });

  it.each<[string, any]>([
    ['fixed arguments', tickets.asInstanceOf(Ticket).hasConstructArgs(7)],
    ['a factory', tickets.constructWith(() => new Ticket(7))],
    ['a method', tickets.callMethod((x) => (x.code = 7))],
  ])('fails where the values repeat through %s', async (_what, builder) => {
    const failure = { code: 'UNIQUE_EXHAUSTED', message: expect.stringContaining('more than one item 7') };
    expect(failureOf(() => builder.build())).toMatchObject(failure);
    expect(failureOf(() => dataset({ builder }).build())).toMatchObject(failure);
    await expect(builder.buildAsync()).rejects.toMatchObject(failure);
  });
});
