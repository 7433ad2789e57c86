import { FakeError } from '../errors/fake-error.js';
import type { Fields } from '../values/records.js';
import { readParent } from './rows/existing-rows.js';
import type { Source } from './rows/read-request.js';
import type { Target } from './rows/target.js';
import { isRefusal, type Connection, type Work } from './sql/connection.js';
import { fillLateFields, insertRows, type Load } from './sql/insert-rows.js';
import { columnOf, linkedKeys } from './tables/description.js';

/**
 * Inserts into a table whose triggers may refuse what its types allow. If they do, each row goes in alone, and a refused
 * one is tried with its parents' values and with plainer ones. `fixed` are the columns that other rows or the user rely on.
 */
export function* insertPastTriggers(
  connection: Connection,
  load: Load & { table: Target },
  fixed: readonly string[],
  describe: Source['describe'],
): Work {
  const insert = (rows: readonly Fields[]): Work<Error | undefined> => tryInsert(connection, { ...load, rows });
  if (!(yield* insert(load.rows))) return;
  for (const row of load.rows) {
    const refusal = yield* insert([row]);
    if (!refusal) continue;
    let accepted: Fields | undefined;
    const inherited = load.table.isRefined ? [] : yield* inheritedValues(connection, load.table, row, fixed, describe);
    for (const changes of [...inherited, ...plainerValues(load.table, row, fixed)]) {
      const candidate = { ...row, ...changes };
      if (yield* insert([candidate])) continue;
      accepted = Object.assign(row, candidate);
      break;
    }
    if (accepted) continue;
    const remedy = `if a trigger demands other values, assign them, or give "${load.table.part}" a count of 0`;
    throw new FakeError('INVALID_RESULT', `${refusal.message}; ${remedy}`, { cause: refusal.cause });
  }
}

/** Sets the late fields. They are optional, so a row keeps them blank if a trigger refuses the parents that it picked. */
export function* fillPastTriggers(connection: Connection, load: Load & { table: Target }): Work {
  const { table, rows, late } = load;
  if (late.length === 0) return;
  const fill = (some: readonly Fields[]): Work<Error | undefined> =>
    refusalIn(connection, fillLateFields(connection, { ...load, rows: some }));
  const refusal = yield* fill(rows);
  if (!refusal) return;
  if (late.some((key) => table.assigned.has(key))) throw refusal;
  for (const row of rows) if (yield* fill([row])) for (const key of late) row[key] = null;
}

function* refusalIn(connection: Connection, work: Work): Work<Error | undefined> {
  try {
    yield* connection.inSavepoint(work);
    return undefined;
  } catch (error) {
    if (isRefusal(error)) return error;
    throw error;
  }
}

/** The rows gain what the database made only if all of them go in. */
function* tryInsert(connection: Connection, load: Load): Work<Error | undefined> {
  const copies = load.rows.map((row) => ({ ...row }));
  const refusal = yield* refusalIn(connection, insertRows(connection, { ...load, rows: copies }));
  if (!refusal) load.rows.forEach((row, at) => Object.assign(row, copies[at]));
  return refusal;
}

/** A trigger often demands that a row agrees with its parent in a column that both have. */
function* inheritedValues(
  connection: Connection,
  table: Target,
  row: Fields,
  fixed: readonly string[],
  describe: Source['describe'],
): Work<Fields[]> {
  const changes: Fields[] = [];
  for (const link of table.foreignKeys.filter(({ keys }) => keys.every((key) => row[key] != null))) {
    const parent = describe(link.table);
    const kept = [...fixed, ...table.assigned, ...link.keys, ...parent.primaryKey];
    const columns = parent.columns.filter(
      ({ key, type }) => !kept.includes(key) && row[key] != null && columnOf(table, key).type.mode === type.mode,
    );
    if (columns.length === 0) continue;
    const found = yield* readParent(connection, parent, link, row);
    const singles = found ? columns.map(({ key }) => ({ [key]: found[key] })) : [];
    changes.push(...singles);
    if (singles.length > 1) changes.push(Object.assign({}, ...singles) as Fields);
  }
  return changes;
}

/** One change for each free column, and then all of them together. */
function plainerValues(table: Target, row: Fields, fixed: readonly string[]): Fields[] {
  const kept = [...fixed, ...linkedKeys(table), ...table.assigned];
  const changes = (table.isRefined ? [] : table.columns)
    .filter(({ key, identity }) => !kept.includes(key) && !identity && row[key] != null)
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
