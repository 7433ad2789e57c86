import type { Fields } from '../../values/records.js';
import type { Clause } from '../tables/checks.js';
import type { ColumnDescription, TableDescription } from '../tables/description.js';
import { orderingOf } from '../tables/stored-values.js';
import { batchesOf, isRefusal, type Connection, type Work, type Writer } from './connection.js';

/** SQLite joins at most 500 selects. */
const MOST_ROWS = 200;
const MOST_PARAMETERS = 999;

/** Asks the database whether each row passes a clause. Nothing is written. It needs an open transaction. */
export function* judge(
  connection: Connection,
  table: TableDescription,
  clause: Clause,
  rows: readonly Fields[],
): Work<boolean[]> {
  const verdicts: boolean[] = [];
  for (const batch of batchesOf(rows, Math.min(MOST_ROWS, MOST_PARAMETERS / clause.columns.length)))
    verdicts.push(...(yield* judgeBatch(connection, table, clause, batch)));
  return verdicts;
}

/** A row on which the clause raises an error fails, as its insert would. Halving the batch finds those rows. */
function* judgeBatch(
  connection: Connection,
  table: TableDescription,
  clause: Clause,
  rows: readonly Fields[],
): Work<boolean[]> {
  const names = clause.columns.map(({ name }) => `, ${connection.name(name)}`).join('');
  const query = connection.query(`judge the check "${clause.name}"`, ['fluent_fake_row'], (writer) => {
    const selects = rows.map((row, at) => {
      const cells = clause.columns.map((column) => `, ${typed(connection, writer, column, row[column.key] ?? null)}`);
      return ` union all select ${at}${cells.join('')}`;
    });
    // The first select gives the columns their names and types.
    const candidates = `select -1 as fluent_fake_row${names} from ${connection.table(table)} where 1 = 0${selects.join('')}`;
    return `select fluent_fake_row from (${candidates}) as ${connection.name(table.name)} where not (${clause.text})`;
  });
  try {
    const failing = new Set((yield* connection.inSavepoint(query)).map((row) => Number(row.fluent_fake_row)));
    return rows.map((_, at) => !failing.has(at));
  } catch (error) {
    if (!isRefusal(error) || rows.length === 0) throw error;
    if (rows.length === 1) return [false];
    const verdicts: boolean[] = [];
    for (const half of batchesOf(rows, Math.ceil(rows.length / 2)))
      verdicts.push(...(yield* judgeBatch(connection, table, clause, half)));
    return verdicts;
  }
}

/** Whether the database can judge the clause outside an insert. */
export function* canJudge(connection: Connection, table: TableDescription, clause: Clause): Work<boolean> {
  if (clause.columns.some(({ isGenerated }) => isGenerated)) return false;
  try {
    yield* judgeBatch(connection, table, clause, []);
    return true;
  } catch (error) {
    if (isRefusal(error)) return false;
    throw error;
  }
}

/** MySQL and SQLite would compare a decimal's text as text. */
function typed({ dialect }: Connection, writer: Writer, column: ColumnDescription, value: unknown): string {
  const placeholder = writer.value(column, value);
  if (dialect === 'postgresql' || orderingOf(column) !== 'number') return placeholder;
  return `cast(${placeholder} as ${dialect === 'mysql' ? 'decimal(50, 15)' : 'numeric'})`;
}

/** Has the database work out a default `count` times. There is no result if it cannot do so outside an insert. */
export function* drawDefaults(connection: Connection, sql: string, count: number): Work<unknown[] | undefined> {
  const drawn: unknown[] = [];
  try {
    for (const selects of batchesOf(Array<string>(count).fill(`select (${sql}) as drawn`), MOST_ROWS)) {
      const query = connection.query('work out a default', ['drawn'], () => selects.join(' union all '));
      drawn.push(...(yield* connection.inSavepoint(query)).map((row) => row.drawn));
    }
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
  return drawn.includes(null) ? undefined : drawn;
}
