import { PGlite } from '@electric-sql/pglite';
import { createClient } from '@libsql/client';
import { sql, type Table } from 'drizzle-orm';
import { drizzle as libsql } from 'drizzle-orm/libsql';
import * as my from 'drizzle-orm/mysql-core';
import * as pg from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pglite';
import * as lite from 'drizzle-orm/sqlite-core';
import { createInsertSchema } from 'drizzle-zod';
import { afterAll, describe, expect, it } from 'vitest';
import { readTable, type TableOptions } from '../../../src/drizzle/read-table.js';
import { Fake } from '../../../src/index.js';

const client = new PGlite();
afterAll(() => client.close());

function builderOf(table: Table, options?: TableOptions): any {
  const { schema, uniqueKeys } = readTable(table, options);
  const rows: any = Fake(schema, { seed: 1 }).createCollection(40);
  return uniqueKeys.reduce((builder, keys) => builder.unique(...keys), rows);
}

function ddlOf(table: Table): string {
  const { name, columns, checks } = readTable(table, { casing: 'snake_case' });
  const parts = [
    ...columns.map(
      (one) => `"${one.name}" ${(one.origin as pg.PgColumn).getSQLType()}${one.isNullable ? '' : ' not null'}`,
    ),
    ...checks.map(({ text }) => `check (${text})`),
  ];
  return `drop table if exists "${name}"; create table "${name}" (${parts.join(', ')});`;
}

async function loaded(table: pg.PgTable): Promise<[any[], any[]]> {
  const rows = builderOf(table).build();
  await client.exec(ddlOf(table));
  return [rows, await drizzle(client, { casing: 'snake_case' }).insert(table).values(rows).returning()];
}

const custom = (type: string) => pg.customType<{ data: unknown }>({ dataType: () => type })();

describe('column types', { timeout: 60_000 }, () => {
  it('loads every PostgreSQL type', async () => {
    await client.exec(`create type mood as enum ('low', 'high')`);
    const table = pg.pgTable('products', {
      id: pg.serial().primaryKey(),
      name: pg.varchar({ length: 40 }).notNull(),
      price: pg.numeric({ precision: 10, scale: 2 }).notNull(),
      discount: pg.numeric({ precision: 2, scale: 2 }),
      weight: pg.numeric({ precision: 8, scale: 3 }),
      title: pg.numeric(),
      total: pg.numeric({ precision: 3, scale: 1, mode: 'number' }),
      big: pg.numeric({ precision: 30, mode: 'bigint' }),
      population: pg.smallint(),
      views: pg.bigint({ mode: 'bigint' }),
      rating: pg.real(),
      grade: pg.char(),
      country: pg.char({ length: 2 }),
      email: pg.uuid(),
      releasedOn: pg.date(),
      bornOn: pg.date({ mode: 'date' }),
      opensAt: pg.time(),
      createdAt: pg.timestamp({ precision: 0 }),
      updatedAt: pg.timestamp({ mode: 'string', withTimezone: true }),
      duration: pg.interval(),
      tags: pg.text().array(),
      grid: pg.integer().array().array(),
      moods: pg.pgEnum('mood', ['low', 'high'])().array(2),
      metadata: pg.jsonb(),
      settings: pg.json().default({ theme: 'dark', emails: [] }),
      ip: pg.inet(),
      network: pg.cidr(),
      mac: pg.macaddr(),
      mac8: pg.macaddr8(),
      spot: pg.point(),
      place: pg.point({ mode: 'xy' }),
      edge: pg.line(),
      side: pg.line({ mode: 'abc' }),
      flags: pg.bit({ dimensions: 5 }),
      photo: custom('bytea'),
      code: custom('varchar(3)'),
    });
    const [rows, saved] = await loaded(table);
    for (const key of ['price', 'discount', 'weight', 'total', 'createdAt', 'bornOn', 'grid', 'settings'])
      expect(saved.map((row) => row[key])).toEqual(rows.map((row) => row[key]));
  });

  it('loads every SQLite mode', async () => {
    const table = lite.sqliteTable(
      'users',
      {
        id: lite.integer().primaryKey(),
        name: lite.text({ length: 30 }),
        isActive: lite.integer({ mode: 'boolean' }),
        createdAt: lite.integer({ mode: 'timestamp' }).notNull(),
        seenAt: lite.integer({ mode: 'timestamp_ms' }),
        avatar: lite.blob({ mode: 'buffer' }).notNull(),
        credits: lite.blob({ mode: 'bigint' }),
        profile: lite.text({ mode: 'json' }),
        score: lite.real(),
        balance: lite.numeric({ mode: 'number' }),
      },
      (t) => [lite.check('recent', sql`${t.createdAt} > 1900000000 and is_active in (1)`)],
    );
    const database = createClient({ url: ':memory:' });
    await database.executeMultiple(ddlOf(table));
    const rows = builderOf(table).build();
    expect(await libsql(database, { casing: 'snake_case' }).insert(table).values(rows).returning()).toEqual(rows);
    database.close();
  });

  it('keeps to the ranges and spellings of MySQL', () => {
    const table = my.mysqlTable('cars', {
      mileage: my.tinyint({ unsigned: true }).notNull(),
      built: my.year().notNull(),
      price: my.decimal().notNull(),
      soldAt: my.datetime({ mode: 'string' }).notNull(),
      other: my.timestamp({ mode: 'string' }).notNull(),
    });
    for (const row of builderOf(table).build()) {
      expect(row.mileage >= 0 && row.mileage <= 255 && row.built >= 1901 && row.built <= 2155).toBe(true);
      expect(row.price).toMatch(/^\d{1,10}(\.00)?$/);
      for (const time of [row.soldAt, row.other]) expect(time).toMatch(/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/);
    }
  });

  it('asks for a column whose custom type is not known', () => {
    const rows = builderOf(pg.pgTable('pages', { search: custom('tsvector').notNull() }));
    expect(() => rows.build()).toThrow('the type "tsvector" is not known; assign "search"');
    expect(rows.assign('search', 'tea').build()[0]).toEqual({ search: 'tea' });
  });
});

