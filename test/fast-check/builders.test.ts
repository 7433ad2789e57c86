import { Type } from '@sinclair/typebox';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import type fc from 'fast-check';
import { defineModule, Fake, raw } from 'fluent-fake';
import { arbitrary } from 'fluent-fake/fast-check';
import * as v from 'valibot';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { failureOf } from '../support/failure.js';
import { sampleOf, shrunk } from './properties.js';

const Line = z.object({ sku: z.string(), quantity: z.int().min(1).max(999) });
const Order = z.object({
  status: z.enum(['open', 'paid']),
  note: z.string().optional(),
  lines: z.array(Line),
  count: z.int(),
});
type Order = z.infer<typeof Order>;
const isBulk = ({ lines }: Pick<Order, 'lines'>) => lines.some(({ quantity }) => quantity > 100);
const BULK = [{ sku: '', quantity: 101 }];

describe('the arbitrary of a builder', () => {
  it('keeps what is assigned or ignored', () => {
    const orders = Fake(Order)
      .assign({ status: 'paid', note: 'Ring twice' })
      .assign('lines.*.sku', 'A-1')
      .ignore('count');
    const { value, tried } = shrunk(arbitrary(orders), isBulk);
    expect(value).toEqual({ status: 'paid', note: 'Ring twice', lines: [{ sku: 'A-1', quantity: 101 }] });
    for (const order of [...tried, ...sampleOf(arbitrary(orders))]) {
      expect(order).toEqual({ status: 'paid', note: 'Ring twice', lines: expect.any(Array) });
      expect(new Set(order.lines.map(({ sku }) => sku))).toEqual(new Set(['A-1']));
    }
  });

  it('computes its computed fields again', () => {
    const orders = Fake(Order).assign('count', ({ self }) => 7 * self.lines.length);
    const { value, tried } = shrunk(arbitrary(orders), isBulk);
    expect(value).toEqual({ status: 'open', lines: BULK, count: 7 });
    for (const { count, lines } of [...tried, ...sampleOf(arbitrary(orders))]) expect(count).toBe(7 * lines.length);
  });

  it('applies a function that changes the item once to each value', () => {
    const orders = Fake(Order).assign((order) => void order.lines.push({ sku: 'fee', quantity: 1 }));
    expect(shrunk(arbitrary(orders), isBulk).value.lines).toEqual([...BULK, { sku: 'fee', quantity: 1 }]);
  });

  it('keeps the length of a partial list, and shrinks within it', () => {
    const { value } = shrunk(arbitrary(Fake(Order).assign({ lines: [{ sku: 'first' }, {}] })), ({ lines }) =>
      isBulk({ lines: lines.slice(1) }),
    );
    expect(value.lines).toEqual([{ sku: 'first', quantity: 1 }, ...BULK]);
  });

  it('keeps nested records, raw values and what rules give', () => {
    const notes = defineModule({
      id: 'notes',
      configure: (rules) => void rules.when({ property: 'note' }).use(() => 'by rule'),
    });
    const lines = Fake(Line).assign('quantity', 5).createCollection(2);
    const orders = Fake(Order, { modules: [notes] })
      .assign('lines', lines)
      .assign('status', raw('lost'));
    const { value } = shrunk(arbitrary(orders), ({ count, note }) => count > 5 && note !== undefined);
    expect(value).toMatchObject({
      status: 'lost',
      note: 'by rule',
      lines: [{ quantity: 5 }, { quantity: 5 }],
      count: 6,
    });
  });

  it('makes nested records hostile, and shrinks them, around their own steps', () => {
    const lines = Fake(Line).assign('sku', ({ self }) => `SKU-${self.quantity}`);
    const orders = arbitrary(Fake(Order).assign('lines', lines.createCollection(2)));
    const values = sampleOf(orders, 100).flatMap((order) => order.lines);
    expect(values.map(({ quantity }) => quantity)).toContain(999);
    expect(values.filter(({ sku, quantity }) => sku !== `SKU-${quantity}`)).toEqual([]);
    expect(shrunk(orders, ({ lines: [, last] }) => last!.quantity > 100).value.lines).toEqual([
      { sku: 'SKU-1', quantity: 1 },
      { sku: 'SKU-101', quantity: 101 },
    ]);
  });

  it('never puts one object in two places', () => {
    for (const { lines } of sampleOf(arbitrary(Order, { input: true }))) expect(new Set(lines).size).toBe(lines.length);
  });

  it('shrinks an example that has computed fields and the output of a transform', () => {
    const Event = z.object({ id: z.int(), size: z.int(), at: z.date().transform((date) => date.toISOString()) });
    const events = Fake(Event).assign('id', ({ sequence }) => sequence);
    const examples: [any][] = [[events.build({ size: 5555 })]];
    expect(shrunk(arbitrary(events), ({ size }) => size > 70, { examples, numRuns: 1 }).value.size).toBe(71);
  });

  it('gives instances, and passes over values that a computed field cannot read', () => {
    class Note {
      declare count: number;
    }
    const orders = Fake(Order)
      .assign('count', ({ self }) => self.note!.length)
      .asInstanceOf(Note);
    expect(sampleOf(arbitrary(orders), 50).every((order) => order instanceof Note)).toBe(true);
  });

  it("follows fast-check's seed alone, and leaves the builder's stream as it was", () => {
    const orders = Fake(Order, { seed: 1 }).assign('lines.*', Fake(Line));
    expect(sampleOf(arbitrary(orders), 20)).toEqual(sampleOf(arbitrary(orders), 20));
    expect(orders.build().count).toBe(Fake(Order, { seed: 1 }).build().count);
  });
});

