import { is, SQL } from 'drizzle-orm';
import { refuseExtra } from '../errors/extra-arguments.js';
import type { Fields } from '../values/records.js';
import { Connection, type Work } from './database/connection.js';
import { emptyTables } from './database/empty-tables.js';
import { fillLateFields, insertRows, type Load } from './database/insert-rows.js';
import { advanceSequence } from './database/sequences.js';
import { nullableKeys } from './seeding/foreign-keys.js';
import { RowMaker } from './seeding/make-rows.js';
import { readRequest, tablesIn, type Target } from './seeding/read-request.js';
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
  const connection = Connection.to(db);
  const request = readRequest(tables, options, connection.dialect, connection.casing);
  // The rows are made before the transaction opens, so that it holds its locks only while it writes.
  const made = await new RowMaker(request, connection).make();
  await connection.inTransaction((transaction) => write(transaction, made, request.reset));
  const rowsOf = new Map([...made].map(([{ table }, rows]) => [table, rows]));
  return Object.fromEntries(
    [...tablesIn(tables)].map(([name, table]) => [name, rowsOf.get(table)]),
  ) as SeededRows<Tables>;
}

function* write(connection: Connection, made: ReadonlyMap<Target, readonly Fields[]>, reset: boolean): Work {
  const order = [...made.keys()];
  const loadsWith = (isLate: (parent: number, own: number) => boolean): Load[] =>
    [...made].map(([target, rows], own) => {
      const links = target.foreignKeys.filter((link) =>
        isLate(
          order.findIndex(({ table }) => table === link.table),
          own,
        ),
      );
      const late = [...new Set(links.flatMap((link) => nullableKeys(target, link)))];
      return { table: target.table, rows, late, key: keyOf(target, late) };
    });

  if (reset)
    yield* emptyTables(
      connection,
      loadsWith((parent, own) => parent >= own),
    );
  const loads = loadsWith((parent, own) => parent > own && made.get(order[parent] as Target)?.length !== 0);
  for (const load of loads) yield* insertRows(connection, load);
  for (const load of loads) yield* fillLateFields(connection, load);
  // This comes last, as a rollback does not move a sequence back.
  for (const [{ table, columns }, rows] of made)
    for (const { column, identity } of rows.length > 0 ? columns : [])
      if (identity || (is(column.default, SQL) && /int$|^integer$/.test(column.getSQLType())))
        yield* advanceSequence(connection, table, column);
}

/** The fields by which to find an inserted row. Without a key that is always set, that takes every required field. */
function keyOf({ uniqueKeys, columns }: Target, late: readonly string[]): readonly string[] {
  const required = columns.filter(({ isNullable, isGenerated }) => !isNullable && !isGenerated).map(({ key }) => key);
  const usable = uniqueKeys.filter((keys) => !keys.some((key) => late.includes(key)));
  return usable.find((keys) => keys.every((key) => required.includes(key))) ?? usable[0] ?? required;
}
