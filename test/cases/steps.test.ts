import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';

const Order = z.object({
  id: z.int().min(1),
  note: z.string().max(9).optional(),
  address: z.object({ city: z.string().min(2), zip: z.string().length(4) }).nullable(),
  lines: z.array(z.object({ sku: z.string().min(3), qty: z.int().min(1).max(9) })).max(4),
  total: z.int(),
  pay: z.union([z.object({ card: z.string().length(4), pin: z.int().max(99) }), z.object({ days: z.int().max(5) })]),
});
const orders = () => Fake(Order, { seed: 3 });
const labels = (cases: { label: string }[]) => cases.map(({ label }) => label);
const both = (builder: any): { label: string; path: string; value: any }[] => [
  ...builder.boundaries(),
  ...builder.invalid(),
];

describe('cases honour the steps', () => {
  it('keeps an assigned value in every case, and has none for it', () => {
    const cases = both(orders().assign('id', 7).assign('address.city', 'Oslo'));
    expect(cases.filter(({ value }) => value.id !== 7 || value.address.city !== 'Oslo')).toEqual([]);
    expect(cases.filter(({ path }) => ['id', 'address.city'].includes(path))).toEqual([]);
    expect(labels(cases)).toEqual(expect.arrayContaining(['address.zip: missing', 'note: absent']));
  });

  it('keeps a wildcard in the elements that a case adds', () => {
    const cases = both(orders().assign('lines.*.sku', 'ABC'));
    expect(labels(cases)).toEqual(
      expect.arrayContaining(['lines: maxItems 4', 'lines: above maxItems 4', 'lines.0.qty: maximum 9']),
    );
    const skus = cases.flatMap(({ value }) => value.lines.map((line: any) => line.sku));
    expect(new Set(skus)).toEqual(new Set(['ABC']));
  });

  it('moves on to the first element that no step names', () => {
    const cases = orders().assign('lines.0', { sku: 'ABC', qty: 2 }).boundaries();
    expect(labels(cases)).toContain('lines.1.qty: minimum 1');
  });

  it('stays in the union branch that an assigned path picks', () => {
    const cases = both(orders().assign('pay.card', '1234'));
    expect(cases.filter(({ value }) => 'days' in value.pay)).toEqual([]);
    expect(cases.some(({ path }) => path === 'pay.pin')).toBe(true);
  });

  it('leaves ignored fields out, required ones too', () => {
    const cases = both(orders().ignore('id', 'note', 'lines.*.qty'));
    const texts = cases.map(({ value }) => JSON.stringify(value));
    expect(texts.filter((text) => /"(id|note|qty)"/.test(text))).toEqual([]);
    expect(cases.filter(({ path }) => /^(id|note)$|qty/.test(path))).toEqual([]);
    expect(labels(cases)).toContain('total: missing');
  });

  it('computes values anew for each boundary', () => {
    const count = (lines: { qty: number }[]) => lines.reduce((sum, { qty }) => sum + qty, 0);
    const cases = orders()
      .assign('total', ({ self }) => count(self.lines))
      .boundaries();
    expect(labels(cases)).toEqual(expect.arrayContaining(['lines: empty', 'lines.0.qty: maximum 9']));
    expect(cases.filter(({ value }) => value.total !== count(value.lines))).toEqual([]);
  });

  it('gives no boundary that a changing function undoes', () => {
    const cases = orders()
      .assign((order) => void (order.id = 7))
      .boundaries();
    expect(cases.filter(({ value, path }) => value.id !== 7 || path === 'id')).toEqual([]);
  });

  it('leaves nested objects out where the chain does', () => {
    const cases = both(orders().reverseClassAssignment());
    expect(cases.filter(({ value }) => value?.address !== undefined)).toEqual([]);
  });

  it('reaches every edge whatever the options prefer', () => {
    const sparse = Fake(Order, { seed: 3, optionals: 'never', nulls: 1, arrayLength: [0, 0] });
    expect(labels(both(sparse))).toEqual(labels(both(orders())));
  });
});

describe('cases and the stream', () => {
  it.each(['boundaries', 'invalid'] as const)('%s takes one item and repeats for a seed', (end) => {
    const builder = orders();
    expect(builder[end]()).toEqual(orders()[end]());
    expect(builder.build()).toEqual(orders().createCollection(2).build()[1]);
  });

  it('starts from the input that a build would give', () => {
    expect(orders().boundaries()[0]).toEqual({ label: 'typical', path: '', value: orders().buildInput() });
  });

  it('shares no object between values', () => {
    const Rich = z.object({
      at: z.date(),
      link: z.instanceof(URL),
      set: z.set(z.object({ n: z.int() })),
      meta: z.any(),
      list: z.array(z.object({})).max(2),
    });
    const seen = new Set<object>();
    const visit = (value: any): void => {
      if (typeof value !== 'object' || value === null) return;
      expect(seen.has(value)).toBe(false);
      seen.add(value);
      for (const part of value instanceof Set ? value : Object.values(value)) visit(part);
    };
    for (const { value } of both(Fake(Rich, { seed: 1 }).assign('meta', { a: [1] }))) visit(value);
    expect(seen.size).toBeGreaterThan(100);
  });
});