describe('arbitrary', () => {
  class Counter {
    static schema = z.object({ n: z.int() });
    declare n: number;
  }

  it.each([
    ['Zod 3', z3.object({ n: z3.number().int() })],
    ['JSON Schema', { type: 'object', properties: { n: { type: 'integer' } }, required: ['n'] }],
    ['TypeBox', Type.Object({ n: Type.Integer() })],
    ['ArkType', type({ n: 'number.integer' })],
    ['Valibot', toStandardJsonSchema(v.object({ n: v.pipe(v.number(), v.integer()) }))],
    ['a class', Counter],
  ])('reads %s', (_name, schema) => {
    expect({ ...shrunk(arbitrary<{ n: number }>(schema), ({ n }) => n < -9).value }).toEqual({ n: -10 });
  });

  it('gives outputs, or inputs when asked', () => {
    const Length = z.string().transform((text) => text.length);
    expectTypeOf(arbitrary(Length)).toEqualTypeOf<fc.Arbitrary<number>>();
    expect(shrunk(arbitrary(Length), (length) => length > 1).value).toBe(2);
    expect(shrunk(arbitrary(Length, { input: true }), (text) => text.length > 1).value).toBe('aa');
  });

  it('never gives the NaN of a transform that could not read its input', () => {
    const { tried } = shrunk(arbitrary(z.string().transform((text) => parseFloat(text))), () => true);
    expect([...tried, ...sampleOf(arbitrary(z.string().transform(Number)), 50)].some(Number.isNaN)).toBe(false);
  });

  it.each<[string, () => fc.Arbitrary<unknown>, string, RegExp]>([
    ['an async schema', () => arbitrary(z.string().refine(async () => true)), 'ASYNC_REQUIRED', /synchronously/],
    ['a schema with no value', () => arbitrary(z.int().min(2).max(1)), 'UNSATISFIABLE', /at least 2/],
    [
      'a refinement that nothing passes',
      () => arbitrary(z.int().refine(() => false)),
      'SEARCH_EXHAUSTED',
      /refinement/,
    ],
    ['an invalid assignment', () => arbitrary(Fake(Order).assign('count', 0.5)), 'INVALID_ASSIGNMENT', /count/],
    ['a collection', () => arbitrary(Fake(Order).createCollection(2)), 'INVALID_ARGUMENT', /fc\.array/],
    ['a seed', () => arbitrary(Order, { seed: 1 } as never), 'INVALID_OPTION', /give it to fast-check/],
    ['an option that it would not follow', () => arbitrary(Order, { nulls: 0 } as never), 'INVALID_OPTION', /"nulls"/],
    ["an option for a builder's schema", () => arbitrary(Fake(Order), { now: 0 } as never), 'INVALID_OPTION', /Fake/],
  ])('refuses %s', (_name, make, code, message) => {
    expect(failureOf(() => sampleOf(make(), 5))).toMatchObject({ code, message: expect.stringMatching(message) });
  });
});
