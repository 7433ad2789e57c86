import type { Connection, Work } from '../../seeder/sql/connection.js';
import { sourceOf, tokensOf, type Token } from '../../seeder/tables/tokens.js';
import { groupsOf, READING, type CatalogueLink, type CatalogueTable } from './catalogue.js';
import { withJsonColumns } from './json-columns.js';
import { sqlTypeOf } from './sql-type.js';

type Row<Field extends string> = Readonly<Record<Field | 'owner', string>>;

/** This leaves out views, virtual tables and the tables that hold their data. */
const TABLES = `(select name from pragma_table_list where schema = 'main' and type = 'table' and name not glob 'sqlite_*') t`;

export function* readSqlite(connection: Connection): Work<CatalogueTable[]> {
  function* read<Field extends string>(fields: Record<Field, string>, from: string): Work<Map<unknown, Row<Field>[]>> {
    const list = ['t.name', ...Object.values(fields)]
      .map((field, at) => `cast(${field} as text) as field_${at}`)
      .join(', ');
    const names = ['owner', ...Object.keys(fields)] as (Field | 'owner')[];
    return groupsOf(
      yield* connection.query<Row<Field>>(READING, names, () => `select ${list} from ${TABLES} ${from}`),
      ({ owner }) => owner,
    );
  }
  const sources = yield* read(
    { type: 'm.type', name: 'm.name', sql: 'm.sql' },
    'join sqlite_master m on m.tbl_name = t.name collate nocase order by t.name',
  );
  const columns = yield* read(
    {
      name: 'c.name',
      type: 'c.type',
      required: 'c."notnull"',
      fallback: 'c.dflt_value',
      place: 'c.pk',
      hidden: 'c.hidden',
    },
    ', pragma_table_xinfo(t.name) c order by c.cid',
  );
  const indexes = yield* read(
    { index: 'i.name', column: 'c.name', collation: 'c.coll', origin: 'i.origin' },
    ', pragma_index_list(t.name) i, pragma_index_xinfo(i.name) c where i."unique" and c.key order by i.name, c.seqno',
  );
  const keys = yield* read(
    { id: 'k.id', parent: 'k."table"', from: 'k."from"', to: 'k."to"' },
    ', pragma_foreign_key_list(t.name) k order by k.id desc, k.seq',
  );

  const primaryKeyOf = (table: unknown): string[] =>
    (columns.get(table) ?? [])
      .filter(({ place }) => place !== '0')
      .sort((a, b) => Number(a.place) - Number(b.place))
      .map(({ name }) => name);
  const names = [...sources.keys()].map(String);
  const linkOf = (rows: readonly Row<'parent' | 'from' | 'to'>[]): CatalogueLink[] => {
    const parent = spelledAs(names, rows[0]?.parent);
    const theirs = (columns.get(parent) ?? []).map(({ name }) => name);
    const foreignKeys = rows.flatMap(({ to }, at) => spelledAs(theirs, to ?? primaryKeyOf(parent)[at]) ?? []);
    return parent && foreignKeys.length === rows.length
      ? [{ keys: rows.map(({ from }) => from), parent, foreignKeys, canWait: true }]
      : [];
  };

  return names.map((name) => {
    const own = sources.get(name) ?? [];
    const parts = indexes.get(name) ?? [];
    const primaryKey = primaryKeyOf(name);
    // Any primary key but the row's own id has an index.
    const hasRowId = primaryKey.length === 1 && !parts.some(({ origin }) => origin === 'pk');
    const expressionsOf = (index: unknown): string =>
      enclosedAfter(tokensOf(own.find((source) => source.name === index)?.sql ?? ''), 0);
    const tokens = tokensOf(own.find(({ type }) => type === 'table')?.sql ?? '');
    return withJsonColumns({
      id: name,
      name,
      namespace: undefined,
      label: name,
      columns: (columns.get(name) ?? []).map((column) => ({
        name: column.name,
        type: sqlTypeOf(column.type, 'sqlite'),
        isNullable: column.required === '0',
        default: column.fallback === null ? undefined : { sql: column.fallback.replace(/^"([^"']*)"$/, "'$1'") },
        identity: hasRowId && column.place === '1' ? { start: 1n, step: 1n } : undefined,
        isGenerated: column.hidden !== '0',
        ignoresCase: parts.some((part) => part.column === column.name && part.collation.toLowerCase() !== 'binary'),
      })),
      primaryKey,
      indexes: [...groupsOf(parts, ({ index }) => index)].map(([index, rows]) => ({
        parts: rows.map(({ column }) => column ?? expressionsOf(index)),
      })),
      links: [...groupsOf(keys.get(name) ?? [], ({ id }) => id).values()].flatMap(linkOf),
      checks: checksIn(tokens),
      resolvesConflicts: tokens.some(({ text }, at) => text === 'conflict' && tokens[at - 1]?.text === 'on'),
      hasTriggers: own.some(({ type }) => type === 'trigger'),
    });
  });
}

/** SQLite keeps a name as each statement spelled it, and ignores its case. */
function spelledAs(names: readonly string[], wanted: string | undefined): string | undefined {
  return names.find((name) => name.toLowerCase() === wanted?.toLowerCase());
}

/** Only the text of `create table` holds the checks. */
function checksIn(tokens: readonly Token[]): CatalogueTable['checks'] {
  return tokens.flatMap(({ kind, text }, at) => {
    if (kind !== 'word' || text !== 'check') return [];
    const name = tokens[at - 2]?.text === 'constraint' ? (tokens[at - 1] as Token).text : 'check';
    return { name, text: enclosedAfter(tokens, at) };
  });
}

/** The text within the first brackets from `start` on. */
function enclosedAfter(tokens: readonly Token[], start: number): string {
  const first = tokens.findIndex(({ kind, text }, at) => at >= start && kind === 'symbol' && text === '(');
  let [depth, end] = [1, first];
  while (depth > 0 && ++end < tokens.length) {
    const { kind, text } = tokens[end] as Token;
    if (kind === 'symbol') depth += Number(text === '(') - Number(text === ')');
  }
  return sourceOf(tokens.slice(first + 1, end));
}
