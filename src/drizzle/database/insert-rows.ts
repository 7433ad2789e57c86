import { getTableColumns, getTableName, sql, type Column, type Table } from 'drizzle-orm';
import { FakeError } from '../../errors/fake-error.js';
import type { Fields } from '../../values/records.js';
import type { Dialect } from '../tables/description.js';
import type { Connection, Work } from './connection.js';
import { isExpression, statement, type StatementWriter } from './statement.js';

/** The parameters of one statement. SQLite's limit was 999 until 3.32; the others gain nothing from longer ones. */
const PARAMETERS: Record<Dialect, number> = { postgresql: 4000, mysql: 4000, sqlite: 999 };

/** An update tries each of its cases on each of its rows. */
const ROWS_PER_UPDATE = 100;

/** The rows for one table. */
export interface Load {
  readonly table: Table;
  readonly rows: readonly Fields[];
  /** The fields that point to rows which are inserted later. */
  readonly late: readonly string[];
  /** The fields that tell the rows apart, if there are any. */
  readonly key: readonly string[];
}

type Field = readonly [key: string, column: Column];

/** Inserts the rows, with their late fields null, and adds to them the values that the database made. */
export function* insertRows(connection: Connection, load: Load): Work {
  const { table, rows, late } = load;
  const { dialect } = connection;
  const purpose = `insert into "${getTableName(table)}"`;
  const fields = Object.entries<Column>(getTableColumns(table));
  const stored = fields.filter(([, column]) => !column.generated);
  for (const row of rows) applyDefaults(row, stored);
  const overriding = stored.some(([, column]) => column.generatedIdentity) ? ' overriding system value' : '';

  for (const batch of batchesOf(rows, PARAMETERS[dialect] / stored.length)) {
    const made = fields.filter(([key]) => batch.some((row) => row[key] === undefined || isExpression(row[key])));
    const returns = made.length > 0 && dialect !== 'mysql';
    const insert = statement((writer) => {
      const cell = (row: Fields, [key, column]: Field): string => {
        if (late.includes(key)) return 'null';
        if (row[key] !== undefined) return writer.value(column, row[key]);
        // SQLite has no `default` in a list of values.
        return dialect === 'sqlite' ? writer.value(column, column.default ?? null) : 'default';
      };
      const into = `insert into ${writer.expression(sql`${table}`)} (${namesOf(writer, stored)})${overriding}`;
      const values = batch.map((row) => `(${stored.map((field) => cell(row, field)).join(',')})`).join(',');
      return `${into} values ${values}${returns ? ` returning ${namesOf(writer, made)}` : ''}`;
    });
    if (returns) {
      const returned = yield* connection.insertReturning(purpose, table, insert, Object.fromEntries(made));
      if (returned.length !== batch.length)
        throw new FakeError('INVALID_RESULT', `could not ${purpose}: a trigger or a rule dropped some of the rows`);
      batch.forEach((row, at) => made.forEach(([key]) => late.includes(key) || (row[key] = returned[at]?.[key])));
    } else yield* connection.run(purpose, insert);
  }
}

/** Sets the late fields, once the rows that they point to exist. */
export function* fillLateFields(connection: Connection, { table, rows, late, key }: Load): Work {
  const columns: Record<string, Column> = getTableColumns(table);
  const pending = rows.filter((row) => late.some((field) => row[field] != null));
  const perRow = late.length * (key.length + 1) + key.length;
  for (const batch of batchesOf(pending, Math.min(ROWS_PER_UPDATE, PARAMETERS[connection.dialect] / perRow))) {
    const update = statement((writer) => {
      const name = (field: string): string => writer.name(columns[field] as Column);
      const value = (row: Fields, field: string): string => writer.value(columns[field] as Column, row[field] ?? null);
      const isRow = (row: Fields): string => key.map((field) => `${name(field)} = ${value(row, field)}`).join(' and ');
      const changes = late.map((field) => {
        const cases = batch.map((row) => `when ${isRow(row)} then ${value(row, field)}`).join(' ');
        // The `else` tells PostgreSQL the type of the parameters.
        return `${name(field)} = case ${cases} else ${name(field)} end`;
      });
      return `update ${writer.expression(sql`${table}`)} set ${changes.join(', ')} where ${batch.map(isRow).join(' or ')}`;
    });
    yield* connection.run(`fill in ${late.join(' and ')} of "${getTableName(table)}"`, update);
  }
}

/** Gives an absent field what Drizzle's insert would give it, unless that is for the database to work out. */
function applyDefaults(row: Fields, fields: readonly Field[]): void {
  for (const [key, column] of fields) {
    if (row[key] !== undefined) continue;
    const make = column.defaultFn ?? (column.default === undefined ? column.onUpdateFn : undefined);
    if (make) row[key] = make();
    else if (!column.hasDefault) row[key] = null;
  }
}

function namesOf(writer: StatementWriter, fields: readonly Field[]): string {
  return fields.map(([, column]) => writer.name(column)).join(', ');
}

function* batchesOf(rows: readonly Fields[], most: number): Generator<readonly Fields[]> {
  const size = Math.max(1, Math.floor(most));
  for (let start = 0; start < rows.length; start += size) yield rows.slice(start, start + size);
}
