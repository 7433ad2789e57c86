import type { ColumnKind, Table } from '../../collections/table-source.js';
import { FakeError } from '../../errors/fake-error.js';
import { show } from '../../values/show.js';
import { checkEncodable, type CellValue, type ColumnSet } from './column-set.js';
import { unwritable } from './json-value.js';
import type { TableTemplate } from './template.js';

// The column type is json because jsonb refuses some escapes that JSON allows.
const TYPES: Readonly<Record<ColumnKind, string>> = {
  text: 'text',
  integer: 'bigint',
  number: 'double precision',
  bigint: 'numeric',
  boolean: 'boolean',
  date: 'timestamptz',
  json: 'json',
};

const SYSTEM_COLUMNS = ['tableoid', 'xmin', 'cmin', 'xmax', 'cmax', 'ctid'];
/** PostgreSQL truncates identifiers to this many bytes. */
const NAME_BYTES = 63;

/** Writes a table as PostgreSQL statements, one INSERT for each row. `name` is `[table]` or `[schema, table]`. */
export function sqlTable(table: Table, columnSet: ColumnSet, name: readonly string[]): TableTemplate {
  const target = name.map(identifier).join('.');
  const names = columnSet.columns.map((column) => column.name);
  checkColumns(names);
  const definitions = columnSet.columns.map((column) => `  ${identifier(column.name)} ${TYPES[column.kind ?? 'text']}`);
  const insert = `INSERT INTO ${target} (${names.map(identifier).join(', ')}) VALUES (`;
  const values = (row: unknown): string[] =>
    columnSet.cellsOf(row).map((cell, at) => literal(cell, names[at] as string));
  return {
    table,
    head: `CREATE TABLE IF NOT EXISTS ${target} (\n${definitions.join(',\n')}\n);\n`,
    row: (row) => `${insert}${values(row).join(', ')});\n`,
    tail: '',
  };
}

function checkColumns(names: readonly string[]): void {
  const taken = new Set(SYSTEM_COLUMNS);
  for (const name of names) {
    const kept = name.slice(0, new TextEncoder().encodeInto(name, new Uint8Array(NAME_BYTES)).read);
    if (taken.has(kept)) {
      const why = SYSTEM_COLUMNS.includes(kept)
        ? 'PostgreSQL keeps this name for a column of its own'
        : `PostgreSQL reads only ${NAME_BYTES} bytes of a name, and another field starts the same`;
      throw new FakeError('INVALID_RESULT', `${why}; rename it or ignore it`, { path: [name] });
    }
    taken.add(kept);
  }
}

function identifier(name: string): string {
  if (name !== '' && !/[\0\p{Surrogate}]/u.test(name)) return `"${name.replaceAll('"', '""')}"`;
  throw new FakeError('INVALID_RESULT', `${show(name)} cannot be a name in SQL; rename it, or use json or ndjson`);
}

function literal(cell: CellValue, column: string): string {
  if (cell === undefined) return 'DEFAULT';
  if (cell === null) return 'NULL';
  if (cell instanceof Date) return `'${timestamp(cell)}'`;
  if (typeof cell === 'number' && !Number.isFinite(cell)) return `'${cell}'`;
  if (typeof cell !== 'string') return String(cell).toUpperCase();
  if (cell.includes('\0')) throw unwritable('text with a NUL character', [column], 'set it, or use json or ndjson');
  const quoted = `'${checkEncodable(cell, column).replaceAll("'", "''")}'`;
  // In a plain string, the meaning of a backslash depends on a server setting and could end the string. An E-string is
  // unambiguous.
  return cell.includes('\\') ? `E${quoted.replaceAll('\\', '\\\\')}` : quoted;
}

/** PostgreSQL takes no sign before a year, and has no year 0. */
function timestamp(date: Date): string {
  const year = date.getUTCFullYear();
  const text = date.toISOString().replace(/^[+-]?\d+/, String(year > 0 ? year : 1 - year).padStart(4, '0'));
  return year > 0 ? text : `${text} BC`;
}
