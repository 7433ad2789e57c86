import { getTableColumns, is, sql, SQL, type Column, type Table } from 'drizzle-orm';
import { toCamelCase, toSnakeCase } from 'drizzle-orm/casing';
import { getTableConfig as mysqlConfig, MySqlDialect, MySqlTable } from 'drizzle-orm/mysql-core';
import { getTableConfig as pgConfig, PgDialect, PgTable } from 'drizzle-orm/pg-core';
import { getTableConfig as sqliteConfig, SQLiteSyncDialect, SQLiteTable } from 'drizzle-orm/sqlite-core';
import { FakeError } from '../../errors/fake-error.js';
import { show } from '../../values/show.js';
import type { Casing, ColumnDescription, Dialect, TableDescription } from './description.js';
import { columnsIn, tokensOf } from './tokens.js';

interface Columns {
  readonly columns: readonly object[];
}

/** What the three dialects' table configurations have in common. */
interface Config {
  readonly name: string;
  readonly schema?: string | undefined;
  readonly primaryKeys: readonly Columns[];
  readonly uniqueConstraints: readonly Columns[];
  readonly indexes: readonly { readonly config: Columns & { readonly unique?: boolean } }[];
  readonly checks: readonly { readonly name: string; readonly value: SQL }[];
  readonly foreignKeys: readonly { reference(): Columns & { foreignTable: Table; foreignColumns: object[] } }[];
}

type Printer = new (options: { casing?: Casing }) => { sqlToQuery(query: SQL): { sql: string } };

export function describeTable(table: Table, casing?: Casing): TableDescription {
  const [dialect, config, Printer] = configOf(table);
  const printer = new Printer({ casing });
  const print = (query: SQL): string => printer.sqlToQuery(sql`${query}`.inlineParams()).sql;
  const entries = Object.entries<Column>(getTableColumns(table));
  const primaryKey = config.primaryKeys[0]
    ? keysOf(table, config.primaryKeys[0].columns)
    : entries.filter(([, column]) => column.primary).map(([key]) => key);
  const columns = entries.map(([key, column]): ColumnDescription => {
    const isRowId = dialect === 'sqlite' && column.columnType === 'SQLiteInteger' && primaryKey.join() === key;
    const isSerial = isRowId || /Serial/.test(column.columnType) || Reflect.get(column, 'autoIncrement') === true;
    return {
      key,
      name: nameOf(column, casing),
      column,
      isNullable: !column.notNull && !primaryKey.includes(key),
      hasDefault: column.hasDefault,
      identity: column.generatedIdentity?.type ?? (isSerial ? 'serial' : undefined),
      isGenerated: column.generated !== undefined,
    };
  });

  const caselessKeys: string[] = [];
  const keysIn = (part: object): string[] => {
    if (!is(part, SQL)) return keysOf(table, [part]);
    const text = print(part);
    const keys = columnsIn(tokensOf(text), columns).map(({ key }) => key);
    if (/\b(lower|upper)\s*\(|\bnocase\b/i.test(text)) caselessKeys.push(...keys);
    return keys;
  };
  const indexes = config.indexes.map((index) => index.config).filter(({ unique }) => unique);
  const uniqueKeys = [
    primaryKey,
    ...columns.filter(({ column }) => column.isUnique || column.columnType === 'MySqlSerial').map(({ key }) => [key]),
    ...[...config.uniqueConstraints, ...indexes].map((unique) => [...new Set(unique.columns.flatMap(keysIn))]),
  ];
  return {
    table,
    dialect,
    name: config.name,
    namespace: config.schema,
    columns,
    primaryKey,
    uniqueKeys: withoutImplied(uniqueKeys, columns),
    caselessKeys,
    foreignKeys: config.foreignKeys.map((foreignKey) => {
      const { columns: own, foreignTable, foreignColumns } = foreignKey.reference();
      return { keys: keysOf(table, own), table: foreignTable, foreignKeys: keysOf(foreignTable, foreignColumns) };
    }),
    checks: config.checks.map(({ name, value }) => ({ name, text: print(value) })),
  };
}

function configOf(table: unknown): [Dialect, Config, Printer] {
  if (is(table, PgTable)) return ['postgresql', pgConfig(table), PgDialect];
  if (is(table, SQLiteTable)) return ['sqlite', sqliteConfig(table), SQLiteSyncDialect];
  if (is(table, MySqlTable)) return ['mysql', mysqlConfig(table), MySqlDialect];
  throw new FakeError('INVALID_ARGUMENT', `${show(table)} is not a Drizzle table of PostgreSQL, SQLite or MySQL`);
}

function nameOf({ name, keyAsName }: Column, casing: Casing | undefined): string {
  if (!keyAsName || !casing) return name;
  return casing === 'snake_case' ? toSnakeCase(name) : toCamelCase(name);
}

/** Constraints hold copies of the columns, so they are matched by name. */
function keysOf(table: Table, columns: readonly object[]): string[] {
  const entries = Object.entries<Column>(getTableColumns(table));
  return columns.flatMap((wanted) => entries.find(([, { name }]) => name === Reflect.get(wanted, 'name'))?.[0] ?? []);
}

/** Drops each key that holds an earlier one, which makes it unique already, and the columns that rows lack. */
function withoutImplied(keys: readonly (readonly string[])[], columns: readonly ColumnDescription[]): string[][] {
  const kept: string[][] = [];
  for (const key of keys) {
    const given = key.filter((part) => !columns.some((column) => column.key === part && column.isGenerated));
    if (given.length > 0 && !kept.some((other) => other.every((part) => given.includes(part)))) kept.push(given);
  }
  return kept;
}
