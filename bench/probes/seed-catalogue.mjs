// Seeds the given number of rows into four SQLite tables with tenants, and then times `create` beside them.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createClient } from '@libsql/client';
import { database } from 'fluent-fake/database';

const CREATES = 50;
const rows = Number(process.argv[2] ?? 100_000);
const folder = mkdtempSync(join(tmpdir(), 'fluent-fake-bench-'));
const client = createClient({ url: pathToFileURL(join(folder, 'boards.db')).href });
try {
  await client.executeMultiple(`
    create table teams (id integer primary key, name text not null);
    create table users (id integer primary key, team_id int not null references teams, email text not null unique, name text);
    create table boards (id integer primary key, team_id int not null references teams, title text);
    create table cards (id integer primary key, board_id int not null references boards,
      user_id int not null references users, title text, created_at datetime not null)`);
  const db = await database(client);
  const start = process.cpuUsage();
  await db.seed({ count: rows / 4, seed: 1 });
  const { user, system } = process.cpuUsage(start);
  const peakMegabytes = process.resourceUsage().maxRSS / 1024;
  const began = performance.now();
  for (let made = 0; made < CREATES; made++) await db.create('cards');
  console.log(
    JSON.stringify({
      rows,
      seedSeconds: (user + system) / 1e6,
      peakMegabytes,
      createMs: (performance.now() - began) / CREATES,
    }),
  );
} finally {
  client.close();
  rmSync(folder, { recursive: true });
}
