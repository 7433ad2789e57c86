import { getTableName, sql, type Column, type SQL, type Table } from 'drizzle-orm';
import type { Connection, Work } from './connection.js';
import { statement, type StatementWriter } from './statement.js';

/** Keeps a name from being read as SQL, where PostgreSQL wants it as text. */
function asText(writer: StatementWriter, text: string): string {
  return writer.expression(sql`${text}::text`);
}

/**
 * Moves the PostgreSQL sequence that feeds a column past the column's values, and never back. SQLite and MySQL do so by
 * themselves. A column without a sequence is left alone.
 */
export function* advanceSequence(connection: Connection, table: Table, column: Column): Work {
  if (connection.dialect === 'postgresql')
    yield* connection.run(`advance the sequence of "${getTableName(table)}"`, advance(table, column));
}

function advance(table: Table, column: Column): SQL {
  return statement((writer) => {
    const [tableName, columnName] = [writer.expression(sql`${table}`), writer.name(column)];
    const [tableText, columnText] = [asText(writer, tableName), `(parse_ident(${asText(writer, columnName)}))[1]`];
    // A serial or identity column owns its sequence. A default of `nextval(…)` only depends on one.
    return `
      select setval(seqrelid, furthest)
      from pg_sequence, lateral (
        select (case when seqincrement > 0 then max(seeded.${columnName}) else min(seeded.${columnName}) end)::bigint
        from ${tableName} seeded
      ) reached (furthest)
      where furthest between seqmin and seqmax
        and case when seqrelid = pg_get_serial_sequence(${tableText}, ${columnText})::regclass or seqrelid in (
          select refobjid from pg_depend
          join pg_attrdef on classid = 'pg_attrdef'::regclass and objid = pg_attrdef.oid
          join pg_attribute on attrelid = adrelid and attnum = adnum
          where adrelid = ${tableText}::regclass and attname = ${columnText}
        ) then sign(furthest::numeric - coalesce(pg_sequence_last_value(seqrelid), seqstart)) <> -sign(seqincrement) end`;
  });
}
