import { execFileSync } from 'node:child_process';
import { database } from 'fluent-fake/database';
import { createPool } from 'mysql2/promise';
import pg from 'pg';
import postgres from 'postgres';
import { describe, expect, it, onTestFinished } from 'vitest';
import { behavesAsDatabase } from '../database/shared-behaviour.js';

let made = 0;

async function newPostgres(): Promise<string> {
  const [sql, name] = [postgres(`${process.env.POSTGRES_URL}/postgres`), `test_${++made}`];
  await sql.unsafe(`create database ${name}`).finally(() => sql.end());
  return `${process.env.POSTGRES_URL}/${name}`;
}

async function openPg() {
  const url = await newPostgres();
  const client = new pg.Pool({ connectionString: url });
  onTestFinished(() => client.end());
  return { url, client, query: async (text: string) => (await client.query(text)).rows };
}

async function openMysql() {
  const [server, name] = [createPool(`${process.env.MYSQL_URL}`), `test_${++made}`];
  await server.query(`create database ${name}`).finally(() => server.end());
  const client = createPool(`${process.env.MYSQL_URL}/${name}`);
  onTestFinished(() => client.end());
  return {
    url: `${process.env.MYSQL_URL}/${name}`,
    client,
    query: async (text: string) => (await client.query(text))[0] as any[],
  };
}

describe('pg', () => behavesAsDatabase(openPg, 'serial primary key'));

describe('postgres.js', () =>
  behavesAsDatabase(async () => {
    const client = postgres(await newPostgres(), { onnotice: () => {} });
    onTestFinished(() => client.end());
    return { client, query: (text) => client.unsafe(text) };
  }, 'serial primary key'));

describe('mysql2', () => {
  behavesAsDatabase(openMysql, 'int auto_increment primary key');

  it('keeps text unique under a collation that ignores case', async () => {
    const { client, query } = await openMysql();
    await query('create table passes (token varchar(3) not null unique)');
    await (await database(client)).seed({ count: 1000, seed: 1 });
    expect(await query('select * from passes')).toHaveLength(1000);
  });
});

it("seeds the tables of Prisma's migrations from the command line", async () => {
  const { url, query } = await openPg();
  await query(`
    create table "_prisma_migrations" ("id" varchar(36) primary key);
    create type "Role" as enum ('USER', 'ADMIN');
    create table "User" ("id" text primary key, "role" "Role" not null default 'USER', "updatedAt" timestamp(3) not null);
    create table "Post" ("id" serial primary key, "authorId" text not null references "User" on delete restrict)`);
  const printed = execFileSync(process.execPath, ['dist/cli/bin.js', 'seed', `${url}?schema=public`, '--count', '50']);
  expect(String(printed)).toBe(' 50  Post\n 50  User\n100  in all\n');
  expect(await query('select * from "_prisma_migrations"')).toEqual([]);
});

it.each([
  ['pg', async () => new pg.Pool({ connectionString: await newPostgres(), max: 1 })],
  ['postgres.js', async () => postgres(await newPostgres(), { max: 1 })],
  ['mysql2', async () => createPool({ uri: (await openMysql()).url, connectionLimit: 1 })],
])('does not commit a transaction that is open on the one connection of a %s pool', async (_, open) => {
  const pool: any = await open();
  onTestFinished(() => pool.end());
  const send = (text: string) => (pool.unsafe ? pool.unsafe(text) : pool.query(text));
  await send('create table users (id int primary key)');
  await send('begin');
  const db = await database(pool);
  await db.seed();
  await send('rollback');
  expect(await db.create('users')).toEqual({ id: 1 });
});

it("resets only the schema that Prisma's URL names", async () => {
  const { url, query } = await openPg();
  await query('create table users (id serial); create schema other; create table other.kept as select 7 as id');
  const db = await database(`${url}?schema=public`);
  onTestFinished(db.close);
  expect(Object.keys(await db.seed({ reset: true }))).toEqual(['users']);
  expect(await query('select * from other.kept')).toEqual([{ id: 7 }]);
});
