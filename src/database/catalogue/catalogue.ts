import type { Connection, Work } from '../../seeder/sql/connection.js';
import { constantDefaultOf } from '../../seeder/tables/defaults.js';
import type { ColumnDescription, TableDescription } from '../../seeder/tables/description.js';
import { uniqueKeysOf } from '../../seeder/tables/unique-keys.js';

export interface CatalogueColumn extends Omit<ColumnDescription, 'key' | 'origin'> {
  /** The type to which PostgreSQL must turn a parameter's text. */
  readonly cast?: string | undefined;
}

/** A table as a dialect's reader finds it. Tables name each other by `id`. */
export interface CatalogueTable {
  readonly id: string;
  readonly name: string;
  readonly namespace: string | undefined;
  /** The name that the user calls it by. */
  readonly label: string;
  readonly columns: readonly CatalogueColumn[];
  readonly primaryKey: readonly string[];
  /** Each part is a column's name or an expression. */
  readonly indexes: readonly { readonly parts: readonly string[]; readonly hasEqualNulls?: boolean | undefined }[];
  readonly links: readonly CatalogueLink[];
  readonly checks: TableDescription['checks'];
  readonly hasTriggers: boolean;
  readonly resolvesConflicts?: boolean | undefined;
  /** True for a partitioned table that has no partition yet. */
  readonly takesNoRows?: boolean | undefined;
}

export interface CatalogueLink {
  readonly keys: readonly string[];
  readonly parent: string;
  readonly foreignKeys: readonly string[];
  readonly canWait: boolean;
}

export type Reader = (connection: Connection) => Work<CatalogueTable[]>;

export const READING = "read the database's catalogue";

export function describe(
  table: CatalogueTable,
  all: ReadonlyMap<string, CatalogueTable>,
  { dialect }: Connection,
): TableDescription {
  const { name, namespace, primaryKey, checks, hasTriggers, resolvesConflicts } = table;
  const columns = table.columns.map((column): ColumnDescription => {
    const isPlainKey =
      primaryKey.join() === column.name && /int(eger)?\b/.test(column.type.sql) && !column.type.element;
    const isFree =
      !table.links.some(({ keys }) => keys.includes(column.name)) &&
      !checks.some(({ text }) => text.includes(column.name));
    const isKey = table.indexes.some(({ parts }) => parts.some((part) => part.includes(column.name)));
    const isNumbered = isPlainKey && isFree && !column.isGenerated;
    const identity = column.identity ?? (isNumbered ? { start: 1n, step: 1n, isOurs: !column.default } : undefined);
    return {
      ...column,
      key: column.name,
      origin: column,
      identity,
      usual: isFree && !isKey ? codeIn(column) : undefined,
      isNullable: column.isNullable && !primaryKey.includes(column.name),
    };
  });
  const indexes = [{ parts: primaryKey }, ...table.indexes].map((index) => ({
    ...index,
    parts: index.parts.map((part) => columns.find((column) => column.name === part) ?? part),
  }));
  const foreignKeys = table.links.flatMap(({ parent, ...link }) =>
    all.has(parent) ? { ...link, table: all.get(parent) as CatalogueTable } : [],
  );
  return {
    table,
    dialect,
    name,
    namespace,
    columns,
    primaryKey,
    ...uniqueKeysOf(indexes, columns),
    foreignKeys,
    checks,
    hasTriggers,
    resolvesConflicts,
  };
}

/** A default of one word, such as `'active'`, is a member of a list that only the application knows. */
function codeIn(column: CatalogueColumn): ColumnDescription['usual'] {
  const value = /text|char/.test(column.type.sql) && !column.type.element ? constantDefaultOf(column) : undefined;
  return typeof value === 'string' && /^\S+$/.test(value) ? { value } : undefined;
}

export function groupsOf<Row>(rows: readonly Row[], keyOf: (row: Row) => unknown): Map<unknown, [Row, ...Row[]]> {
  const groups = new Map<unknown, [Row, ...Row[]]>();
  for (const row of rows) if (!groups.get(keyOf(row))?.push(row)) groups.set(keyOf(row), [row]);
  return groups;
}
