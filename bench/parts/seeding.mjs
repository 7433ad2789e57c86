import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { PGlite } from '@electric-sql/pglite';
import { createClient } from '@libsql/client';
import { drizzle as overLibsql } from 'drizzle-orm/libsql';
import { drizzle as overPglite } from 'drizzle-orm/pglite';
import { seed as drizzleSeed } from 'drizzle-seed';
import { seed } from 'fluent-fake/drizzle';
import { figure, median, printTable } from '../figures.mjs';
import { countsFor, statementsFor, tablesFor } from '../northwind.mjs';

const WARM_UP = 10_000;

const { values } = parseArgs({
  allowPositionals: true,
  options: { rows: { type: 'string', default: '10000,100000' }, rounds: { type: 'string', default: '3' } },
});
const sizes = values.rows.split(',').map(Number);
const rounds = Number(values.rounds);

const SEEDERS = {
  'fluent-fake': (db, tables, counts) => seed(db, tables, { seed: 1, tables: counts }),
  'drizzle-seed': (db, tables, counts) =>
    drizzleSeed(db, tables, { seed: 1 }).refine(() =>
      Object.fromEntries(Object.entries(counts).map(([name, count]) => [name, { count }])),
    ),
};

/** Drops the writes, which fluent-fake makes in a transaction and drizzle-seed through `insert` and `update`. */
function withoutWrites(db) {
  const nothing = { values: () => nothing, set: () => nothing, where: () => nothing };
  return Object.assign(db, { transaction: async () => {}, insert: () => nothing, update: () => nothing });
}

// libsql opens a new connection after each transaction, so a database in memory would be lost.
const folder = mkdtempSync(join(tmpdir(), 'fluent-fake-bench-'));
const libsql = createClient({ url: pathToFileURL(join(folder, 'northwind.db')).href });
const pglite = new PGlite();
const postgresql = { dialect: 'postgresql', run: (statement) => pglite.query(statement) };

const TARGETS = {
  PGlite: { ...postgresql, db: overPglite(pglite) },
  SQLite: { dialect: 'sqlite', run: (statement) => libsql.execute(statement), db: overLibsql(libsql) },
  // This comes last, as CPU time also counts the threads that compile PGlite after it starts.
  'Generation alone': { ...postgresql, db: withoutWrites(overPglite(pglite)), isDry: true },
};

async function cpuTimeOf(seeder, { dialect, run, db, isDry }, rows) {
  for (const statement of statementsFor(dialect)) await run(statement);
  const [tables, counts] = [tablesFor(dialect), countsFor(rows)];
  globalThis.gc?.();
  const start = process.cpuUsage();
  await seeder(db, tables, counts);
  const { user, system } = process.cpuUsage(start);
  for (const [name, count] of Object.entries(counts)) {
    const { stored } = (await run(`select count(*) as stored from ${name}`)).rows[0];
    if (Number(stored) !== (isDry ? 0 : count)) throw new Error(`${name} holds ${stored} rows`);
  }
  return (user + system) / 1000;
}

/** The median time of each seeder. They take turns, so that a busy spell of the machine slows both. */
async function timesOf(target, rows, count) {
  const times = Object.values(SEEDERS).map(() => []);
  for (let round = 0; round < count; round++) {
    for (const [at, seeder] of Object.values(SEEDERS).entries()) times[at].push(await cpuTimeOf(seeder, target, rows));
  }
  return times.map(median);
}

try {
  const records = [];
  for (const [name, target] of Object.entries(TARGETS)) {
    await timesOf(target, WARM_UP, 1);
    let first;
    for (const rows of sizes) {
      const [ours, theirs] = await timesOf(target, rows, rounds);
      records.push({
        Work: name,
        Rows: figure(rows),
        'fluent-fake, ms': figure(ours),
        'drizzle-seed, ms': figure(theirs),
        Ratio: figure(ours / theirs, 2),
        'Growth of each': first ? `${figure(ours / first.ours, 1)} and ${figure(theirs / first.theirs, 1)}` : '',
      });
      first ??= { ours, theirs };
    }
  }
  printTable(records);
  console.log(`\nMedian CPU time of ${rounds} rounds, over six tables. A ratio below 1 favours fluent-fake.`);
} finally {
  libsql.close();
  await pglite.close();
  rmSync(folder, { recursive: true });
}
