import type { Column, Table } from 'drizzle-orm';

export type Dialect = 'postgresql' | 'sqlite' | 'mysql';
export type Casing = 'snake_case' | 'camelCase';

export interface ColumnDescription {
  /** The property that holds the column in the Drizzle table and in a row. */
  readonly key: string;
  /** The name in the database. */
  readonly name: string;
  readonly column: Column;
  readonly isNullable: boolean;
  readonly hasDefault: boolean;
  /** How the database numbers the column. `serial` covers auto-increment and SQLite's integer primary key. */
  readonly identity: 'always' | 'byDefault' | 'serial' | undefined;
  /** True if the database computes the column from others, so rows lack it. */
  readonly isGenerated: boolean;
}

export interface ForeignKey {
  readonly keys: readonly string[];
  readonly table: Table;
  /** The keys in `table` that `keys` point to, in the same order. */
  readonly foreignKeys: readonly string[];
}

/** What a Drizzle table declares. Every list of columns holds their keys. */
export interface TableDescription {
  readonly table: Table;
  readonly dialect: Dialect;
  readonly name: string;
  /** The database schema that holds the table, if it is not the default. */
  readonly namespace: string | undefined;
  readonly columns: readonly ColumnDescription[];
  /** Empty if the table has none. */
  readonly primaryKey: readonly string[];
  /** Every set of columns that must not repeat, the primary key first. A partial index counts as a whole one. */
  readonly uniqueKeys: readonly (readonly string[])[];
  /** The columns that are unique whatever their case, as under an index on `lower(email)`. */
  readonly caselessKeys: readonly string[];
  readonly foreignKeys: readonly ForeignKey[];
  /** The checks, as SQL text. */
  readonly checks: readonly { readonly name: string; readonly text: string }[];
}
