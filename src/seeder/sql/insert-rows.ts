import { FakeError } from '../../errors/fake-error.js';
import { isObject, type Fields } from '../../values/records.js';
import { columnOf, type ColumnDescription, type Dialect, type TableDescription } from '../tables/description.js';
import { batchesOf, type Connection, type Statement, type Work, type Writer } from './connection.js';

/** The parameters of one statement. SQLite's limit was 999 until 3.32; the others gain nothing from longer ones. */
const PARAMETERS: Record<Dialect, number> = { postgresql: 4000, mysql: 4000, sqlite: 999 };

/** An update tries each of its cases on each of its rows. */
const ROWS_PER_UPDATE = 100;

/** The rows for one table. */
export interface Load {
  readonly table: TableDescription;
  readonly rows: readonly Fields[];
  /** The fields that point to rows which are inserted later. */
  readonly late: readonly string[];
}

/** Inserts the rows, with their late fields null, and adds to them the values that the database made. */
export function* insertRows(
  connection: Connection,
  { table, rows, late }: Load,
  onBatch?: (count: number) => void,
): Work {
  const purpose = `insert into "${table.name}"`;
  const blanks = Object.fromEntries(late.map((key) => [key, null]));
  for (const row of rows) applyDefaults(row, table);
  for (const batch of batchesOf(rows, PARAMETERS[connection.dialect] / table.columns.length)) {
    const sent = late.length > 0 ? batch.map((row) => ({ ...row, ...blanks })) : batch;
    const made = table.columns.filter(({ key }) =>
      sent.some((row) => row[key] === undefined || isExpression(row[key])),
    );
    const insert = insertOf(connection, table, sent);
    if (made.length > 0 && connection.dialect !== 'mysql') {
      const returned = yield* connection.insert(insert, sent, { table, columns: made });
      // A trigger that sends rows to another table, as in partitioning by inheritance, leaves none to return.
      if (returned.length === batch.length) batch.forEach((row, at) => Object.assign(row, returned[at]));
      else if (returned.length > 0 || !table.hasTriggers)
        throw new FakeError('INVALID_RESULT', `could not ${purpose}: a trigger or a rule dropped some of the rows`);
    } else yield* connection.run(purpose, insert);
    onBatch?.(batch.length);
  }
}

export function insertOf(connection: Connection, table: TableDescription, rows: readonly Fields[]): Statement {
  const stored = table.columns.filter(({ isGenerated }) => !isGenerated);
  const isSqlite = connection.dialect === 'sqlite';
  const cell = (writer: Writer, column: ColumnDescription, value: unknown): string => {
    if (value !== undefined) return writer.value(column, value);
    // SQLite has no `default` in a list of values.
    if (!isSqlite) return 'default';
    const given = column.default ?? { value: null };
    return 'sql' in given ? `(${given.sql})` : writer.value(column, given.value);
  };
  // Only a table that needs `or abort` gets it, since it also overrules the `or ignore` of a trigger's statements.
  const verb = table.resolvesConflicts ? 'insert or abort' : 'insert';
  const overriding = stored.some(({ identity }) => identity?.isStrict) ? ' overriding system value' : '';
  const names = stored.map(({ name }) => connection.name(name)).join(', ');
  return (writer) => {
    const values = rows.map((row) => `(${stored.map((column) => cell(writer, column, row[column.key])).join(',')})`);
    return `${verb} into ${connection.table(table)} (${names})${overriding} values ${values.join(',')}`;
  };
}

/** Sets the late fields, once the rows that they point to exist. */
export function* fillLateFields(connection: Connection, { table, rows, late }: Load): Work {
  const key = keyOf(table, late);
  const pending = rows.filter((row) => late.some((field) => row[field] != null));
  const perRow = late.length * (key.length + 1) + key.length;
  for (const batch of batchesOf(pending, Math.min(ROWS_PER_UPDATE, PARAMETERS[connection.dialect] / perRow)))
    yield* connection.run(`fill in ${late.join(' and ')} of "${table.name}"`, (writer) => {
      const isRow = (row: Fields): string => matching(connection, table, key, row)(writer);
      const changes = late.map((field) => {
        const column = columnOf(table, field);
        const name = connection.name(column.name);
        const cases = batch.map((row) => `when ${isRow(row)} then ${writer.value(column, row[field] ?? null)}`);
        // The `else` tells PostgreSQL the type of the parameters.
        return `${name} = case ${cases.join(' ')} else ${name} end`;
      });
      return `update ${connection.table(table)} set ${changes.join(', ')} where ${batch.map(isRow).join(' or ')}`;
    });
}

/** The condition that a stored row has the values of `row` under `keys`. */
export function matching(
  connection: Connection,
  table: TableDescription,
  keys: readonly string[],
  row: Fields,
): Statement {
  const columns = keys.map((key) => columnOf(table, key));
  return (writer) =>
    columns
      .map((column) => `${connection.name(column.name)} = ${writer.value(column, row[column.key] ?? null)}`)
      .join(' and ');
}

/** The fields by which to find an inserted row. Without a key that is always set, that takes every required field. */
export function keyOf({ uniqueKeys, columns }: TableDescription, late: readonly string[]): readonly string[] {
  const required = columns.filter(({ isNullable, isGenerated }) => !isNullable && !isGenerated).map(({ key }) => key);
  const usable = uniqueKeys.filter((keys) => !keys.some((key) => late.includes(key)));
  return usable.find((keys) => keys.every((key) => required.includes(key))) ?? usable[0] ?? required;
}

/** Gives an absent field what the application would give it, unless that is for the database to work out. */
export function applyDefaults(row: Fields, { columns }: TableDescription): void {
  for (const column of columns) {
    if (row[column.key] !== undefined || column.isGenerated) continue;
    if (column.makeDefault) row[column.key] = column.makeDefault();
    else if (!column.default && !column.identity) row[column.key] = null;
  }
}

/** An ORM's own piece of SQL, in the place of a value. */
export function isExpression(value: unknown): boolean {
  return isObject(value) && typeof value.getSQL === 'function';
}
