import type { Faker, LocaleDefinition } from '@faker-js/faker';
import { FakeError } from '../errors/fake-error.js';
import { suggest } from '../errors/suggest.js';
import type { Seed } from '../generators/seed.js';
import { resolveRules } from '../modules/resolve-rules.js';
import type { Settings } from '../plan/options/settings.js';
import { NO_READ_OPTIONS, type ReadOptions } from '../schema/read-options.js';
import type { Range } from '../schema/tree/tree.js';
import { identityOf } from '../values/identity.js';
import { BoundedCache, once } from '../values/memoize.js';
import { isObject, isPlainObject, type Fields } from '../values/records.js';
import { show } from '../values/show.js';
import type { FakeOptions } from './types/options.js';

const DEFAULT_NOW = Date.UTC(2026, 0, 1);
const NAMES: readonly (keyof FakeOptions)[] = [
  'seed',
  'optionals',
  'nulls',
  'arrayLength',
  'recursion',
  'nestedObjects',
  'defaults',
  'examples',
  'now',
  'locale',
  'schemas',
  'formats',
  'modules',
];

type Format = NonNullable<FakeOptions['formats']>[string];
type FormatParts = Exclude<Format, RegExp | ((context: never) => string)>;

// Plans are cached by the identity of their settings. Users write new option objects at each call, so equal options
// must map to one settings object.
const knownSettings = new BoundedCache<string, Settings>(64);
const knownReadings = new BoundedCache<string, ReadOptions>(64);
const defaultSettings = once(() => settingsOf({}));

/**
 * Checks the options' names and drops those that are undefined. `otherNames` are options that the caller reads itself:
 * they are allowed, and left out of the result.
 */
export function checkOptions(options: unknown, otherNames?: readonly string[]): FakeOptions {
  if (options === undefined) return {};
  if (!isObject(options) || Array.isArray(options))
    throw new FakeError('INVALID_OPTION', `the options must be an object, such as { seed: 1 }, not ${show(options)}`);
  const given: Fields = {};
  for (const name of Object.keys(options)) {
    if (otherNames?.includes(name)) continue;
    if (!NAMES.includes(name as keyof FakeOptions))
      throw new FakeError(
        'INVALID_OPTION',
        `there is no option "${name}"; ${suggest(name, [...(otherNames ?? []), ...NAMES])}`,
      );
    if (options[name] !== undefined) given[name] = options[name];
  }
  if ('seed' in given) checkSeed(given.seed);
  return given;
}

export function checkSeed(seed: unknown): Seed {
  if (typeof seed === 'string' || Number.isFinite(seed)) return seed as Seed;
  throw badOption('seed', 'a number or a string', seed);
}

/** An option in `own` replaces its default, except that modules, schemas and formats are combined. */
export function mergeOptions(defaults: FakeOptions, own: FakeOptions): FakeOptions {
  return {
    ...defaults,
    ...own,
    ...(defaults.modules && Array.isArray(own.modules) && { modules: [...defaults.modules, ...own.modules] }),
    ...(defaults.formats && isPlainObject(own.formats) && { formats: { ...defaults.formats, ...own.formats } }),
    ...(defaults.schemas &&
      own.schemas && { schemas: Object.fromEntries([...schemasOf(defaults.schemas), ...schemasOf(own.schemas)]) }),
  };
}

export function settingsFor(options: FakeOptions): Settings {
  for (const name in options) if (name !== 'seed') return settingsOf(options);
  return defaultSettings();
}

function settingsOf(options: FakeOptions): Settings {
  const { optionals = 'always', nulls = 0, recursion = 0, modules = [] } = options;
  if (!Array.isArray(modules) || !modules.every(isObject))
    throw badOption('modules', 'a list of what defineModule returns', modules);
  const scalars = {
    optionals:
      optionals === 'always' || optionals === 'typical'
        ? 1
        : optionals === 'never'
          ? 0
          : probability('optionals', optionals, "'always', 'typical', 'never' or "),
    isTypical: optionals === 'typical',
    nulls: probability('nulls', nulls),
    arrayLength: lengthsOf(options.arrayLength ?? [1, 3]),
    recursion: wholeNumber('recursion', recursion),
    nestedObjects: flag('nestedObjects', options.nestedObjects ?? true),
    defaults: flag('defaults', options.defaults ?? false),
    examples: flag('examples', options.examples ?? false),
    now: instantOf(options.now ?? DEFAULT_NOW),
    isNowGiven: options.now != null,
  };
  const locales = localesOf(options.locale ?? []);
  const formats = formatsOf(options.formats ?? {});
  const reading = readingOf(schemasOf(options.schemas ?? []), formats);
  const generators = formats.flatMap(([name, { generate }]) => (generate ? [[name, generate] as const] : []));
  const key = JSON.stringify([
    scalars,
    identityOf(reading),
    locales.map(identityOf),
    modules.map(identityOf),
    keysOf(generators),
  ]);
  return knownSettings.get(key, () => ({
    ...scalars,
    locales,
    reading,
    rules: resolveRules(options.modules ?? [], new Map(generators)),
  }));
}

