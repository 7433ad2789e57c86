import { createFake, dataset, Fake, per, ref } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';

const rows = (count: any, shape: z.ZodRawShape = {}, fake: any = Fake): any =>
  fake(z.object({ id: z.int(), ...shape })).createCollection(count);
const of = (parts: any, options: object = {}): any => dataset(parts, { seed: 1, ...options });
const byId = (list: any[], id: unknown) => list.find((row) => row.id === id);
const lines = (count: any) =>
  rows(per('orders', count), { orderId: z.int(), productId: z.int(), price: z.number() }).assign(
    'orderId',
    ref('orders', 'id'),
  );

describe('per', () => {
  it.each([
    [2, [2]],
    [
      [1, 3],
      [1, 2, 3],
    ],
    [{ 0: 1, 1: 0, 5: 2 }, [0, 5]],
    [(order: any) => (order.id % 2) * 4, [0, 4]],
  ])('gives each parent its children: %j', (count, sizes) => {
    const built = of({ lines: lines(count), orders: rows(60) }).build();
    const found = built.orders.map(({ id }: any) => built.lines.filter((line: any) => line.orderId === id).length);
    expect([...new Set(found)].sort()).toEqual(sizes);
  });

  it('works with unique, sections, rowOf and another per', () => {
    const built = of({
      customers: rows(5),
      orders: rows(per('customers', 2)),
      products: rows(3, { price: z.number() }),
      lines: lines(3)
        .assign('price', ({ rowOf }: any) => rowOf('productId').price)
        .assign('productId', ref('products', 'id'))
        .unique('orderId', 'productId')
        .section(2, 2)
        .assign('id', -1),
    }).build();
    expect(new Set(built.lines.map((line: any) => `${line.orderId} ${line.productId}`)).size).toBe(30);
    expect(built.lines[1].id).toBe(-1);
    for (const line of built.lines) expect(line.price).toBe(byId(built.products, line.productId).price);
  });

  it('refuses what it cannot count', () => {
    for (const count of [-1, [3, 1], {}, { a: 1 }, { 1: 0 }, '2']) expect(() => lines(count)).toThrow(/needs/);
    expect(() => lines(1).build()).toThrow(/part of dataset/);
    expect(() => of({ lines: lines(1), order: rows(1) }).build()).toThrow(/names nothing/);
    expect(() => of({ lines: lines(() => 0.5), orders: rows(1) }).build()).toThrow(/must return/);
    expect(() => of({ lines: lines(1).section(3, 4).assign('id', 1), orders: rows(1) }).build()).toThrow(
      /starts after/,
    );
    expect(() => of({ lines: lines(2).unique('orderId'), orders: rows(2) }).build()).toThrow(/unique/);
  });
});

describe('rowOf', () => {
  it('follows a wildcard to the same element', () => {
    const { products, carts } = of({
      products: rows(9, { price: z.number() }),
      carts: rows(9, { items: z.array(z.object({ productId: z.int(), price: z.number() })) })
        .assign('items.*.productId', ref('products', 'id'))
        .assign('items.*.price', ({ rowOf }: any) => rowOf('items.*.productId').price),
    }).build();
    const items = carts.flatMap((cart: any) => cart.items);
    expect(items.length).toBeGreaterThan(8);
    for (const item of items) expect(item.price).toBe(byId(products, item.productId).price);
  });

  it('refuses a field without a reference', () => {
    const wrong = lines(1).assign('price', ({ rowOf }: any) => rowOf('productId').price);
    expect(() => of({ wrong, orders: rows(1) }).build()).toThrow(/rowOf\("productId"\) needs/);
  });
});

describe.each<any>([{ where: (member: any, { self }: any) => member.teamId === self.teamId }, { same: 'teamId' }])(
  'a limited reference (%#)',
  (limit) => {
    const parts = (members: any, memberId: z.ZodType) => ({
      teams: rows(12),
      members: rows(per('teams', members), { teamId: z.int() }).assign('teamId', ref('teams', 'id')),
      tasks: rows(per('teams', 3), { teamId: z.int(), memberId })
        .assign('memberId', ref('members', 'id', limit))
        .assign('teamId', ref('teams', 'id')),
    });

    it('picks only rows that fit, down to the last one under unique', () => {
      const all = parts(3, z.int());
      const { members, tasks } = of({ ...all, tasks: all.tasks.unique('memberId') }).build();
      for (const task of tasks) expect(byId(members, task.memberId).teamId).toBe(task.teamId);
      expect(new Set(tasks.map((task: any) => task.memberId)).size).toBe(36);
    });

    it('gives null or an error where none fits', () => {
      const { members, tasks } = of(parts([0, 1], z.int().nullable())).build();
      for (const task of tasks)
        expect(task.memberId).toBe(members.find((member: any) => member.teamId === task.teamId)?.id ?? null);
      expect(() => of(parts([0, 1], z.int())).build()).toThrow(/no row that passes its "(where|same)"/);
    });
  },
);

