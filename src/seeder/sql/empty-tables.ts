import { FakeError } from '../../errors/fake-error.js';
import type { Dialect, TableDescription } from '../tables/description.js';
import type { Connection, Work, Writer } from './connection.js';
import { withKeysSuspended } from './waiting-keys.js';

/** One column of a foreign key, as the database's catalogue has it. */
interface KeyColumn {
  readonly key_name: string;
  readonly schema_name: string;
  readonly table_name: string;
  readonly column_name: string;
}

const PURPOSE = 'empty the tables';

/**
 * Deletes the rows of the tables, which are given parents first. It refuses if another table's rows point to them, as
 * a cascade would change that table too.
 */
export function* emptyTables(connection: Connection, tables: readonly TableDescription[]): Work {
  if (tables.length === 0) return;
  const outside = yield* connection.query<KeyColumn>(
    'read the foreign keys',
    ['key_name', 'schema_name', 'table_name', 'column_name'],
    (writer) => KEYS_FROM_OUTSIDE[connection.dialect](tables, writer, connection),
  );
  for (const id of new Set(outside.map(keyOf)))
    yield* refuseIfUsed(
      connection,
      outside.filter((column) => keyOf(column) === id),
    );

  const names = tables.map((table) => connection.table(table));
  if (connection.dialect !== 'postgresql') return yield* withKeysSuspended(connection, deleteEach(connection, names));
  // PostgreSQL truncates only if no other table has a key to these, even an empty one.
  if (outside.length === 0) return yield* connection.run(PURPOSE, `truncate ${names.join(', ')} restart identity`);
  // Keys are checked at the end of a statement, so one statement can empty a cycle.
  const deletes = names.map((name, at) => `emptied_${at} as (delete from ${name})`);
  yield* connection.run(PURPOSE, `with ${deletes.join(', ')} select 1`);
}

function* deleteEach(connection: Connection, names: readonly string[]): Work {
  for (const name of names.toReversed()) yield* connection.run(`empty ${name}`, `delete from ${name}`);
}

function keyOf(column: KeyColumn): string {
  return JSON.stringify([column.schema_name, column.table_name, String(column.key_name)]);
}

function* refuseIfUsed(connection: Connection, key: readonly KeyColumn[]): Work {
  const { schema_name: namespace, table_name: name } = key[0] as KeyColumn;
  const isSet = key.map((column) => `${connection.name(column.column_name)} is not null`).join(' and ');
  const query = `select 1 as found from ${connection.table({ namespace, name })} where ${isSet} limit 1`;
  if ((yield* connection.query(`read "${name}"`, ['found'], () => query)).length === 0) return;
  const problem = `reset would delete rows that "${name}" points to`;
  throw new FakeError('INVALID_OPTION', `${problem}; give that table to seed too, or empty it first`);
}

type KeyQuery = (tables: readonly TableDescription[], writer: Writer, connection: Connection) => string;

/** The columns of the foreign keys that lead from other tables to these. */
const KEYS_FROM_OUTSIDE: Record<Dialect, KeyQuery> = {
  postgresql(tables, writer, connection) {
    const given = (): string => tables.map((table) => `${writer.text(connection.table(table))}::text::regclass`).join();
    return `
      select conname as key_name, nspname as schema_name, relname as table_name, attname as column_name
      from pg_constraint
      join pg_class on pg_class.oid = conrelid
      join pg_namespace on pg_namespace.oid = relnamespace
      join pg_attribute on attrelid = conrelid and attnum = any(conkey)
      where contype = 'f' and conparentid = 0 and coalesce(pg_partition_root(confrelid), confrelid) in (${given()})
        and coalesce(pg_partition_root(conrelid), conrelid) not in (${given()})`;
  },
  sqlite(tables, writer) {
    const given = (): string => tables.map(({ name }) => writer.text(name)).join();
    return `
      select link.id as key_name, 'main' as schema_name, owner.name as table_name, link."from" as column_name
      from sqlite_master owner, pragma_foreign_key_list(owner.name) link
      where owner.type = 'table' and link."table" collate nocase in (${given()})
        and owner.name collate nocase not in (${given()})`;
  },
  mysql(tables, writer) {
    const given = (): string =>
      tables
        .map(({ namespace, name }) => `(${namespace ? writer.text(namespace) : 'database()'}, ${writer.text(name)})`)
        .join();
    return `
      select constraint_name as key_name, table_schema as schema_name, table_name as table_name, column_name as column_name
      from information_schema.key_column_usage
      where (referenced_table_schema, referenced_table_name) in (${given()})
        and (table_schema, table_name) not in (${given()})`;
  },
};
