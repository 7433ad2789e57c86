export type Dialect = 'postgresql' | 'sqlite' | 'mysql';

/** Stands for a table. It is the reader's own object, such as a Drizzle table, and is only compared. */
export type TableId = object;

export interface SqlType {
  /** The type as SQL spells it, in lower case, such as `varchar(20)`. */
  readonly sql: string;
  /** The type in JavaScript, such as `string`, `bigint`, `date` or `json`. It is `custom` if the reader cannot tell. */
  readonly mode: string;
  /** The members of an enum. */
  readonly members?: readonly string[] | undefined;
  /** The type of an array's elements, and their number if that is declared. */
  readonly element?: SqlType | undefined;
  readonly size?: number | undefined;
  /** For a date that is stored as a count, the milliseconds in one. */
  readonly unit?: number | undefined;
  /** The milliseconds between the instants that the type tells apart, where its name does not say. */
  readonly resolution?: number | undefined;
  /** True for a number that is stored in 32 bits, and so is rounded before a check sees it. */
  readonly isSinglePrecision?: boolean | undefined;
  /** True if drivers spell its values in several ways, so that the database judges those that the user gives. */
  readonly isLoose?: boolean | undefined;
}

export interface Identity {
  readonly start: bigint;
  readonly step: bigint;
  /** True if an insert must say that it overrides the number. */
  readonly isStrict?: boolean | undefined;
  /** True if the database has no counter, so that the seeder always gives the number. */
  readonly isOurs?: boolean | undefined;
}

export interface ColumnDescription {
  /** The property that holds the column in a row. */
  readonly key: string;
  /** The name in the database. */
  readonly name: string;
  /** The reader's own object, which rules may match. */
  readonly origin: object;
  readonly type: SqlType;
  readonly isNullable: boolean;
  /** What the database fills in: a value, or SQL that gives one. */
  readonly default?: { readonly value: unknown } | { readonly sql: string } | undefined;
  /** What the application fills in. */
  readonly makeDefault?: (() => unknown) | undefined;
  /** Set if rows are numbered, as by a serial, identity or auto-increment column. */
  readonly identity?: Identity | undefined;
  /** True if the database computes the column from others, so rows lack it. */
  readonly isGenerated: boolean;
  /** True if its collation takes texts that differ in case or accents for equal. */
  readonly ignoresCase?: boolean | undefined;
  /** The value that rows get unless a step or a rule gives another. */
  readonly usual?: { readonly value: null | boolean | number | string } | undefined;
}

export interface ForeignKey {
  readonly keys: readonly string[];
  readonly table: TableId;
  /** The keys in `table` that `keys` point to, in the same order. */
  readonly foreignKeys: readonly string[];
  /** True if the database can wait with this key until other rows are inserted. */
  readonly canWait?: boolean | undefined;
  /** True for a required key at which a cycle is cut, so that it does wait. */
  readonly isCut?: boolean | undefined;
}

/** What a reader knows of a table. Every list of columns holds their keys. */
export interface TableDescription {
  readonly table: TableId;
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
  readonly hasTriggers?: boolean | undefined;
  /** True for SQLite's `on conflict replace` or `ignore`, which would delete the old row or drop the new one. */
  readonly resolvesConflicts?: boolean | undefined;
  /** True if a unique index on a constant allows only one row. */
  readonly isSingleton?: boolean | undefined;
  /** True for a table of migrations, whose rows others may only point to. */
  readonly isReadOnly?: boolean | undefined;
}

export function columnOf({ columns }: Pick<TableDescription, 'columns'>, key: string): ColumnDescription {
  return columns.find((column) => column.key === key) as ColumnDescription;
}

export function linkedKeys({ foreignKeys }: TableDescription): string[] {
  return foreignKeys.flatMap(({ keys }) => keys);
}

export function nullableKeys(table: TableDescription, { keys }: ForeignKey): string[] {
  return keys.filter((key) => columnOf(table, key).isNullable);
}

/** Whether the key needs a row of another table. */
export function isRequired(table: TableDescription, link: ForeignKey): boolean {
  return link.table !== table.table && nullableKeys(table, link).length === 0;
}

/** The parent's column that `key` points to. */
export function theirs({ keys, foreignKeys }: ForeignKey, key: string): string {
  return foreignKeys[keys.indexOf(key)] as string;
}
