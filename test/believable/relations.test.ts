import { believable, Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { rows, rowsInBothOrders } from './rows.js';

const [int, number, flag, text] = [z.int(), z.number(), z.boolean(), z.string()];
const Row = z.object({ id: int });
const ids = (list: { id: unknown }[]): unknown[] => list.map(({ id }) => id);

describe('foreign keys', () => {
  it.each([{}, { car_id: 7 }, { 'car.id': 7 }, { car: { id: 7 } }])(
    'name the object beside them, given %j',
    (given) => {
      for (const row of rowsInBothOrders({ car_id: int, car: Row.optional() }, given)) {
        expect(row.car_id).toBe(row.car.id);
        if (Object.keys(given).length > 0) expect(row.car_id).toBe(7);
      }
    },
  );

  it.each([{}, { categoryIds: [5, 6, 7, 8, 9] }])('list the ids of a list, given %j', (given) => {
    for (const row of rowsInBothOrders({ categoryIds: z.array(int), categories: z.array(Row) }, given))
      expect(row.categoryIds).toEqual(ids(row.categories));
  });

  it.each([{}, { id: 7 }, { 'items.*.orderId': 7 }])('point from a child to its parent, given %j', (given) => {
    const items = z.array(z.object({ id: int, productId: int, orderId: int }));
    const orders = rowsInBothOrders({ id: int, items }, given);
    for (const order of orders) for (const item of order.items) expect(item.orderId).toBe(order.id);
    expect(orders.filter((order) => order.items[0].productId === order.id).length).toBeLessThan(3);
  });

  it('are left alone when ids are switched off', () => {
    const made = rows({ carId: int, car: Row }, {}, { modules: [believable({ without: 'all' })] });
    expect(made.some((row) => row.carId !== row.car.id)).toBe(true);
  });
});

describe('a count', () => {
  it.each(['commentCount', 'comments_count', 'numComments', 'totalComments', 'numberOfComments'])('%s', (name) => {
    for (const given of [{}, { [name]: 0 }, { [name]: 12 }])
      for (const row of rowsInBothOrders({ [name]: int, comments: z.array(Row) }, given))
        expect(row.comments).toHaveLength(row[name]);
  });

  it('may lie under _count', () => {
    for (const row of rows({ _count: z.object({ posts: int }), posts: z.array(Row) }))
      expect(row.posts).toHaveLength(row._count.posts);
  });

  it('keeps ids distinct in the lists that it lengthens', () => {
    const all = rows({ count: int, users: z.array(Row) }, { count: 9 }).flatMap((row) => ids(row.users));
    expect(new Set(all).size).toBe(360);
  });

  it('gives way to the bounds of its list', () => {
    for (const row of rows({ tagCount: int, tags: z.array(text).max(4) }, { tagCount: 9 }))
      expect(row.tags).toHaveLength(4);
  });
});

describe('paging', () => {
  const fields = { page: int, per_page: int, total: int, total_pages: int, has_more: flag, hasPrev: flag };
  const cases = [{}, { page: 3 }, { total: 95 }, { per_page: 10 }, { has_more: false }, { total_pages: 7 }];

  it.each([...cases, { total: 95, per_page: 10, page: 10 }])('agrees with the rows, given %j', (given) => {
    const below = Object.fromEntries(Object.entries(given).map(([key, value]) => [`meta.${key}`, value]));
    const nested = rowsInBothOrders({ data: z.array(Row), meta: z.object(fields) }, below);
    const flat = rowsInBothOrders({ data: z.array(Row), ...fields }, given);
    for (const row of [...flat, ...nested.map(({ data, meta }) => ({ data, ...meta }))]) {
      expect(row.total_pages).toBe(Math.ceil(row.total / row.per_page));
      expect([row.has_more, row.hasPrev]).toEqual([row.page < row.total_pages, row.page > 1]);
      expect(row.data).toHaveLength(Math.min(row.per_page, row.total - (row.page - 1) * row.per_page));
    }
  });

  it('works by offset, within the bounds of the limit', () => {
    for (const row of rows({ users: z.array(Row), offset: int, limit: int.min(10), total: int, hasNext: flag })) {
      expect(row.users).toHaveLength(Math.min(row.limit, row.total - row.offset));
      expect(row.hasNext).toBe(row.offset + row.limit < row.total);
    }
  });

  it('has no next page after the last', () => {
    const fields = { items: z.array(Row), hasMore: flag, nextCursor: text.nullable() };
    for (const row of rows(fields, { hasMore: false })) expect(row.nextCursor).toBeNull();
    for (const row of rows(fields, { nextCursor: null })) expect(row.hasMore).toBe(false);
  });

  it('links to the pages on either side', () => {
    for (const row of rows({ results: z.array(Row), page: int, next: z.url(), prevPage: int }))
      expect([row.next.split('=')[1], row.prevPage]).toEqual([String(row.page + 1), row.page - 1]);
  });
});

describe('totals', () => {
  const items = z.array(z.object({ quantity: int, unitPrice: number }));
  const sumOf = (row: any): number =>
    row.items.reduce((sum: number, item: any) => sum + item.quantity * item.unitPrice, 0);

  it.each([{}, { totalCents: 12_345 }])('convert to cents, given %j', (given) => {
    for (const row of rowsInBothOrders({ items, totalCents: int }, given))
      expect(row.totalCents).toBe(Math.round(100 * sumOf(row)));
  });

  it.each([{}, { total: 199.99 }, { total: 5 }, { subtotal: 80 }, { total: 300, tax: 20 }])(
    'add up, given %j',
    (given) => {
      const parts = {
        subtotal: number,
        tax: number,
        shippingFee: number,
        tip: number,
        discount: number,
        total: number,
      };
      for (const row of rowsInBothOrders({ items, ...parts }, given)) {
        expect(row.subtotal).toBeCloseTo(sumOf(row));
        expect(row.total).toBeCloseTo(row.subtotal + row.tax + row.shippingFee + row.tip - row.discount);
      }
    },
  );

  it('share an assigned total among lines that have totals of their own', () => {
    const lines = z.array(z.object({ qty: int, price_cents: int, line_total_cents: int }));
    for (const row of rowsInBothOrders({ lines, total_cents: int }, { total_cents: 9999 })) {
      for (const line of row.lines) expect(line.line_total_cents).toBe(line.qty * line.price_cents);
      expect(row.lines.reduce((sum: number, line: any) => sum + line.line_total_cents, 0)).toBe(9999);
    }
  });

  it('multiply a nightly price by the nights, and count shipping that is held as text', () => {
    for (const row of rows({ nights: int, pricePerNight: number, shipping: text, totalPrice: number }))
      expect(row.totalPrice).toBeCloseTo(row.nights * row.pricePerNight + Number(row.shipping));
  });

  it('leave a computed total to its function', () => {
    const order = Fake(z.object({ items, total: number }))
      .assign('total', ({ self }) => self.items.length)
      .build();
    expect(order.total).toBe(order.items.length);
  });
});
