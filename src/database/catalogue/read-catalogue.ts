import type { Source } from '../../seeder/rows/read-request.js';
import type { Connection, Work } from '../../seeder/sql/connection.js';
import type { Dialect, TableDescription } from '../../seeder/tables/description.js';
import { describe, type Reader } from './catalogue.js';
import { inferredLinks } from './infer-keys.js';
import { isOfMigrations } from './migration-tables.js';
import { readMysql } from './mysql.js';
import { readPostgresql } from './postgresql.js';
import { readSqlite } from './sqlite.js';

const READERS: Record<Dialect, Reader> = { postgresql: readPostgresql, mysql: readMysql, sqlite: readSqlite };

export interface Catalogue extends Source {
  /** The foreign keys that were inferred from names, as `posts.user_id → users.id`. */
  readonly inferredKeys: readonly string[];
  /** The tables that are never touched. */
  readonly migrations: readonly string[];
}

/** With a `schema`, only its tables are filled and emptied. */
export function* readCatalogue(connection: Connection, schema?: string): Work<Catalogue> {
  const found = yield* READERS[connection.dialect](connection);
  const migrations = found.filter((table) => isOfMigrations(table, found));
  const declared = found.filter((table) => !migrations.includes(table));
  const inferredKeys: string[] = [];
  const inferred = new Map(declared.map((table) => [table, inferredLinks(table, declared)]));
  const byId = new Map(
    found.map((table) => [table.id, { ...table, links: [...table.links, ...(inferred.get(table) ?? [])] }]),
  );
  for (const [{ label }, links] of inferred)
    for (const { keys, parent, foreignKeys } of links)
      inferredKeys.push(`${label}.${keys} → ${byId.get(parent)?.label}.${foreignKeys}`);

  const described = new Map<object, TableDescription>(
    [...byId.values()].map((table) => [
      table,
      { ...describe(table, byId, connection), isReadOnly: migrations.some(({ id }) => id === table.id) },
    ]),
  );
  const describeId = (table: object): TableDescription => described.get(table) as TableDescription;
  const filled = declared.filter(({ takesNoRows, namespace }) => !takesNoRows && (!schema || namespace === schema));
  return {
    named: new Map(filled.map(({ id, label }) => [label, describeId(byId.get(id) as object)])),
    describe: describeId,
    inferredKeys,
    migrations: migrations.map(({ label }) => label),
  };
}
