import type { Table } from 'drizzle-orm';
import { refuseExtra } from '../errors/extra-arguments.js';
import { badArgument } from '../fluent/arguments.js';
import { createRow } from '../seeder/create/create-row.js';
import { familyOf, readOverrides, type Family } from '../seeder/create/family.js';
import { Connection } from '../seeder/sql/connection.js';
import { memoize } from '../values/memoize.js';
import { describeTable, type Casing } from './describe-table.js';
import type { TableRow } from './read-table.js';
import { isTable } from './seed.js';
import { DrizzleSession } from './session.js';
import type { Database } from './types.js';

const familiesOf = memoize<Table, Map<Casing | undefined, Family>>(() => new Map());

/**
 * Inserts one row, with only the parents that it needs, and gives it as it is stored.
 * @example const card = await create(db, cards, { title: 'Mine', boardId: board.id });
 */
export async function create<T extends Table>(
  db: Database,
  table: T,
  overrides?: { readonly [Key in keyof TableRow<T>]?: TableRow<T>[Key] | undefined },
  ...extra: []
): Promise<TableRow<T>> {
  refuseExtra('create', [db, table, overrides, ...extra], 3);
  const session = DrizzleSession.of(db, 'create');
  if (!isTable(table)) throw badArgument('create', 'a Drizzle table, as in create(db, users)', table);
  const { casing } = session;
  const family = familiesOf(table).get(casing) ?? familyOf(table, (id) => describeTable(id as Table, casing));
  familiesOf(table).set(casing, family);
  session.checkDialect(family.root.name, family.root);
  return createRow(new Connection(session), family, readOverrides(family, overrides));
}
