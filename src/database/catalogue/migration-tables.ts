import { plainName } from '../../names/spelling.js';
import type { CatalogueTable } from './catalogue.js';

/** Patterns for names without case or separators. */
const anyOf = (...patterns: string[]): RegExp => new RegExp(patterns.join('|'));

/** The tables in which known tools keep their records. */
const OF_TOOLS = anyOf(
  '^(schema|prisma|drizzle|django|sqlx|seaql|gorp|pg|mikroorm|dieselschema)?migrations$',
  '^(knex|kysely)migrations?(lock)?$',
  '^(efmigrationshistory|doctrinemigrationversions|arinternalmetadata|typeormmetadata|sequelize(meta|data))$',
  '^(databasechangelog(lock)?|playevolutions(lock)?|yoyo(log|lock|version|migration)|aerich)$',
  '((flyway|refinery)schemahistory|alembicversion|goosedbversion|atlasschemarevisions|phinxlog)$',
);
/** Names that an application may also give to a table of its own, such as `account_migrations`. */
const LIKELY = anyOf(
  '(?<!^im)migrat',
  '^(applied)?schema.*(version|history|info|change|delta)',
  '^(dbversion|versioninfo)$',
);
const TOOL_SCHEMAS = /migrat|^(sqitch|hdb_catalog|_timescaledb_.*)$/;

/** A table with a likely name is the application's own if keys join it to the other tables. */
export function isOfMigrations(table: CatalogueTable, all: readonly CatalogueTable[]): boolean {
  if (TOOL_SCHEMAS.test(table.namespace ?? '') || OF_TOOLS.test(plainName(table.name))) return true;
  const isLikely = ({ name }: CatalogueTable): boolean => LIKELY.test(plainName(name));
  const pointsTo = (child: CatalogueTable, { id }: CatalogueTable): boolean =>
    child.links.some(({ parent }) => parent === id);
  return (
    isLikely(table) && !all.some((other) => !isLikely(other) && (pointsTo(table, other) || pointsTo(other, table)))
  );
}