describe('checks', { timeout: 60_000 }, () => {
  const checked = (text: string) =>
    pg.pgTable(
      'orders',
      {
        quantity: pg.integer().notNull(),
        shipped: pg.integer().notNull(),
        price: pg.numeric({ precision: 10, scale: 2 }).notNull(),
        cost: pg.numeric({ precision: 10, scale: 2 }).notNull(),
        share: pg.real(),
        views: pg.bigint({ mode: 'bigint' }),
        status: pg.text().notNull(),
        name: pg.text(),
        isPaid: pg.boolean().notNull(),
        firstDay: pg.date({ mode: 'date' }).notNull(),
        lastDay: pg.date().notNull(),
        opens: pg.time().notNull(),
        closes: pg.time().notNull(),
      },
      () => [pg.check('rule', sql.raw(text))],
    );

  it.each([
    'quantity between 5000 and 5002 and -3 > shipped',
    'price > 99999.98 and cost between 0.01 and 0.05',
    'share >= 0 and share <= 0.1 and views > 9007199254740993',
    `status in ('new', 'it''s') and price in (1.5, 2)`,
    `(status)::text = ANY ((ARRAY['a'::character varying, 'b'::character varying])::text[]) and price > (0)::numeric`,
    `name is not null and length(trim(name)) >= 40 and status <> ''`,
    `name = lower(name) and status like 'A_-%'`,
    'shipped < quantity and cost < price and price < 10',
    'shipped = quantity',
    'last_day > first_day and closes > opens',
    `first_day >= '2040-01-01' and last_day < '1990-01-01'`,
    'not (quantity < 1000 or quantity > 1001) and shipped not in (1, 2, 3)',
    '(is_paid and name is not null) or (not is_paid and name is null)',
    'share is null or share < -5',
  ])('meets %s', async (text) => {
    const [, saved] = await loaded(checked(text));
    expect(saved).toHaveLength(40);
  });

  it('follows an assigned side of a comparison, and refuses a value that fails', () => {
    const rows = builderOf(checked('shipped < quantity and quantity > 0'));
    for (const row of rows.assign('shipped', 70_000).build()) expect(row.quantity).toBeGreaterThan(70_000);
    expect(() => rows.assign('quantity', 0).build()).toThrow(/quantity/);
  });

  it('meets the readable part of a check, and asks only for the rest', () => {
    const rows = builderOf(checked('(shipped between 500 and 501 and quantity % 2 = 0)'));
    expect(() => rows.build()).toThrow('; assign "quantity" [');
    for (const row of rows.assign('quantity', 2).build()) expect([500, 501]).toContain(row.shipped);
  });

  it.each([
    ['quantity % 2 = 0', 'quantity', 2],
    [`name ~ '^[[:alpha:]]'`, 'name', 'a'],
    ['price * 2 > cost', 'cost', '0.00'],
  ])('names the column to assign for %s', (text, key, value) => {
    const rows = builderOf(checked(text));
    expect(() => rows.build()).toThrow(new RegExp(`"rule".*cannot be read; assign .*"${key}"`));
    expect(rows.assign(key, value).build()).toHaveLength(40);
  });
});

describe('keys and refinements', () => {
  const users = pg.pgTable(
    'users',
    {
      id: pg.integer().primaryKey().generatedAlwaysAsIdentity(),
      teamId: pg.integer().notNull(),
      bossId: pg.integer(),
      email: pg.text().notNull(),
      age: pg.integer(),
      balance: pg.numeric({ precision: 8, scale: 2 }),
      shout: pg.text().generatedAlwaysAs(sql`upper(email)`),
    },
    (t) => [
      pg.uniqueIndex().on(t.teamId, sql`lower(${t.email})`),
      pg.foreignKey({ columns: [t.teamId, t.bossId], foreignColumns: [t.teamId, t.id] }),
    ],
  );

  it('describes keys, identities and names', () => {
    const { uniqueKeys, foreignKeys, columns } = readTable(users, { casing: 'snake_case' });
    expect(uniqueKeys).toEqual([['id'], ['teamId', 'email']]);
    expect(foreignKeys).toMatchObject([{ keys: ['teamId', 'bossId'], foreignKeys: ['teamId', 'id'] }]);
    expect(columns.slice(0, 2)).toMatchObject([{ identity: { isStrict: true } }, { name: 'team_id' }]);
  });

  it('generates a caseless key in lower case, but takes any that is assigned', () => {
    for (const row of builderOf(users).build()) expect(row.email).toMatch(/^[^A-Z]+@[^A-Z]+$/);
    expect(builderOf(users).section(1, 1).assign('email', 'Kim@Post.org').build()[0].email).toBe('Kim@Post.org');
  });

  it("adds a drizzle-zod schema's refinements", () => {
    const refine = createInsertSchema(users, {
      age: (age) => age.min(90).max(95),
      email: (email) => email.endsWith('.org'),
    }).refine(({ teamId }) => teamId % 2 === 0);
    for (const row of builderOf(users, { refine }).build()) {
      expect(Object.keys(row)).toEqual(['id', 'teamId', 'bossId', 'email', 'age', 'balance']);
      expect(row.age >= 90 && row.age <= 95 && row.email.endsWith('.org') && row.teamId % 2 === 0).toBe(true);
    }
  });
});
