import { quoted, type Connection, type Work } from '../../seeder/sql/connection.js';
import type { SqlType } from '../../seeder/tables/description.js';
import { tokensOf } from '../../seeder/tables/tokens.js';
import { groupsOf, READING, type CatalogueColumn, type CatalogueTable } from './catalogue.js';
import { TABLES, TYPES, type PgColumn, type PgTable, type PgType } from './postgresql-query.js';
import { sqlTypeOf } from './sql-type.js';

type Types = ReadonlyMap<string, PgType>;

/** Every driver passes text for these on as it is. */
const TAKES_TEXT = /^(text|character varying|bpchar|smallint|integer|bigint|numeric|real|double precision|uuid)$/;

export function* readPostgresql(connection: Connection): Work<CatalogueTable[]> {
  function* read<Item>(query: string): Work<Item[]> {
    const [row] = yield* connection.query<{ json: string }>(READING, ['json'], () => query);
    return JSON.parse(row?.json ?? '[]') as Item[];
  }
  const types = new Map((yield* read<PgType>(TYPES)).map((type) => [type.id, type]));
  const families = groupsOf(yield* read<PgTable>(TABLES), ({ root }) => root);
  return [...families.values()].flatMap((family) => {
    const root = family.find(({ id, root: own }) => id === own);
    return root?.columns ? tableOf(root, root.columns, family, types) : [];
  });
}

/** Rows go in through the partitioned table, and must meet what any of its partitions demands. */
function tableOf(
  root: PgTable,
  columns: readonly PgColumn[],
  family: readonly PgTable[],
  types: Types,
): CatalogueTable {
  const { id, name, namespace } = root;
  const gathered = <Item>(listOf: (table: PgTable) => readonly Item[] | null): Item[] => [
    ...new Map(
      [root, ...family].flatMap((table) => listOf(table) ?? []).map((item) => [JSON.stringify(item), item]),
    ).values(),
  ];
  const leaves = family.filter((table) => table !== root && !table.isPartitioned);
  const isBounded =
    leaves.length > 0 && leaves.every(({ bounds }) => bounds && !/satisfies_hash_partition|^\(NOT /.test(bounds));
  const partitions = isBounded ? [{ name: 'partitions', text: leaves.map(({ bounds }) => bounds).join(' OR ') }] : [];
  return {
    id,
    name,
    namespace,
    label: root.isVisible ? name : `${namespace}.${name}`,
    columns: columns.map((column) => columnOf(column, types)),
    primaryKey: root.indexes?.find(({ isPrimary }) => isPrimary)?.parts ?? [],
    indexes: gathered(({ indexes }) => indexes),
    links: gathered(({ links }) => links),
    checks: [...(root.checks ?? []), ...partitions, ...columns.flatMap((column) => domainChecksOf(column, types))],
    hasTriggers: family.some(({ hasTriggers }) => hasTriggers),
    takesNoRows: root.isPartitioned && leaves.length === 0,
  };
}

/** A type, then each one that it is a domain of. */
function lineageOf(id: string | null, types: Types): PgType[] {
  const type = id === null ? undefined : types.get(id);
  return type ? [type, ...lineageOf(type.base, types)] : [];
}

function columnOf(column: PgColumn, types: Types): CatalogueColumn {
  const lineage = lineageOf(column.type, types);
  const type = typeOf(column.type, column.typeName, types);
  const sql = column.default ?? lineage.find((one) => one.default)?.default;
  const isNumbered = column.isIdentity || (/^nextval\([^)]*\)$/.test(sql ?? '') && type.mode === 'number');
  const { start = 1, step = 1 } = column.sequence ?? {};
  const cast = lineage.at(-1)?.bare ?? column.typeName;
  return {
    name: column.name,
    type,
    cast: TAKES_TEXT.test(cast) ? undefined : cast,
    isNullable: !column.isRequired && !lineage.some(({ isRequired }) => isRequired),
    default: sql && !column.isGenerated ? { sql } : undefined,
    identity: isNumbered ? { start: BigInt(start), step: BigInt(step), isStrict: column.isIdentity } : undefined,
    isGenerated: column.isGenerated,
    ignoresCase: column.ignoresCase === true || type.sql === 'citext',
  };
}

function typeOf(id: string, name: string, types: Types): SqlType {
  const type = types.get(id);
  if (type?.base) return typeOf(type.base, type.baseName as string, types);
  if (type?.members) return { sql: 'enum', mode: 'string', members: type.members };
  if (!type?.element) return sqlTypeOf(name.replace(/^[^(]*\./, ''), 'postgresql');
  const element = typeOf(type.element, name.replace(/\[\]$/, ''), types);
  return { sql: `${element.sql}[]`, mode: 'array', element };
}

/** A domain's checks, as checks of the column. */
function domainChecksOf(column: PgColumn, types: Types): CatalogueTable['checks'] {
  const name = ` ${quoted(column.name, 'postgresql')}`;
  const rewritten = (text: string): string =>
    tokensOf(text)
      .map((token) => (token.kind === 'word' && token.text === 'value' ? name : token.source))
      .join('');
  return lineageOf(column.type, types).flatMap(({ checks }) =>
    (checks ?? []).map((check) => ({ ...check, text: rewritten(check.text) })),
  );
}
