import { createClient } from '@libsql/client';
import { relations, sql } from 'drizzle-orm';
import { drizzle as overLibsql } from 'drizzle-orm/libsql';
import { drizzle as overSqlJs } from 'drizzle-orm/sql-js';
import { integer, sqliteTable, type BaseSQLiteDatabase } from 'drizzle-orm/sqlite-core';
import { per } from 'fluent-fake';
import { fakeTable, seed } from 'fluent-fake/drizzle';
import initSqlJs from 'sql.js';
import { beforeEach, describe, expect, it } from 'vitest';
import * as schema from './teams-schema.js';
import { products } from './trading-schema.js';

const { members, profiles, roles, teams, users } = schema;

const DRIVERS = {
  async libsql() {
    const client = createClient({ url: ':memory:' });
    await client.executeMultiple(schema.DDL);
    return overLibsql(client);
  },
  async 'sql.js'() {
    return overSqlJs(new (await initSqlJs()).Database().run(schema.DDL));
  },
};

describe.each(Object.entries(DRIVERS))('%s', (_name, open) => {
  let db: BaseSQLiteDatabase<'sync' | 'async', unknown>;
  beforeEach(async () => void (db = await open()));

  it.each([1, 2, 100])('fills every table with %i rows, as far as its keys allow', async (count) => {
    const rows = await seed(db, schema, { count, seed: 1 });
    for (const [name, { length }] of Object.entries(rows))
      expect(length).toBe(name === 'roles' ? Math.min(3, count) : count);
    expect(await db.select().from(users)).toEqual(rows.users);
    expect(rows.users.filter(({ lastTeamId }) => lastTeamId === null)).toEqual([]);
    expect(await db.all(sql`pragma foreign_key_check`)).toEqual([]);
  });

  it('uses every pair of a junction table, and refuses an own count beyond that', async () => {
    const tables = { users: 20, teams: 15 };
    await expect(seed(db, schema, { tables: { ...tables, members: 301 } })).rejects.toThrow(
      '"members" cannot take 301 rows, as its unique key on teamId and userId allows only 300',
    );
    const rows = await seed(db, schema, { count: 400, seed: 1, tables });
    expect([rows.members.length, rows.profiles.length]).toEqual([300, 20]);
  });

  it('adds to full tables, and points to the rows of one that can take no more', async () => {
    await seed(db, schema, { seed: 1 });
    const rows = await seed(db, schema, { seed: 1 });
    expect([rows.roles.length, rows.members.length, await db.$count(users)]).toEqual([0, 10, 20]);
  });

  it('avoids the keys that are taken', async () => {
    await db.insert(roles).values({ name: 'editor' });
    expect((await seed(db, { roles })).roles.map(({ name }) => name).sort()).toEqual(['owner', 'viewer']);
    await seed(db, { users }, { count: 60 });
    await seed(db, { profiles }, { count: 50 });
    expect((await seed(db, { profiles }, { count: 50 })).profiles).toHaveLength(10);
  });

  it('gives children to the rows that are there', async () => {
    await seed(db, { users, teams, roles });
    const rows = await seed(db, { teams, members }, { tables: { teams: 0, members: per('teams', 2) } });
    expect([rows.teams.length, rows.members.length, await db.$count(teams)]).toEqual([0, 20, 10]);
  });

  it('leaves an ignored column to its default', async () => {
    const rows = await seed(db, { users }, { count: 1, tables: { users: (all) => all.ignore('plan', 'id') } });
    expect(rows.users).toMatchObject([{ id: 1, plan: 'free' }]);
  });

  it('resets the given tables and no others', async () => {
    const first = await seed(db, schema, { seed: 1 });
    expect(await seed(db, schema, { seed: 1, reset: true })).toEqual(first);
    await expect(seed(db, { users, teams }, { reset: true })).rejects.toThrow('rows that "profiles" points to');
    expect(await db.$count(profiles)).toBe(10);
  });

  it('leaves nothing behind after a failure', async () => {
    await db.run(sql`create trigger closed before insert on tasks begin select raise(abort, 'closed'); end`);
    await expect(seed(db, schema)).rejects.toThrow(/^could not insert into "tasks": .*closed/);
    expect(await db.$count(users)).toBe(0);
  });

  it('follows a key that only relations declare', async () => {
    await db.run(sql`create table visits (visitor integer not null)`);
    const visits = sqliteTable('visits', { visitor: integer().notNull() });
    const links = relations(visits, ({ one }) => ({
      user: one(users, { fields: [visits.visitor], references: [users.id] }),
    }));
    const rows = await seed(db, { visits, users, links }, { tables: { users: 1 } });
    expect(rows.visits).toEqual(Array(10).fill({ visitor: 1 }));
  });
});

it.each<[object, object | undefined, string]>([
  [users, undefined, 'Drizzle tables by name'],
  [{ products }, undefined, '"products" is a postgresql table, but the database is sqlite'],
  [{ profiles }, undefined, 'userId of "profiles" must point to a row of "users", which has none'],
  [schema, { cont: 1 }, 'no option "cont"'],
  [schema, { count: -1 }, '"count" must be a whole number'],
  [schema, { tables: { user: 1 } }, 'no table was given as "user"'],
  [schema, { tables: { users: { cont: 1 } } }, 'no setting "cont"'],
  [schema, { tables: { users: (all: any) => all.onCreate(() => {}) } }, 'leave out onCreate'],
])('names the fault in bad arguments (%#)', async (tables, options, message) => {
  await expect(seed(await DRIVERS['sql.js'](), tables, options)).rejects.toThrow(message);
});

it('gives an ordinary builder for one table', () => {
  expect(fakeTable(users, { seed: 1 }).build({ plan: 'pro' })).toMatchObject({
    plan: 'pro',
    email: expect.stringContaining('@'),
    createdAt: expect.any(Date),
  });
});
