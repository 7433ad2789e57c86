import type { ColumnDescription, TableDescription } from '../tables/description.js';
import type { Connection, Work } from './connection.js';

/**
 * Moves the PostgreSQL sequences that feed a table past its values, and never back. SQLite and MySQL do so by themselves.
 * A column without a sequence is left alone.
 */
export function* advanceSequences(connection: Connection, table: TableDescription, columns = table.columns): Work {
  if (connection.dialect !== 'postgresql') return;
  for (const column of columns.filter(mayHaveSequence))
    yield* connection.run(`advance the sequence of "${table.name}"`, (writer) => {
      const [tableName, columnName] = [connection.table(table), connection.name(column.name)];
      const [tableText, columnText] = [
        () => `${writer.text(tableName)}::text`,
        () => `${writer.text(column.name)}::text`,
      ];
      // A serial or identity column owns its sequence. A default of `nextval(…)` only depends on one.
      return `
        with feeding as materialized (
          select * from pg_sequence where seqrelid in (
            select pg_get_serial_sequence(${tableText()}, ${columnText()})::regclass::oid
            union select refobjid from pg_depend
            join pg_attrdef on classid = 'pg_attrdef'::regclass and objid = pg_attrdef.oid
            join pg_attribute on attrelid = adrelid and attnum = adnum
            where adrelid = ${tableText()}::regclass and attname = ${columnText()}
          )
        )
        select setval(seqrelid, furthest)
        from feeding, lateral (
          select (case when seqincrement > 0 then max(seeded.${columnName}) else min(seeded.${columnName}) end)::bigint
          from ${tableName} seeded
        ) reached (furthest)
        where furthest between seqmin and seqmax
          and sign(furthest::numeric - coalesce(pg_sequence_last_value(seqrelid), seqstart)) <> -sign(seqincrement)`;
    });
}

function mayHaveSequence({ identity, default: given, type }: ColumnDescription): boolean {
  return (
    identity !== undefined ||
    (/int$|^integer$/.test(type.sql) && !!given && 'sql' in given && /nextval/i.test(given.sql))
  );
}
