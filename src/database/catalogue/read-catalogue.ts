import { plainName } from '../../names/spelling.js';
import type { Source } from '../../seeder/rows/read-request.js';
import type { Connection, Work } from '../../seeder/sql/connection.js';
import type { Dialect, TableDescription } from '../../seeder/tables/description.js';
import { describe, type CatalogueTable, type Reader } from './catalogue.js';
import { inferredLinks } from './infer-keys.js';
import { readMysql } from './mysql.js';
import { readPostgresql } from './postgresql.js';
import { readSqlite } from './sqlite.js';

const READERS: Record<Dialect, Reader> = { postgresql: readPostgresql, mysql: readMysql, sqlite: readSqlite };

/** The names of the tables in which migration tools keep their records, without case or separators. */
const MIGRATIONS =
  /(?<!^im)migrat|^schema(version|history|info|change)|(flywayschemahistory|alembicversion|goosedbversion|atlasschemarevisions)$|^(arinternalmetadata|typeormmetadata|sequelize(meta|data)|databasechangelog(lock)?|dbversion|versioninfo|phinxlog|playevolutions(lock)?)$/;
const TOOL_SCHEMAS = /migrat|^(sqitch|hdb_catalog|_timescaledb_.*)$/;

export interface Catalogue extends Source {
  /** The foreign keys that were inferred from names, as `posts.user_id → users.id`. */
  readonly inferredKeys: readonly string[];
  /** The tables that are never touched. */
  readonly migrations: readonly string[];
}

export function* readCatalogue(connection: Connection): Work<Catalogue> {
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
    [...byId.values()].map((table) => [table, describe(table, byId, connection)]),
  );
  const describeId = (table: object): TableDescription => described.get(table) as TableDescription;
  const filled = declared.filter(({ takesNoRows }) => !takesNoRows);
  return {
    named: new Map(filled.map(({ id, label }) => [label, describeId(byId.get(id) as object)])),
    describe: describeId,
    inferredKeys,
    migrations: migrations.map(({ label }) => label),
  };
}

/** An application's own table may be named `account_migrations`, but then it has keys to the other tables. */
function isOfMigrations(table: CatalogueTable, all: readonly CatalogueTable[]): boolean {
  const isNamedSo = ({ name }: CatalogueTable): boolean => MIGRATIONS.test(plainName(name));
  const isToApplication = table.links.some(({ parent }) =>
    all.some((other) => other.id === parent && !isNamedSo(other)),
  );
  const isFromApplication = all.some(
    (other) => !isNamedSo(other) && other.links.some(({ parent }) => parent === table.id),
  );
  return TOOL_SCHEMAS.test(table.namespace ?? '') || (isNamedSo(table) && !isToApplication && !isFromApplication);
}
