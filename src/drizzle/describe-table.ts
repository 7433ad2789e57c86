import { getTableColumns, is, sql, SQL, type Column, type Table } from 'drizzle-orm';
import { toCamelCase, toSnakeCase } from 'drizzle-orm/casing';
import * as mysql from 'drizzle-orm/mysql-core';
import * as pg from 'drizzle-orm/pg-core';
import * as sqlite from 'drizzle-orm/sqlite-core';
import { FakeError } from '../errors/fake-error.js';
import { show } from '../values/show.js';
import { columnOf, type ColumnDescription, type Dialect, type TableDescription } from '../seeder/tables/description.js';
import { uniqueKeysOf } from '../seeder/tables/unique-keys.js';
import { defaultsOf, identityOf, typeOf } from './describe-column.js';

export type Casing = 'snake_case' | 'camelCase';

interface Columns {
  readonly columns: readonly object[];
}

/** What the three dialects' table configurations have in common. */
interface Config {
  readonly name: string;
  readonly schema?: string | undefined;
  readonly primaryKeys: readonly Columns[];
  readonly uniqueConstraints: readonly (Columns & { readonly nullsNotDistinct?: boolean })[];
  readonly indexes: readonly { readonly config: Columns & { readonly unique?: boolean } }[];
  readonly checks: readonly { readonly name: string; readonly value: SQL }[];
  readonly foreignKeys: readonly { reference(): Columns & { foreignTable: Table; foreignColumns: object[] } }[];
}

type Printer = new (options: { casing?: Casing }) => { sqlToQuery(query: SQL, source: 'indexes'): { sql: string } };

export function describeTable(table: Table, casing?: Casing): TableDescription {
  const [dialect, config, Printer] = configOf(table);
  const printer = new Printer({ casing });
  // As in an index, columns are written without their table.
  const print = (query: SQL): string => printer.sqlToQuery(sql`${query}`.inlineParams(), 'indexes').sql;
  const entries = Object.entries<Column>(getTableColumns(table));
  const primaryKey = config.primaryKeys[0]
    ? keysOf(table, config.primaryKeys[0].columns)
    : entries.filter(([, column]) => column.primary).map(([key]) => key);
  const columns = entries.map(([key, column]): ColumnDescription => {
    const isRowId = dialect === 'sqlite' && column.columnType === 'SQLiteInteger' && primaryKey.join() === key;
    return {
      key,
      name: nameOf(column, casing),
      origin: column,
      type: typeOf(column, dialect),
      isNullable: !column.notNull && !primaryKey.includes(key),
      ...defaultsOf(column, print),
      identity: identityOf(column, isRowId),
      isGenerated: column.generated !== undefined,
      ignoresCase:
        /^citext/i.test(column.getSQLType()) || (dialect === 'mysql' && /char|text/i.test(column.getSQLType())),
    };
  });

  const described = (keys: readonly string[]): ColumnDescription[] => keys.map((key) => columnOf({ columns }, key));
  const partsOf = (index: Columns): (ColumnDescription | string)[] =>
    index.columns.flatMap((part): (ColumnDescription | string)[] =>
      is(part, SQL) ? [print(part)] : described(keysOf(table, [part])),
    );
  const indexes = [
    { parts: described(primaryKey) },
    ...entries
      .filter(([, column]) => column.isUnique || column.columnType === 'MySqlSerial')
      .map(([key]) => ({ parts: described([key]) })),
    ...config.uniqueConstraints.map((unique) => ({ parts: partsOf(unique), hasEqualNulls: unique.nullsNotDistinct })),
    ...config.indexes.filter((index) => index.config.unique).map((index) => ({ parts: partsOf(index.config) })),
  ];
  return {
    table,
    dialect,
    name: config.name,
    namespace: config.schema,
    columns,
    primaryKey,
    ...uniqueKeysOf(indexes, columns),
    foreignKeys: config.foreignKeys.map((foreignKey) => {
      const { columns: own, foreignTable, foreignColumns } = foreignKey.reference();
      return { keys: keysOf(table, own), table: foreignTable, foreignKeys: keysOf(foreignTable, foreignColumns) };
    }),
    checks: config.checks.map(({ name, value }) => ({ name, text: print(value) })),
  };
}

function configOf(table: unknown): [Dialect, Config, Printer] {
  if (is(table, pg.PgTable)) return ['postgresql', pg.getTableConfig(table), pg.PgDialect];
  if (is(table, mysql.MySqlTable)) return ['mysql', mysql.getTableConfig(table), mysql.MySqlDialect];
  // Drizzle 1.0 has one dialect for SQLite, where earlier versions had two.
  const SqlitePrinter = (Reflect.get(sqlite, 'SQLiteSyncDialect') ?? Reflect.get(sqlite, 'SQLiteDialect')) as Printer;
  if (is(table, sqlite.SQLiteTable)) return ['sqlite', sqlite.getTableConfig(table), SqlitePrinter];
  throw new FakeError('INVALID_ARGUMENT', `${show(table)} is not a Drizzle table of PostgreSQL, SQLite or MySQL`);
}

function nameOf({ name, keyAsName }: Column, casing: Casing | undefined): string {
  if (!keyAsName || !casing) return name;
  return casing === 'snake_case' ? toSnakeCase(name) : toCamelCase(name);
}

/** Constraints hold copies of the columns, so they are matched by name. */
export function keysOf(table: Table, columns: readonly object[]): string[] {
  const entries = Object.entries<Column>(getTableColumns(table));
  return columns.flatMap((wanted) => entries.find(([, { name }]) => name === Reflect.get(wanted, 'name'))?.[0] ?? []);
}
