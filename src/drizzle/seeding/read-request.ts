import { is, Table } from 'drizzle-orm';
import { FakeError } from '../../errors/fake-error.js';
import { suggest } from '../../errors/suggest.js';
import { badArgument } from '../../fluent/arguments.js';
import { badOption, checkOptions } from '../../fluent/settings.js';
import type { CollectionBuilder } from '../../fluent/types/collection-builder.js';
import type { FakeOptions } from '../../fluent/types/options.js';
import { isCount, Per } from '../../collections/per.js';
import { isObject, isPlainObject, type Fields } from '../../values/records.js';
import type { Casing, Dialect } from '../tables/description.js';
import { readTable, type ReadTable } from '../tables/read-table.js';
import { withRelations } from './relations.js';

const DEFAULT_COUNT = 10;
const SETTINGS = ['count', 'schema', 'steps'];

/** A table to fill. */
export interface Target extends ReadTable {
  /** The name under which it was given, which is also its name in the dataset. */
  readonly part: string;
  /** Its own count, if it has one. */
  readonly count: number | Per | undefined;
  readonly steps: ((rows: CollectionBuilder) => unknown) | undefined;
}

/** The arguments of `seed`, checked. */
export interface Request {
  readonly targets: readonly Target[];
  readonly count: number;
  readonly reset: boolean;
  readonly options: FakeOptions;
}

export function readRequest(tables: unknown, given: unknown, dialect: Dialect, casing: Casing | undefined): Request {
  const options = checkOptions(given, ['count', 'reset', 'tables']);
  const { count = DEFAULT_COUNT, reset = false, tables: settings = {} } = (given ?? {}) as Fields;
  if (!isCount(count)) throw badOption('count', 'a whole number from 0', count);
  if (typeof reset !== 'boolean') throw badOption('reset', 'true or false', reset);
  if (!isPlainObject(settings)) throw badOption('tables', 'an object of settings by table', settings);

  const named = tablesIn(tables);
  for (const name of Object.keys(settings))
    if (!named.has(name))
      throw new FakeError('INVALID_OPTION', `no table was given as "${name}"; ${suggest(name, [...named.keys()])}`);

  // A module may export one table under two names. It is filled once, under the name that has settings.
  const ownSettings = (name: string): unknown => (Object.hasOwn(settings, name) ? settings[name] : undefined);
  const targets = [...new Set(named.values())].map((table): Target => {
    const names = [...named.keys()].filter((name) => named.get(name) === table);
    const [part = names[0] as string, twin] = names.filter((name) => ownSettings(name) !== undefined);
    if (twin) throw new FakeError('INVALID_OPTION', `"${part}" and "${twin}" are one table; give it settings once`);
    const { schema, ...own } = readSettings(part, ownSettings(part));
    const read = readTable(table, { casing, refine: schema });
    if (read.dialect !== dialect)
      throw new FakeError('INVALID_ARGUMENT', `"${part}" is a ${read.dialect} table, but the database is ${dialect}`);
    return { ...read, ...own, part };
  });
  return { targets: withRelations(targets, Object.values(tables as Fields)), count, reset, options };
}

export function tablesIn(tables: unknown): Map<string, Table> {
  const isTable = (value: unknown): value is Table =>
    isObject(value) && Object.getPrototypeOf(value) !== null && is(value, Table);
  const entries = isObject(tables) && !Array.isArray(tables) && !isTable(tables) ? Object.entries(tables) : [];
  const found = entries.filter((entry): entry is [string, Fields & Table] => isTable(entry[1]));
  if (found.length > 0) return new Map(found);
  throw badArgument(
    'seed',
    'Drizzle tables by name, as in seed(db, { users })',
    isTable(tables) ? 'one table' : tables,
  );
}

function readSettings(part: string, given: unknown): Pick<Target, 'count' | 'steps'> & { schema: object | undefined } {
  const name = `tables.${part}`;
  const settings = typeof given === 'function' ? { steps: given } : isPlainObject(given) ? given : { count: given };
  const unknown = Object.keys(settings).find((key) => !SETTINGS.includes(key));
  if (unknown)
    throw new FakeError('INVALID_OPTION', `"${name}" has no setting "${unknown}"; ${suggest(unknown, SETTINGS)}`);
  const { count, schema, steps } = settings as Fields;
  if (count !== undefined && !isCount(count) && !(count instanceof Per))
    throw badOption(name, 'a whole number from 0, per(…), a function of a builder, or { count, schema, steps }', count);
  if (steps !== undefined && typeof steps !== 'function') throw badOption(`${name}.steps`, 'a function', steps);
  if (schema !== undefined && !isObject(schema) && typeof schema !== 'function')
    throw badOption(`${name}.schema`, 'a schema', schema);
  return { count, schema, steps: steps as Target['steps'] };
}
