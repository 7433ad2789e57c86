import { createClient } from '@libsql/client';
import { database } from 'fluent-fake/database';
import { expect, it } from 'vitest';
import { behavesAsDatabase } from './shared-behaviour.js';

behavesAsDatabase(async () => {
  const client = createClient({ url: ':memory:' });
  return { client, query: async (text) => (await client.execute(text)).rows };
}, 'integer primary key');

it.each([
  ['postgres://me:secret@db.invalid/shop', 'allowRemote'],
  ['postgres://me:secret@localhost/shop?host=db.invalid', 'allowRemote'],
  ['redis://me:secret@localhost', 'must have the form'],
  ['file:missing.db', 'there is no SQLite database'],
])('refuses %s before it connects, and quotes no password', async (url, message) => {
  const error = await database(url).catch((thrown) => thrown);
  expect(error.message).toContain(message);
  expect(error.message).not.toContain('secret');
});
