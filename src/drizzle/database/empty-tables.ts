import { getTableColumns, getTableName, sql, type Column, type SQL, type Table } from 'drizzle-orm';
import { FakeError } from '../../errors/fake-error.js';
import type { Dialect } from '../tables/description.js';
import type { Connection, Work } from './connection.js';
import type { Load } from './insert-rows.js';
import { statement } from './statement.js';

/** One column of a foreign key, as the database's catalogue has it. */
interface KeyColumn {
  readonly constraint: string;
  readonly schema: string;
  readonly table: string;
  readonly column: string;
}

/**
 * Deletes the rows of the tables, which are given parents first. It refuses if another table's rows point to them, as
 * a cascade would change that table too.
 */
export function* emptyTables(connection: Connection, loads: readonly Load[]): Work {
  const tables = loads.map(({ table }) => table);
  const outside = yield* connection.select<KeyColumn>(
    'read the foreign keys',
    { constraint: sql`key_name`, schema: sql`schema_name`, table: sql`table_name`, column: sql`column_name` },
    sql`(${KEYS_FROM_OUTSIDE[connection.dialect](tables)}) as outside`,
  );
  for (const id of new Set(outside.map(keyOf)))
    yield* refuseIfUsed(
      connection,
      outside.filter((column) => keyOf(column) === id),
    );

  // PostgreSQL truncates only if no other table has a key to these, even an empty one.
  if (connection.dialect === 'postgresql' && outside.length === 0)
    return yield* connection.run('empty the tables', sql`truncate ${sql.join(tables, sql`, `)} restart identity`);
  if (connection.dialect === 'sqlite') yield* connection.run('empty the tables', sql`pragma defer_foreign_keys = on`);
  else for (const load of loads) if (load.late.length > 0) yield* connection.run('empty the tables', unlink(load));
  for (const table of tables.toReversed())
    yield* connection.run(`empty "${getTableName(table)}"`, sql`delete from ${table}`);
}

function keyOf({ schema, table, constraint }: KeyColumn): string {
  return JSON.stringify([schema, table, String(constraint)]);
}

function* refuseIfUsed(connection: Connection, key: readonly KeyColumn[]): Work {
  const { schema, table } = key[0] as KeyColumn;
  const isSet = sql.join(
    key.map(({ column }) => sql`${sql.identifier(column)} is not null`),
    sql` and `,
  );
  const source = sql`(select 1 from ${sql.identifier(schema)}.${sql.identifier(table)} where ${isSet} limit 1) as used`;
  if ((yield* connection.select(`read "${table}"`, { found: sql`1` }, source)).length === 0) return;
  const problem = `reset would delete rows that "${table}" points to`;
  throw new FakeError('INVALID_OPTION', `${problem}; give that table to seed too, or empty it first`);
}

function unlink({ table, late }: Load): SQL {
  const columns: Record<string, Column> = getTableColumns(table);
  return statement((writer) => {
    const changes = late.map((key) => `${writer.name(columns[key] as Column)} = null`);
    return `update ${writer.expression(sql`${table}`)} set ${changes.join(', ')}`;
  });
}

function schemaOf(table: Table): string | null {
  return (Reflect.get(table, Symbol.for('drizzle:Schema')) as string | undefined) ?? null;
}

/** The columns of the foreign keys that lead from other tables to these. */
const KEYS_FROM_OUTSIDE: Record<Dialect, (tables: readonly Table[]) => SQL> = {
  postgresql(tables) {
    const given = tables.map(
      (table) =>
        sql`concat_ws('.', quote_ident(${schemaOf(table)}::text), quote_ident(${getTableName(table)}::text))::regclass`,
    );
    return sql`
      select conname as key_name, nspname as schema_name, relname as table_name, attname as column_name
      from pg_constraint
      join pg_class on pg_class.oid = conrelid
      join pg_namespace on pg_namespace.oid = relnamespace
      join pg_attribute on attrelid = conrelid and attnum = any(conkey)
      where contype = 'f' and conparentid = 0 and confrelid in ${given} and conrelid not in ${given}`;
  },
  sqlite(tables) {
    const given = tables.map(getTableName);
    return sql`
      select link.id as key_name, 'main' as schema_name, owner.name as table_name, link."from" as column_name
      from sqlite_master owner, pragma_foreign_key_list(owner.name) link
      where owner.type = 'table' and link."table" collate nocase in ${given} and owner.name collate nocase not in ${given}`;
  },
  mysql(tables) {
    const given = tables.map((table) => sql`(coalesce(${schemaOf(table)}, database()), ${getTableName(table)})`);
    return sql`
      select constraint_name as key_name, table_schema as schema_name, table_name, column_name
      from information_schema.key_column_usage
      where (referenced_table_schema, referenced_table_name) in ${given} and (table_schema, table_name) not in ${given}`;
  },
};
