import type { Connection, Work } from '../../seeder/sql/connection.js';
import { tokensOf } from '../../seeder/tables/tokens.js';
import { FakeError } from '../../errors/fake-error.js';
import { groupsOf, READING, type CatalogueColumn, type CatalogueTable } from './catalogue.js';
import { withJsonColumns } from './json-columns.js';
import { sqlTypeOf } from './sql-type.js';

const COLUMN = ['column_name', 'column_type', 'is_nullable', 'column_default', 'extra', 'collation_name'] as const;
const KEY = [
  'constraint_name',
  'column_name',
  'referenced_table_schema',
  'referenced_table_name',
  'referenced_column_name',
] as const;

type Row<Field extends string> = Readonly<Record<Field, string>>;

export function* readMysql(connection: Connection): Work<CatalogueTable[]> {
  /** Gives the rows by table. The first field names it. */
  function* read<Field extends string>(
    fields: readonly Field[],
    from: string,
    owner = 'table_name',
  ): Work<Map<unknown, Row<Field>[]>> {
    const list = [owner, ...fields].map((field, at) => `cast(${field} as char) as field_${at}`).join(', ');
    const rows = yield* connection.query<Row<Field | 'owner'>>(
      READING,
      ['owner', ...fields],
      () => `select ${list} from information_schema.${from}`,
    );
    return groupsOf(rows, (row) => row.owner);
  }
  const [server] = yield* connection.query<Row<'version' | 'name'>>(
    READING,
    ['version', 'name'],
    () => 'select version(), database()',
  );
  if (!server?.name) throw new FakeError('INVALID_ARGUMENT', 'the connection has no database; name one in its URL');
  const isMariadb = /mariadb/i.test(server.version);
  const here = 'where table_schema = database()';
  const tables = yield* read(
    [],
    `tables ${here} and table_type in ('BASE TABLE', 'SYSTEM VERSIONED') order by table_name`,
  );
  const columns = yield* read(COLUMN, `columns ${here} order by ordinal_position`);
  const part = isMariadb ? 'column_name' : 'coalesce(column_name, expression)';
  const indexes = yield* read(
    ['index_name', part],
    `statistics ${here} and non_unique = 0 order by index_name, seq_in_index`,
  );
  const keys = yield* read(
    KEY,
    `key_column_usage ${here} and referenced_table_name is not null order by constraint_name, ordinal_position`,
  );
  const owners = isMariadb
    ? ''
    : 'join information_schema.table_constraints using (constraint_schema, constraint_name)';
  const checks = yield* read(
    ['constraint_name', 'check_clause'],
    `check_constraints ${owners} where constraint_schema = database() order by constraint_name`,
  );
  const triggers = yield* read([], 'triggers where trigger_schema = database()', 'event_object_table');

  return [...tables.keys()].map(String).map((name) => {
    const unique = groupsOf(indexes.get(name) ?? [], (row) => row.index_name);
    const links = groupsOf(keys.get(name) ?? [], (row) => row.constraint_name);
    return withJsonColumns({
      id: name,
      name,
      namespace: undefined,
      label: name,
      columns: (columns.get(name) ?? []).map((column) => columnOf(column, isMariadb)),
      primaryKey: unique.get('PRIMARY')?.map((row) => row[part]) ?? [],
      indexes: [...unique.values()].map((rows) => ({ parts: rows.map((row) => row[part]) })),
      links: [...links.values()].map((rows) => ({
        keys: rows.map((row) => row.column_name),
        parent: rows[0].referenced_table_schema === server.name ? rows[0].referenced_table_name : '',
        foreignKeys: rows.map((row) => row.referenced_column_name),
        canWait: true,
      })),
      checks: (checks.get(name) ?? []).map((row) => ({
        name: row.constraint_name,
        text: isMariadb ? row.check_clause : unescaped(row.check_clause),
      })),
      hasTriggers: triggers.has(name),
    });
  });
}

function columnOf(row: Row<(typeof COLUMN)[number]>, isMariadb: boolean): CatalogueColumn {
  const members = /^(enum|set)\(/.test(row.column_type)
    ? tokensOf(row.column_type).flatMap(({ kind, text }) => (kind === 'text' ? text : []))
    : undefined;
  const given = row.column_default as string | null;
  // MariaDB gives every default as SQL, and MySQL only those that it marks.
  const isSql = isMariadb || /DEFAULT_GENERATED/.test(row.extra);
  const sql = given !== null && (isSql ? (isMariadb ? given : unescaped(given)) : `'${given.replaceAll("'", "''")}'`);
  return {
    name: row.column_name,
    type: members
      ? { sql: 'enum', mode: 'string', members, isLoose: row.column_type.startsWith('set') }
      : sqlTypeOf(row.column_type, 'mysql'),
    isNullable: row.is_nullable === 'YES',
    default: sql && sql !== 'NULL' ? { sql } : undefined,
    identity: /auto_increment/.test(row.extra) ? { start: 1n, step: 1n } : undefined,
    isGenerated: /(VIRTUAL|STORED) GENERATED|ROW (START|END)/.test(row.extra),
    ignoresCase: !members && /_ci$/.test(row.collation_name ?? ''),
  };
}

/** MySQL's catalogue escapes the quotes of a text, and puts its character set before it. */
function unescaped(sql: string): string {
  return sql.replace(/(?:\b_[a-z\d]+(?=\\'))?\\(['\\])/g, '$1');
}
