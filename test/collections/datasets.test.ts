import { PGlite } from '@electric-sql/pglite';
import { integer, pgTable, text, timestamp, uuid, varchar } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pglite';
import { createInsertSchema } from 'drizzle-zod';
import { dataset, Fake, ref } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { failureOf } from '../support/failure.js';

const keyed = (link: z.ZodType = z.int()) => Fake(z.object({ id: z.int(), link }) as z.ZodType<any, any>);
const column = (rows: any[], key: string) => rows.map((row) => row[key]);

describe('a dataset', () => {
  const related = () => ({
    orders: keyed().createCollection(50).assign('link', ref('users', 'id')),
    users: keyed().createCollection(5),
  });

  it('gives its parts in dependency order, with real foreign keys', () => {
    const built = dataset(related(), { seed: 1 }).build();
    expect(Object.keys(built)).toEqual(['users', 'orders']);
    expect(new Set(column(built.orders, 'link'))).toEqual(new Set(column(built.users, 'id')));
  });

  it('repeats for a seed, and after a rewind', async () => {
    const seeded = dataset(related(), { seed: 1 });
    const first = seeded.build();
    expect(seeded.build()).not.toEqual(first);
    expect(await seeded.rewind().buildAsync()).toEqual(first);
    expect(dataset(related(), { seed: 1 }).build()).toEqual(first);
  });

  it('links one to one through unique', () => {
    const parts = (count: number) => ({
      users: keyed().createCollection(200),
      profiles: keyed().createCollection(count).assign('link', ref('users', 'id')).unique('link'),
    });
    expect(new Set(column(dataset(parts(200)).build().profiles, 'link')).size).toBe(200);
    expect(failureOf(() => dataset(parts(201)).build()).code).toBe('UNIQUE_EXHAUSTED');
  });

  it.each([
    ['null', z.int().nullable(), () => null],
    ['absent', z.int().optional(), () => undefined],
    ['itself', z.int(), (row: any) => row.id],
  ])('points a self-reference at an earlier row, and the first row to %s', (_blank, link, expected) => {
    const [first, ...rest] = dataset({
      nodes: keyed(link).createCollection(20).assign('link', ref('nodes', 'id')),
    }).build().nodes;
    expect(first.link).toBe(expected(first));
    rest.forEach((row, at) => expect(column([first, ...rest.slice(0, at)], 'id')).toContain(row.link));
  });

  it('cuts a cycle at a link that may be null, and otherwise names it', () => {
    const cycle = (link: z.ZodType) =>
      dataset({
        teams: keyed(link).createCollection(2).assign('link', ref('people', 'id')),
        people: keyed().createCollection(3).assign('link', ref('teams', 'id')),
      });
    expect(column(cycle(z.int().nullable()).build().teams, 'link')).toEqual([null, null]);
    const error = failureOf(() => cycle(z.int()).build());
    expect(error.code).toBe('CYCLE');
    expect(error.message).toMatch(/teams.*people/);
  });

  it('follows references in nested builders and wildcards, and to a single build', () => {
    const lines = keyed().createCollection(2).assign('link', ref('shop', 'id'));
    const Order = z.object({
      lines: z.array(z.object({ id: z.int(), link: z.int() })),
      shops: z.array(z.int()).length(2),
    });
    const { shop, order } = dataset({
      order: Fake(Order).assign('lines', lines).assign('shops.*', ref('shop', 'id')),
      shop: keyed(),
    }).build();
    expect([...column(order.lines, 'link'), ...order.shops]).toEqual(Array(4).fill(shop.id));
  });

  it('takes keys from saved rows in create', async () => {
    const { users, orders } = related();
    const saved = await dataset({
      orders,
      users: users.onCreate(async (user) => ({ ...user, id: -user.id })),
    }).create();
    expect(new Set(column(saved.orders, 'link').map(Math.sign))).toEqual(new Set([-1]));
  });

  it.each([
    [
      'an unknown part',
      () => dataset({ ...related(), more: keyed().assign('link', ref('user', 'id')) }).build(),
      'did you mean "users"?',
    ],
    [
      'an unknown field',
      () => dataset({ ...related(), more: keyed().assign('link', ref('users', 'ids')) }).build(),
      'did you mean "id"?',
    ],
    ['an empty part', () => dataset({ ...related(), users: keyed().createCollection(0) }).build(), 'no rows'],
    ['a reference outside a dataset', () => related().orders.build(), 'through dataset'],
    ['a part that is already built', () => dataset({ users: [] as any }), 'without build()'],
  ])('reports %s', (_what, action, remedy) => {
    expect(failureOf(action).message).toContain(remedy);
  });

  it('loads into PostgreSQL with foreign keys and unique indexes on', async () => {
    const tables = {
      users: pgTable('users', {
        id: integer().primaryKey(),
        email: varchar({ length: 60 }).notNull(),
        managerId: integer('manager_id'),
      }),
      profiles: pgTable('profiles', { id: uuid().primaryKey(), userId: integer('user_id').notNull(), bio: text() }),
      orders: pgTable('orders', {
        id: integer().primaryKey(),
        userId: integer('user_id').notNull(),
        placedAt: timestamp('placed_at').notNull(),
      }),
    };
    const client = new PGlite();
    await client.exec(`
      create table users (id integer primary key, email varchar(60) not null unique, manager_id integer references users);
      create table profiles (id uuid primary key, user_id integer not null unique references users, bio text);
      create table orders (id integer primary key, user_id integer not null references users, placed_at timestamp not null);`);
    const built = dataset(
      {
        orders: Fake(createInsertSchema(tables.orders)).createCollection(300).assign('userId', ref('users', 'id')),
        profiles: Fake(createInsertSchema(tables.profiles))
          .createCollection(100)
          .assign('userId', ref('users', 'id'))
          .unique('userId'),
        users: Fake(createInsertSchema(tables.users))
          .createCollection(100)
          .assign('managerId', ref('users', 'id'))
          .unique('email'),
      },
      { seed: 1 },
    ).build();
    for (const [name, rows] of Object.entries(built))
      await drizzle(client)
        .insert(tables[name as keyof typeof tables])
        .values(rows as any);
    const joined = await client.query('select count(*)::int as count from orders join profiles using (user_id)');
    expect(joined.rows).toEqual([{ count: 300 }]);
    await client.close();
  });
});
