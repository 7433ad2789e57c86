import type { Fields } from '../values/records.js';
import type { Target } from './rows/target.js';
import { isRefusal, type Connection, type Work } from './sql/connection.js';
import { insertRows, type Load } from './sql/insert-rows.js';
import { columnOf, linkedKeys } from './tables/description.js';

/**
 * Inserts into a table whose triggers may refuse what its types allow. If they do, each row goes in alone, and a refused
 * one is tried with plainer values. `fixed` are the columns that other rows or the user rely on.
 */
export function* insertPastTriggers(
  connection: Connection,
  load: Load & { table: Target },
  fixed: readonly string[],
): Work {
  const insert = (rows: readonly Fields[]): Work<Error | undefined> => refusalOf(connection, { ...load, rows });
  if (!(yield* insert(load.rows))) return;
  for (const row of load.rows) {
    const refusal = yield* insert([row]);
    if (!refusal) continue;
    let accepted: Fields | undefined;
    for (const changes of plainerValues(load.table, row, fixed)) {
      const candidate = { ...row, ...changes };
      if (yield* insert([candidate])) continue;
      accepted = Object.assign(row, candidate);
      break;
    }
    if (!accepted) throw refusal;
  }
}

/** The rows gain what the database made only if all of them go in. */
function* refusalOf(connection: Connection, load: Load): Work<Error | undefined> {
  const copies = load.rows.map((row) => ({ ...row }));
  try {
    yield* connection.inSavepoint(insertRows(connection, { ...load, rows: copies }));
  } catch (error) {
    if (isRefusal(error)) return error;
    throw error;
  }
  load.rows.forEach((row, at) => Object.assign(row, copies[at]));
  return undefined;
}

/** One change for each free column, and then all of them together. */
function plainerValues(table: Target, row: Fields, fixed: readonly string[]): Fields[] {
  const kept = [...fixed, ...linkedKeys(table), ...table.assigned];
  const changes = (table.isRefined ? [] : table.columns)
    .filter(({ key }) => !kept.includes(key) && !columnOf(table, key).identity && row[key] != null)
    .flatMap(({ key, type, isNullable, default: given }): Fields[] => {
      const value = row[key];
      const isText = typeof value === 'string' && /text|char/.test(type.sql) && !type.members;
      return [
        ...(isText ? [{ [key]: value.toLowerCase().replace(/[^a-z\d]/g, '') }] : []),
        ...(given || isNullable ? [{ [key]: given ? undefined : null }] : []),
      ];
    });
  return [...changes, Object.assign({}, ...changes) as Fields];
}
