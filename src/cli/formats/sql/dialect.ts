import type { ColumnKind } from '../../../collections/table-source.js';
import { FakeError } from '../../../errors/fake-error.js';
import { show } from '../../../values/show.js';
import { checkEncodable, type CellValue, type OutputColumn } from '../column-set.js';
import { unwritable } from '../json-value.js';

/** What differs from one database to another. */
export interface Dialect {
  readonly types: Readonly<Record<ColumnKind, string>>;
  /** Whether a list of values may hold `DEFAULT`. Otherwise the statement has to leave the column out. */
  readonly hasDefaultKeyword: boolean;
  /** The clause that lets an INSERT give the values of identity columns. */
  readonly overriding: string;
  /** The name as the database compares it. */
  fold(name: string): string;
  /** Says why two names that differ can fold to one. */
  readonly folding: string;
  /** Says why a column cannot have this name, if it cannot. */
  objectionTo(column: string): string | undefined;
  literal(cell: NonNullable<CellValue>, column: OutputColumn): string;
  /** The statements that move the sequences of these quoted tables past their rows. */
  advanceSequences(tables: readonly string[]): string;
}

export function identifier(name: string): string {
  if (name !== '' && !/[\0\p{Surrogate}]/u.test(name)) return `"${name.replaceAll('"', '""')}"`;
  throw new FakeError('INVALID_RESULT', `${show(name)} cannot be a name in SQL; rename it, or use json or ndjson`);
}

/** `name` is `[table]` or `[schema, table]`. */
export function tableName(name: readonly string[]): string {
  return name.map(identifier).join('.');
}

export function literal(cell: CellValue, column: OutputColumn, dialect: Dialect): string {
  if (cell === undefined) return 'DEFAULT';
  return cell === null ? 'NULL' : dialect.literal(cell, column);
}

export function checkStorable(text: string, field: string): string {
  if (text.includes('\0')) throw unwritable('text with a NUL character', [field], 'set it, or use json or ndjson');
  return checkEncodable(text, field);
}

export function quoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}
