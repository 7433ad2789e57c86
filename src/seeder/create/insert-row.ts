import { FakeError } from '../../errors/fake-error.js';
import { Fake } from '../../fluent/fake.js';
import { raw } from '../../fluent/raw.js';
import { memoize } from '../../values/memoize.js';
import type { Fields } from '../../values/records.js';
import { defaultsOf } from '../rows/database-defaults.js';
import { numberIn } from '../rows/own-keys.js';
import { Repair } from '../rows/repair.js';
import type { Target } from '../rows/target.js';
import { refuseIfUnmet, unmetNeeds } from '../rows/unmet-needs.js';
import { isRefusal, type Connection, type Work } from '../sql/connection.js';
import { applyDefaults, insertOf, isExpression, keyOf, matching } from '../sql/insert-rows.js';
import { advanceSequences } from '../sql/sequences.js';
import { columnOf, linkedKeys, type ColumnDescription } from '../tables/description.js';

const ATTEMPTS = 30;
/** After this many repeats, believable keys are taken to be used up. */
const BELIEVABLE_ATTEMPTS = 2;
const REPEATED_KEY = /duplicate (key|entry)|unique constraint|exclusion constraint/i;

const builderOf = memoize((target: Target) => Fake(target.schema, { optionals: 'typical' }));

/**
 * Completes a row whose foreign keys are settled, and inserts it. The database says if a unique key repeats, since
 * reading those keys first would cost more as the table grows.
 */
export function* insertRow(connection: Connection, target: Target, given: Fields, isResult: boolean): Work<Fields> {
  const fixed = new Set(Object.keys(given));
  const own = { ...target, assigned: fixed };
  refuseIfUnmet(unmetNeeds(own));
  const free = [...new Set(target.uniqueKeys.flat())]
    .filter((key) => !fixed.has(key))
    .map((key) => columnOf(target, key));
  for (let attempt = 1; ; attempt++) {
    const { left, drawn } = yield* defaultsOf(connection, own, 1);
    const values = { ...Object.fromEntries([...drawn].map(([key, [value]]) => [key, value])), ...given };
    const numbered = target.columns.filter(({ key, identity }) => identity && !fixed.has(key));
    for (const column of numbered)
      if (attempt > BELIEVABLE_ATTEMPTS || column.identity?.isOurs)
        values[column.key] = yield* nextNumber(connection, target, column);
    const absent = [...left, ...numbered.map(({ key }) => key)].filter((key) => !(key in values));
    let row = build(target, values, absent);
    if (attempt > BELIEVABLE_ATTEMPTS)
      for (const column of free.filter(({ key }) => !(key in values))) {
        const value = yield* unusual(connection, target, column, row[column.key]);
        row = (value !== undefined && tryBuild(target, { ...row, [column.key]: value }, absent)) || row;
      }
    refuseIfUnmet((yield* new Repair(connection, target, [row], [], {}).run(fixed)).needs);
    try {
      const stored = yield* connection.inSavepoint(store(connection, target, row, isResult));
      yield* advanceSequences(
        connection,
        target,
        target.columns.filter(({ key }) => key in values),
      );
      return stored;
    } catch (error) {
      if (!isRefusal(error) || !REPEATED_KEY.test(error.message) || free.length === 0 || attempt === ATTEMPTS)
        throw error;
    }
  }
}

/** The keys of a row that its own parents point back to, which must be known before it is inserted. */
export function* keysAhead(connection: Connection, target: Target, given: Fields): Work<Fields> {
  const keys: Fields = {};
  for (const column of target.primaryKey.filter((key) => !(key in given)).map((key) => columnOf(target, key)))
    keys[column.key] = column.identity
      ? yield* nextNumber(connection, target, column)
      : build(target, given, [])[column.key];
  return keys;
}

/** Values for those of the columns that a typical row might leave null. */
export function nullableValues(target: Target, keys: readonly string[]): Fields {
  const open = keys.filter((key) => columnOf(target, key).isNullable && !linkedKeys(target).includes(key));
  const row = open.length > 0 ? (Fake(target.schema).build() as Fields) : {};
  return Object.fromEntries(open.map((key) => [key, row[key]]));
}

function build(target: Target, values: Fields, absent: readonly string[]): Fields {
  const entries = Object.entries(values).map(
    ([key, value]) => [key, isExpression(value) ? raw(value) : value] as const,
  );
  const builder = absent.reduce((chain, key) => chain.ignore(key), builderOf(target).begin());
  return entries.reduce((chain, [key, value]) => chain.assign(key, value), builder).build() as Fields;
}

function tryBuild(target: Target, values: Fields, absent: readonly string[]): Fields | undefined {
  try {
    return build(target, values, absent);
  } catch (error) {
    if (error instanceof FakeError) return undefined;
    throw error;
  }
}

/** A value like this one that a large table is unlikely to hold. */
function* unusual(connection: Connection, target: Target, column: ColumnDescription, value: unknown): Work<unknown> {
  if (value !== null && /int(eger)?\b/.test(column.type.sql)) return yield* nextNumber(connection, target, column);
  if (typeof value !== 'string' || !/text|char/.test(column.type.sql)) return undefined;
  const most = Number(/\((\d+)\)/.exec(column.type.sql)?.[1] ?? Infinity);
  const mark = String(Fake({ type: 'string', pattern: '^[a-z0-9]{6}$' }).build()).slice(0, most);
  const [, head = '', domain = ''] = /^(.*?)(@[^@]*)?$/s.exec(value) ?? [];
  return head.slice(0, Math.max(0, most - mark.length - domain.length)) + mark + domain;
}

function* nextNumber(connection: Connection, target: Target, column: ColumnDescription): Work<unknown> {
  const query = `select max(${connection.name(column.name)}) as highest from ${connection.table(target)}`;
  const [found] = yield* connection.query(`read "${target.name}"`, ['highest'], () => query);
  return numberIn(column.type, BigInt(String(found?.highest ?? 0)) + 1n);
}

function* store(connection: Connection, table: Target, row: Fields, isResult: boolean): Work<Fields> {
  applyDefaults(row, table);
  const all = { table, columns: table.columns, isResult };
  const insert = insertOf(connection, table, [row]);
  const purpose = `insert into "${table.name}"`;
  if (connection.dialect !== 'mysql') {
    const [stored] = yield* connection.insert(insert, [row], all);
    if (!stored) throw new FakeError('INVALID_RESULT', `could not ${purpose}: a trigger or a rule dropped the row`);
    return stored;
  }
  // MySQL returns nothing from an insert, so the row is read back by its key.
  yield* connection.run(purpose, insert);
  const numbered = table.columns.find(({ key, identity }) => identity && row[key] === undefined);
  const keys = keyOf(table, []).filter((key) => row[key] != null);
  if (!numbered && keys.length === 0) return row;
  const where = numbered
    ? () => `${connection.name(numbered.name)} = last_insert_id()`
    : matching(connection, table, keys, row);
  return (yield* connection.select({ ...all, where }))[0] ?? row;
}
