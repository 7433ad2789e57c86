import { is, Table } from 'drizzle-orm';
import { refuseExtra } from '../errors/extra-arguments.js';
import { badArgument } from '../fluent/arguments.js';
import { readRequest } from '../seeder/rows/read-request.js';
import { seedTables } from '../seeder/seed-tables.js';
import { Connection } from '../seeder/sql/connection.js';
import type { TableDescription } from '../seeder/tables/description.js';
import { memoize } from '../values/memoize.js';
import { isObject, type Fields } from '../values/records.js';
import { describeTable } from './describe-table.js';
import { withRelations } from './relations.js';
import { DrizzleSession } from './session.js';
import type { Database, SeededRows, SeedOptions } from './types.js';

/**
 * Fills Drizzle tables with typical rows that point to each other, in one transaction, and gives the new rows.
 * `tables` may be a whole schema module.
 * @example const { users, orders } = await seed(db, schema, { count: 100, seed: 1 });
 */
export async function seed<Tables extends object>(
  db: Database,
  tables: Tables,
  options?: SeedOptions<Tables>,
  ...extra: []
): Promise<SeededRows<Tables>> {
  refuseExtra('seed', [db, tables, options, ...extra], 3);
  const session = DrizzleSession.of(db, 'seed');
  const describe = memoize((table: object) => describeTable(table as Table, session.casing));
  const given = tablesIn(tables);
  for (const [name, table] of given) session.checkDialect(name, describe(table));
  const related = withRelations([...new Set(given.values())].map(describe), Object.values(tables));
  const named = new Map(
    [...given].map(([name, id]) => [name, related.find(({ table }) => table === id) as TableDescription]),
  );

  const made = await seedTables(new Connection(session), readRequest({ named, describe }, options));
  const rowsOf = new Map([...made].map(([{ table }, rows]) => [table, rows]));
  return Object.fromEntries([...given].map(([name, table]) => [name, rowsOf.get(table)])) as SeededRows<Tables>;
}

function tablesIn(tables: unknown): Map<string, Table> {
  const entries = isObject(tables) && !Array.isArray(tables) && !isTable(tables) ? Object.entries(tables) : [];
  const found = entries.filter((entry): entry is [string, Fields & Table] => isTable(entry[1]));
  if (found.length > 0) return new Map(found);
  throw badArgument(
    'seed',
    'Drizzle tables by name, as in seed(db, { users })',
    isTable(tables) ? 'one table' : tables,
  );
}

export function isTable(value: unknown): value is Table {
  return isObject(value) && Object.getPrototypeOf(value) !== null && is(value, Table);
}
