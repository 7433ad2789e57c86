import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createClient } from '@libsql/client';
import { database } from 'fluent-fake/database';
import { expect, it, onTestFinished, vi } from 'vitest';
import { behavesAsDatabase } from './shared-behaviour.js';

behavesAsDatabase(async () => {
  const client = createClient({ url: ':memory:' });
  return { client, query: async (text) => (await client.execute(text)).rows };
}, 'integer primary key');

it('opens a file by its URL, with a driver that is installed', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'fluent-fake-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const url = pathToFileURL(join(folder, 'my app.db'));
  const client = createClient({ url: url.href });
  await client.execute('create table users (id integer primary key)');
  client.close();
  const db = await database(url);
  expect(await db.create('users')).toEqual({ id: 1 });
  await db.close();
});

it.each([
  ['postgres://me:secret@db.invalid/shop', 'allowRemote'],
  ['postgres://me:secret@localhost/shop?host=db.invalid', 'allowRemote'],
  ['postgres:///shop?password=secret', 'allowRemote'],
  ['sqlite://me:secret@/missing.db', 'there is no SQLite database'],
  ['redis://me:secret@localhost', 'must have the form'],
  ['file:missing.db', 'there is no SQLite database'],
])('refuses %s before it connects, and quotes no password', async (url, message) => {
  vi.stubEnv('PGHOST', 'db.invalid');
  onTestFinished(() => void vi.unstubAllEnvs());
  const error = await database(url).catch((thrown) => thrown);
  expect(error.message).toContain(message);
  expect(error.message).not.toContain('secret');
});

it("checks keys at once again after a reset in the caller's transaction", async () => {
  const transaction = await createClient({ url: ':memory:' }).transaction('write');
  onTestFinished(() => transaction.close());
  await transaction.executeMultiple(
    'create table users (id integer primary key); create table posts (user_id int references users)',
  );
  await (await database(transaction)).seed({ reset: true });
  await expect(transaction.execute('insert into posts values (999)')).rejects.toThrow('FOREIGN KEY');
});

it("lets a trigger's statements resolve their conflicts, but not a table replace its rows", async () => {
  const client = createClient({ url: ':memory:' });
  await client.executeMultiple(`
    create table users (id integer primary key on conflict replace);
    create table posts (id integer primary key);
    create trigger on_post after insert on posts begin insert or ignore into users values (1); end`);
  const db = await database(client);
  await db.seed({ tables: { users: 0 } });
  await expect(db.create('users', { id: 1 })).rejects.toThrow('UNIQUE');
});

it('gives version numbers to a table of versions, in either spelling of the column', async () => {
  const client = createClient({ url: ':memory:' });
  await client.execute('create table versions (num text not null, number text not null)');
  const row = await (await database(client)).create('versions');
  for (const value of Object.values(row)) expect(value).toMatch(/^\d+\.\d+\.\d+/);
});
