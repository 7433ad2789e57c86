import type { Fields } from '../values/records.js';
import { readKeys, takenKeys } from './rows/existing-rows.js';
import { RowMaker } from './rows/make-rows.js';
import type { Request } from './rows/read-request.js';
import type { Target } from './rows/target.js';
import type { Connection, Work } from './sql/connection.js';
import { emptyTables } from './sql/empty-tables.js';
import { fillLateFields, insertRows, type Load } from './sql/insert-rows.js';
import { advanceSequences } from './sql/sequences.js';
import { withKeysWaiting } from './sql/waiting-keys.js';
import { nullableKeys, type ForeignKey, type TableId } from './tables/description.js';
import { fillPastTriggers, insertPastTriggers } from './triggers.js';

export type OnProgress = (progress: { readonly table: string; readonly done: number; readonly total: number }) => void;

type Made = Map<Target, Fields[]>;

/** Fills the tables in one transaction, and gives the new rows of each. */
export async function seedTables(connection: Connection, request: Request, onProgress?: OnProgress): Promise<Made> {
  // The rows are made before the transaction opens, so that it holds its locks only while it writes.
  const made = await new RowMaker(request, connection).make();
  await connection.inTransaction(function* (transaction) {
    if (request.reset) yield* emptyTables(transaction, [...made.keys()]);
    const hasCut = request.targets.some(({ foreignKeys }) => foreignKeys.some(({ isCut }) => isCut));
    const work = write(transaction, request, made, onProgress);
    yield* hasCut ? withKeysWaiting(transaction, work) : work;
  });
  return made;
}

function* write(connection: Connection, { describe }: Request, made: Made, onProgress: OnProgress | undefined): Work {
  const hasTriggers = [...made.keys()].some((target) => target.hasTriggers);
  const order = hasTriggers ? withLeavesLast(shallowFirst([...made.keys()])) : [...made.keys()];
  const total = [...made.values()].reduce((sum, rows) => sum + rows.length, 0);
  const loads: (Load & { table: Target })[] = [];
  let done = 0;
  for (const [own, table] of order.entries()) {
    if (made.get(table)?.length === 0) continue;
    if (hasTriggers && table.count === undefined) yield* dropTaken(connection, table, made);
    const isLate = (link: ForeignKey): boolean =>
      !link.isCut &&
      order.slice(own + 1).some((parent) => parent.table === link.table && made.get(parent)?.length !== 0);
    const late = [...new Set(table.foreignKeys.filter(isLate).flatMap((link) => nullableKeys(table, link)))];
    const load = { table, rows: made.get(table) ?? [], late };
    loads.push(load);
    const report = (count: number): void => onProgress?.({ table: table.part, done: (done += count), total });
    if (table.hasTriggers) {
      const links = order.flatMap(({ foreignKeys }) => foreignKeys).filter((link) => link.table === table.table);
      yield* insertPastTriggers(
        connection,
        load,
        links.flatMap(({ foreignKeys }) => foreignKeys),
        describe,
      );
      report(load.rows.length);
    } else yield* insertRows(connection, load, report);
    // A later table's trigger may insert into this one.
    if (hasTriggers) yield* advanceSequences(connection, table);
  }
  for (const load of loads) yield* (load.table.hasTriggers ? fillPastTriggers : fillLateFields)(connection, load);
  // This comes last where it can, as a rollback does not move a sequence back.
  if (!hasTriggers) for (const { table } of loads) yield* advanceSequences(connection, table);
}

/** An application sets up its settings before the records that use them, and its triggers may count on that. */
function shallowFirst(order: readonly Target[]): Target[] {
  const depths = new Map<TableId, number>();
  for (const { table, foreignKeys } of order)
    depths.set(table, 1 + Math.max(0, ...foreignKeys.map((link) => depths.get(link.table) ?? 0)));
  return order.toSorted((a, b) => (depths.get(a.table) ?? 0) - (depths.get(b.table) ?? 0));
}

/** Triggers mostly fill tables that nothing points to, such as logs and search indexes, and should get there first. */
function withLeavesLast(order: readonly Target[]): Target[] {
  const isLeaf = ({ table, hasTriggers }: Target): number =>
    Number(!hasTriggers && !order.some(({ foreignKeys }) => foreignKeys.some((link) => link.table === table)));
  return order.toSorted((a, b) => isLeaf(a) - isLeaf(b));
}

/** Leaves out the rows whose keys a trigger has just filled. */
function* dropTaken(connection: Connection, table: Target, made: Made): Work {
  const taken = takenKeys(table, yield* readKeys(connection, table));
  made.set(table, made.get(table)?.filter((row) => !taken.some((key) => key.has(row))) ?? []);
}
