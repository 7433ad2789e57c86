import { FakeError } from '../../errors/fake-error.js';
import { suggest } from '../../errors/suggest.js';
import { badOption, checkOptions } from '../../fluent/settings.js';
import type { FakeOptions } from '../../fluent/types/options.js';
import { isCount, Per } from '../../collections/per.js';
import { isObject, isPlainObject, type Fields } from '../../values/records.js';
import type { TableDescription, TableId } from '../tables/description.js';
import { withCyclesCut } from './cycles.js';
import { targetOf, type Settings, type Target } from './target.js';

const DEFAULT_COUNT = 10;
const SETTINGS = ['count', 'schema', 'steps'];

/** The tables that a reader found. */
export interface Source {
  /** The tables to fill, by the names that settings use. */
  readonly named: ReadonlyMap<string, TableDescription>;
  /** Describes any table that a foreign key names. */
  describe(table: TableId): TableDescription;
}

/** The arguments of `seed`, checked. */
export interface Request {
  readonly targets: readonly Target[];
  readonly count: number;
  readonly reset: boolean;
  readonly options: FakeOptions;
  readonly describe: Source['describe'];
  readonly onWarning: (message: string) => void;
}

export function readRequest({ named, describe }: Source, given: unknown): Request {
  const options = checkOptions(given, ['count', 'reset', 'tables', 'onWarning']);
  const { count = DEFAULT_COUNT, reset = false, tables: settings = {}, onWarning = warn } = (given ?? {}) as Fields;
  if (!isCount(count)) throw badOption('count', 'a whole number from 0', count);
  if (typeof reset !== 'boolean') throw badOption('reset', 'true or false', reset);
  if (typeof onWarning !== 'function') throw badOption('onWarning', 'a function', onWarning);
  if (!isPlainObject(settings)) throw badOption('tables', 'an object of settings by table', settings);

  for (const name of Object.keys(settings))
    if (!named.has(name))
      throw new FakeError('INVALID_OPTION', `no table was given as "${name}"; ${suggest(name, [...named.keys()])}`);

  // A module may export one table under two names. It is filled once, under the name that has settings.
  const ownSettings = (name: string): unknown => (Object.hasOwn(settings, name) ? settings[name] : undefined);
  const targets = withCyclesCut([...new Set(named.values())]).map((table): Target => {
    const names = [...named.keys()].filter((name) => named.get(name)?.table === table.table);
    const [part = names[0] as string, twin] = names.filter((name) => ownSettings(name) !== undefined);
    if (twin) throw new FakeError('INVALID_OPTION', `"${part}" and "${twin}" are one table; give it settings once`);
    return targetOf(table, part, readSettings(part, ownSettings(part)), options);
  });
  return { targets, count, reset, options, describe, onWarning: onWarning as Request['onWarning'] };
}

function warn(message: string): void {
  console.warn(`fluent-fake: ${message}`);
}

function readSettings(part: string, given: unknown): Settings {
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