export function badOption(name: string, wanted: string, given: unknown): FakeError {
  return new FakeError('INVALID_OPTION', `the option "${name}" must be ${wanted}, not ${show(given)}`);
}

function probability(name: string, value: unknown, alternatives = ''): number {
  if (typeof value === 'number' && value >= 0 && value <= 1) return value;
  throw badOption(name, `${alternatives}a probability from 0 to 1`, value);
}

function wholeNumber(name: string, value: unknown): number {
  if (Number.isSafeInteger(value) && (value as number) >= 0) return value as number;
  throw badOption(name, 'a whole number from 0', value);
}

function flag(name: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  throw badOption(name, 'true or false', value);
}

function lengthsOf(value: unknown): Range {
  const ends: unknown[] = Array.isArray(value) ? value : [value, value];
  const [min = -1, max = -1] = ends.map((end) => (Number.isSafeInteger(end) ? (end as number) : -1));
  if (ends.length === 2 && min >= 0 && min <= max) return { min, max };
  throw badOption('arrayLength', 'a length, or the least and the most as in [1, 3]', value);
}

function instantOf(value: Date | string | number): number {
  // Only ISO text is accepted, since engines parse other dates differently. A time without a zone is taken as UTC.
  const text =
    typeof value === 'string' && /^\d{4}-\d\d-\d\d(T|$)/.test(value) ? value.replace(/T[\d:.]+$/, '$&Z') : undefined;
  const instant = new Date(
    typeof value === 'string' ? (text ?? NaN) : isObject(value) || typeof value === 'number' ? value : NaN,
  ).getTime();
  if (Number.isNaN(instant))
    throw badOption('now', 'a Date, ISO text such as "2030-01-31", or milliseconds since 1970', value);
  return instant;
}

function localesOf(value: NonNullable<FakeOptions['locale']>): LocaleDefinition[] {
  const locales: unknown[] = [(value as Faker).rawDefinitions ?? value].flat();
  if (locales.every(isObject)) return locales as LocaleDefinition[];
  throw badOption('locale', "a faker locale, as from import { de } from '@faker-js/faker'", value);
}

function schemasOf(value: unknown): [string, object | boolean][] {
  if (!isObject(value)) throw badOption('schemas', 'an object of schemas by URI, or a list of schemas', value);
  return Object.entries(value).map(([name, schema]) => {
    const uri = !Array.isArray(value) ? name : isObject(schema) ? (schema.$id ?? schema.id) : undefined;
    if (typeof uri === 'string' && (isObject(schema) || typeof schema === 'boolean')) return [uri, schema];
    throw badOption('schemas', 'made of JSON Schemas, each with an $id if they are in a list', schema);
  });
}

function formatsOf(value: unknown): [string, FormatParts][] {
  if (!isPlainObject(value)) throw badOption('formats', 'an object of formats by name', value);
  return Object.entries(value).map(([name, format]) => {
    const parts = (
      format instanceof RegExp
        ? { validate: format }
        : typeof format === 'function'
          ? { generate: format }
          : (format ?? {})
    ) as FormatParts;
    const { generate, validate } = parts;
    const isSound =
      (generate ?? validate) &&
      (!generate || typeof generate === 'function') &&
      (!validate || validate instanceof RegExp || typeof validate === 'function');
    if (isSound) return [name, parts];
    throw badOption(`formats.${name}`, 'a RegExp, a function that makes a string, or { generate, validate }', format);
  });
}

function readingOf(schemas: [string, object | boolean][], formats: [string, FormatParts][]): ReadOptions {
  const checks = formats.flatMap(([name, { validate }]) => (validate ? [[name, validate] as const] : []));
  if (schemas.length + checks.length === 0) return NO_READ_OPTIONS;
  return knownReadings.get(JSON.stringify([keysOf(schemas), keysOf(checks)]), () => ({
    schemas: new Map(schemas),
    formats: new Map(
      checks.map(([name, check]) => [
        name,
        check instanceof RegExp ? new RegExp(check.source, check.flags.replace(/[gy]/g, '')) : check,
      ]),
    ),
  }));
}

function keysOf(entries: readonly (readonly [string, object | boolean])[]): unknown[] {
  return entries.map(([name, value]) => [
    name,
    typeof value === 'boolean' || value instanceof RegExp ? String(value) : identityOf(value),
  ]);
}
