import { PGlite } from '@electric-sql/pglite';
import { relations } from 'drizzle-orm';
import { integer, pgTable, serial, text } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pglite';
import { database } from 'fluent-fake/database';
import { create } from 'fluent-fake/drizzle';
import { afterAll, expect, expectTypeOf, it } from 'vitest';
import { behavesAsDatabase } from './shared-behaviour.js';

const client = new PGlite();
afterAll(() => client.close());

async function open(tables = '') {
  await client.exec(`drop schema public cascade; create schema public; ${tables}`);
  return { client, query: async (query: string) => (await client.query(query)).rows };
}

behavesAsDatabase(open, 'serial primary key');

it('reads domains, enums, arrays, partitions, and defaults that it cannot imitate', async () => {
  await open(`
    create type mood as enum ('calm', 'wild');
    create domain code as text check (value ~ '^[A-Z]{3}$');
    create table "odd ""events""" (
      id bigint generated always as identity, day date not null, code code not null, moods mood[] not null,
      twice bigint generated always as (id * 2) stored, area circle, settings jsonb not null default '[]',
      token text not null default 'tok_' || md5(random()::text)
    ) partition by range (day);
    create table spring partition of "odd ""events""" for values from ('2020-03-01') to ('2020-06-01')`);
  const db = await database(client);
  const rows = (await db.seed({ seed: 1 }))['odd "events"'] ?? [];
  expect(rows).toHaveLength(10);
  for (const row of [...rows, await db.create('odd "events"')])
    expect(row).toMatchObject({
      twice: Number(row.id) * 2,
      area: null,
      settings: [],
      token: expect.stringMatching(/^tok_/),
    });
});

it('gives plainer values to a trigger that refuses a row, and yields to the rows that one makes', async () => {
  const { query } = await open(`
    create table pages (id serial primary key, slug text not null);
    create table counters (page_id int primary key references pages);
    create function on_page() returns trigger language plpgsql as $$ begin
      if new.slug !~ '^[a-z0-9]+$' then raise 'bad slug'; end if;
      insert into counters values (new.id); return new; end $$;
    create trigger on_page after insert on pages for each row execute function on_page()`);
  const { pages } = await (await database(client)).seed({ seed: 1 });
  expect(await query('select * from pages order by id')).toEqual(pages);
  expect(await query('select * from counters')).toHaveLength(10);
});

it("works within the caller's transaction, and types its rows", async () => {
  const { query } = await open('create table users (id serial primary key)');
  await client.transaction(async (transaction) => {
    const db = await database<{ users: { id: { __select__: number; __insert__: number | undefined } } }>(transaction);
    expectTypeOf(await db.create('users')).toEqualTypeOf<{ id: number }>();
    await transaction.rollback();
  });
  expect(await query('select * from users')).toEqual([]);
});

it('creates a row of a Drizzle table', async () => {
  await open(
    'create table boards (id serial primary key); create table cards (title text, board_id int not null references boards)',
  );
  const boards = pgTable('boards', { id: serial().primaryKey() });
  const cards = pgTable('cards', {
    title: text(),
    boardId: integer('board_id')
      .notNull()
      .references(() => boards.id),
  });
  expect(await create(drizzle(client), cards, { title: 'Mine' })).toEqual({ title: 'Mine', boardId: 1 });
});

it('fills a padded column to its end where a pattern demands that', async () => {
  await open(`create table parts (code char(6) not null check (code ~ '^[A-Z]-?\\d{2,4}$'))`);
  expect((await (await database(client)).seed({ seed: 1 })).parts).toHaveLength(10);
});

it("leaves the caller's transaction as it was: usable after a refused read, and checking its keys at once", async () => {
  await open(`
    create table hens (id serial primary key, egg_id int not null);
    create table eggs (id serial primary key, hen_id int not null references hens deferrable);
    alter table hens add foreign key (egg_id) references eggs deferrable`);
  await client.transaction(async (transaction) => {
    const db = await database(transaction);
    await db.seed({ seed: 1 });
    await db.create('eggs');
    await transaction.exec('create role guest; grant usage on schema public to guest; set local role guest');
    await expect(db.seed()).rejects.toThrow('permission denied');
    await transaction.exec('reset role');
    await expect(transaction.exec('insert into eggs (hen_id) values (999)')).rejects.toThrow('violates foreign key');
    await transaction.rollback();
  });
});

it('gives one row to a table with a unique index on a constant', async () => {
  const { query } = await open('create table settings (name text); create unique index on settings ((true))');
  const db = await database(client);
  await db.seed();
  await db.seed();
  expect(await query('select * from settings')).toHaveLength(1);
});

it("takes a parent's value where a trigger demands that the two agree", async () => {
  await open(`
    create table rooms (id serial primary key);
    create table events (id serial primary key, room_id int not null references rooms);
    create table pins (room_id int not null references rooms, event_id int not null references events);
    create function on_pin() returns trigger language plpgsql as $$ begin
      if new.room_id <> (select room_id from events where id = new.event_id) then raise 'wrong room'; end if;
      return new; end $$;
    create trigger on_pin before insert on pins for each row execute function on_pin()`);
  expect((await (await database(client)).seed({ seed: 1 })).pins).toHaveLength(10);
});

it('fills the tables nearest to the roots first, where there are triggers', async () => {
  await open(`
    create table policies (id serial primary key);
    create table services (id serial primary key, policy_id int not null references policies);
    create table alerts (id serial primary key, service_id int not null references services);
    create table steps (id serial primary key, policy_id int not null references policies);
    create table targets (alert_id int references alerts);
    create function on_step() returns trigger language plpgsql as $$ begin
      if exists (select from alerts) then raise 'the policy is in use'; end if;
      return new; end $$;
    create trigger on_step before insert on steps for each row execute function on_step()`);
  expect((await (await database(client)).seed({ seed: 1 })).steps).toHaveLength(10);
});

it("follows the relations of a Drizzle database's schema, in a transaction too", async () => {
  const { query } = await open('create table docks (id serial primary key); create table boats (dock int not null)');
  const docks = pgTable('docks', { id: serial().primaryKey() });
  const boats = pgTable('boats', { dock: integer().notNull() });
  const links = relations(boats, ({ one }) => ({ home: one(docks, { fields: [boats.dock], references: [docks.id] }) }));
  const db = drizzle(client, { schema: { docks, boats, links } });
  await create(db, boats);
  await db.transaction((transaction) => create(transaction, boats));
  expect(await query('select * from boats join docks on id = dock')).toHaveLength(2);
});

it('leaves an optional key of a cycle blank where a trigger refuses its parent', async () => {
  const { query } = await open(`
    create table users (id serial primary key, phone_id int);
    create table phones (id serial primary key, user_id int not null references users);
    alter table users add foreign key (phone_id) references phones;
    create function on_user() returns trigger language plpgsql as $$ begin
      if new.id <> (select user_id from phones where id = new.phone_id) then raise 'not their phone'; end if;
      return new; end $$;
    create trigger on_user before update on users for each row execute function on_user()`);
  const { users } = await (await database(client)).seed({ seed: 1 });
  expect(await query('select * from users order by id')).toEqual(users);
});
