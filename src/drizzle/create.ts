import type { Table } from 'drizzle-orm';
import { refuseExtra } from '../errors/extra-arguments.js';
import { badArgument } from '../fluent/arguments.js';
import { createRow } from '../seeder/create/create-row.js';
import { familyOf, readOverrides, type Family } from '../seeder/create/family.js';
import { Connection } from '../seeder/sql/connection.js';
import { memoize } from '../values/memoize.js';
import { isPlainObject } from '../values/records.js';
import { describeTable, type Casing } from './describe-table.js';
import type { TableRow } from './read-table.js';
import { withRelations } from './relations.js';
import { isTable } from './seed.js';
import { DrizzleSession } from './session.js';
import type { Database } from './types.js';

type Families = (table: Table) => Map<Casing | undefined, Family>;

const NO_SCHEMA = {};
const familiesOf = memoize<object, Families>(() => memoize(() => new Map()));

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
  const { casing, schema = NO_SCHEMA } = session;
  const families = familiesOf(schema)(table);
  const family = families.get(casing) ?? familyIn(schema, table, casing);
  families.set(casing, family);
  session.checkDialect(family.root.name, family.root);
  return createRow(new Connection(session), family, readOverrides(family, overrides));
}

/** The table's family, through its declared keys and the relations of the database's schema. */
function familyIn(schema: object, root: Table, casing: Casing | undefined): Family {
  const exported: unknown[] = Object.values(schema);
  // Drizzle 1.0 keeps each table in an entry, beside its relations.
  const tables = exported.map((value) => (isPlainObject(value) ? value.table : value)).filter(isTable);
  const described = [...new Set(tables)].map((table) => describeTable(table, casing));
  const related = withRelations(described, [...exported, schema]);
  return familyOf(root, (id) => related.find(({ table }) => table === id) ?? describeTable(id as Table, casing));
}