describe('dates', () => {
  const now = new Date('2025-03-01T12:00:00Z');
  const fake = createFake({ now });
  const time = (value: any) => (typeof value === 'number' ? value * 1000 : +new Date(value));

  it.each([z.date(), z.iso.datetime(), z.int()])('follow all parents, in order and before now (%#)', (date) => {
    const life = { createdAt: date, paidAt: date, shippedAt: date, updatedAt: date };
    const { users, teams, members } = of({
      users: rows(300, { ...life, bossId: z.int().nullable() }, fake).assign('bossId', ref('users', 'id')),
      teams: rows(20, { createdAt: date }, fake),
      members: rows(per('teams', 15), { ...life, teamId: z.int(), userIds: z.array(z.int()) }, fake)
        .assign('teamId', ref('teams', 'id'))
        .assign('userIds.*', ref('users', 'id')),
    }).build();
    for (const row of [...users, ...members]) {
      const parents = row.teamId
        ? [byId(teams, row.teamId), ...row.userIds.map((id: number) => byId(users, id))]
        : [byId(users, row.bossId) ?? { createdAt: 0 }];
      for (const parent of parents) expect(time(row.createdAt)).toBeGreaterThan(time(parent.createdAt));
      const times = [row.createdAt, row.paidAt, row.shippedAt, row.updatedAt, now].map(time);
      expect(times).toEqual([...times].sort((a, b) => a - b));
    }
  });

  it('follow the parent whatever their name', () => {
    const { users, notes } = of({
      users: rows(40, { createdAt: z.date() }, fake),
      notes: rows(per('users', 1), { foo: z.date(), bar: z.iso.datetime(), baz: z.iso.date() }, fake),
    }).build();
    notes.forEach(({ foo, bar, baz }: any, at: number) => {
      for (const value of [foo, bar, baz]) {
        expect(time(value)).toBeGreaterThan(time(users[at].createdAt));
        expect(time(value)).toBeLessThanOrEqual(+now);
      }
    });
  });

  it('pass through a parent without dates, stop at now, and spare a birth', () => {
    const { visits } = of({
      users: rows(1, { createdAt: z.date() }, fake).assign('createdAt', now),
      pets: rows(per('users', 2), { order: z.int() }, fake),
      visits: rows(per('pets', 2), { createdAt: z.date(), updatedAt: z.date(), birthDate: z.date() }, fake),
    }).build();
    for (const visit of visits) {
      expect([visit.createdAt, visit.updatedAt]).toEqual([now, now]);
      expect(visit.birthDate.getFullYear()).toBeLessThan(2010);
    }
  });
});

describe('a cycle', () => {
  const parts = (users: any) => ({
    teams: rows(6, { ownerId: z.int().nullable() }).assign('ownerId', ref('users', 'id')).unique('ownerId'),
    users: rows(users, { teamId: z.int() }).assign('teamId', ref('teams', 'id')),
  });

  it('stays blank by default, and is filled with a row that refers back on request', () => {
    for (const team of of(parts(9)).build().teams) expect(team.ownerId).toBeNull();
    const { teams, users } = of(parts(per('teams', 3)), { cycles: 'fill' }).build();
    for (const team of teams) expect(byId(users, team.ownerId).teamId).toBe(team.id);
  });

  it('checks a filled key against the schema', () => {
    const teams = rows(1, { ownerId: z.uuid().nullable() }).assign('ownerId', ref('users', 'id'));
    expect(() => of({ ...parts(2), teams }, { cycles: 'fill' }).build()).toThrow(/schema refuses/);
  });

  it('keeps a filled key unique', () => {
    const { teams, users } = of(parts(4), { cycles: 'fill' }).build();
    const ids = (list: any[], key: string) => list.flatMap((row) => row[key] ?? []).sort();
    expect(ids(teams, 'ownerId')).toEqual(ids(users, 'id'));
  });

  it('is saved in batches and then updated, following the stored ids', async () => {
    const filling = of(parts(per('teams', 1)), { cycles: 'fill' });
    await expect(filling.create()).rejects.toThrow(/update/);
    const calls: string[] = [];
    let id = 0;
    await filling.create({
      batchSize: 4,
      save: (part: string, batch: any[]) => {
        calls.push(`${part} ${batch.map((row) => row.teamId ?? String(row.ownerId))}`);
        return batch.map((row) => ({ ...row, id: ++id }));
      },
      update: (part: string, row: any, changes: any) => calls.push(`${part} ${row.id}=${changes.ownerId}`),
    });
    expect(calls).toEqual([
      ...['teams null,null,null,null', 'teams null,null', 'users 1,2,3,4', 'users 5,6'],
      ...[1, 2, 3, 4, 5, 6].map((team) => `teams ${team}=${team + 6}`),
    ]);
  });
});
