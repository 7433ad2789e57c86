import { phraseOf, plainName, withoutAccents, wordsOf } from '../../names/spelling.js';
import { isObject, isPlainObject, leavesIn } from '../../values/records.js';
import { compare, isDate, isNumeric, timeOf } from './compare.js';
import { findField, findLoosely, valuesOf } from './field-paths.js';

/** One condition of a query. */
export interface Filter {
  /** Without a path, the filter searches all of a record's text. */
  readonly path: readonly string[] | undefined;
  readonly test: keyof typeof TESTS;
  readonly wanted: unknown;
}

type Test = (values: readonly unknown[], wanted: unknown) => boolean;

const SEARCH = /^(q|query|search(term|text|query|string|for)?|term|keywords?|text|filtertext)$/;
/** These shape the answer, though a record may have a field of the same name. */
const OF_THE_ANSWER = /^(fields|include|expand|embed|select|exclude|callback|pretty|apiversion|apikey|accesstoken)$/;
const NAMING = /^(id|uuid|slug|key|code|name|username|login|handle|title|label|email|value)$/;
const CREATED = ['created', 'creation', 'date', 'timestamp', 'time', 'published', 'updated'];
const UPDATED = ['updated', 'modified', 'last modified', 'last updated'];

const textOf = (value: unknown): string => withoutAccents(String(value)).toLowerCase();

/** A nested record goes by its id or any of its names. */
function namesOf(value: unknown): unknown[] {
  if (!isObject(value)) return [value];
  return Object.entries(value).flatMap(([name, inner]) =>
    name === 'data' || NAMING.test(plainName(name)) || NAMING.test(wordsOf(name).at(-1) ?? '')
      ? [inner].flat().flatMap(namesOf)
      : [],
  );
}

/** How far a value is above a bound, or NaN if the two cannot be compared. A bound that is a day covers all of it. */
function above(value: unknown, bound: unknown): number {
  if (!isDate(value) && !isDate(bound)) return isNumeric(value) === isNumeric(bound) ? compare(value, bound) : NaN;
  const unit = isDate(bound) && bound.length === 10 ? 86_400_000 : 1;
  return Math.floor(timeOf(value) / unit) - Math.floor(timeOf(bound) / unit);
}

function equals(value: unknown, wanted: unknown): boolean {
  if (typeof value === 'boolean') return (value ? /^(true|1|yes)$/i : /^(false|0|no)$/i).test(String(wanted));
  if (isDate(value) && isDate(wanted)) return above(value, wanted) === 0;
  return String(value).toLowerCase() === String(wanted).toLowerCase();
}

const isAmong: Test = (values, wanted) => {
  const names = values.flatMap(namesOf);
  // A flag such as `archived=true` may ask whether a field such as `archivedAt` is set.
  if (typeof wanted === 'boolean' && !names.some((name) => equals(true, name) || equals(false, name)))
    return values.length > 0 === wanted;
  const options = [wanted]
    .flat()
    .flatMap((one) => (typeof one === 'string' ? [one, ...one.split(/\s*[,|]\s*/)] : [one]));
  return names.some((name) => options.some((option) => equals(name, option)));
};
const ranged =
  (holds: (distance: number) => boolean): Test =>
  (values, bound) =>
    values.some((value) => holds(above(value, bound)));
const worded =
  (method: 'includes' | 'startsWith' | 'endsWith'): Test =>
  (values, part) =>
    values.flatMap(namesOf).some((value) => textOf(value)[method](textOf(part).replace(/^[%*]|[%*]$/g, '')));

const TESTS = {
  least: ranged((distance) => distance >= 0),
  most: ranged((distance) => distance <= 0),
  above: ranged((distance) => distance > 0),
  below: ranged((distance) => distance < 0),
  differs: (values, wanted) => !isAmong(values, wanted),
  contains: worded('includes'),
  startsWith: worded('startsWith'),
  endsWith: worded('endsWith'),
  equals: isAmong,
} satisfies Record<string, Test>;

/** The words that may stand before or after a field's name, and what they ask of it. */
const OPERATORS: readonly (readonly [RegExp, Filter['test']])[] = (
  [
    ['min|minimum|from|since|start|gte|ge', 'least'],
    ['max|maximum|to|until|end|lte|le', 'most'],
    ['after|gt|greater than|above', 'above'],
    ['before|lt|less than|below', 'below'],
    ['ne|neq|not|not in|nin|exclude', 'differs'],
    ['contains|icontains|like|ilike|search|query', 'contains'],
    ['starts with|startswith|prefix', 'startsWith'],
    ['ends with|endswith|suffix', 'endsWith'],
    ['eq|equals|in|is|exact|iexact|by|only', 'equals'],
  ] as const
).map(([words, test]) => [new RegExp(`^(?:(?:${words})(?: (.+))?|(.+?) (?:${words}))$`), test]);

export function passes({ path, test, wanted }: Filter, record: unknown): boolean {
  return path ? TESTS[test](valuesOf(record, path), wanted) : holdsWords(record, wanted);
}

/** Every word must be somewhere in the record's text. */
function holdsWords(record: unknown, text: unknown): boolean {
  const words = [text].flat().flatMap((part) => textOf(part).split(/\s+/));
  const leaves = leavesIn(record, (leaf) => typeof leaf === 'string' && !isDate(leaf));
  const whole = textOf(leaves.map(({ leaf }) => leaf).join('\n'));
  return words.every((word) => word === '*' || whole.includes(word));
}

/** The filters that one value of a query asks for. There are none if it names nothing that the records have. */
export function filtersFor(name: string, wanted: unknown, records: readonly unknown[], noun: string): Filter[] {
  if (wanted === '' || wanted === null || OF_THE_ANSWER.test(plainName(name))) return [];
  if (isPlainObject(wanted))
    return Object.entries(wanted).flatMap(([key, inner]) => filtersFor(`${name}[${key}]`, inner, records, noun));
  const bare = phraseOf(name).replace(/^(filters?|where)( by)? | filter$/, '');
  const on = (path: string[] | undefined, test: Filter['test']): Filter[] => [{ path, test, wanted }];
  const exact = findField(records, name) ?? findField(records, bare);
  if (SEARCH.test(plainName(bare)))
    return exact && plainName(bare) === 'term' ? on(exact, 'equals') : on(undefined, 'contains');
  const path = exact ?? findLoosely(records, bare, noun);
  if (path) {
    const means = (record: unknown): boolean => isAmong(valuesOf(record, path), wanted);
    return /^(all|any|\*)$/i.test(String(wanted)) && !records.some(means) ? [] : on(path, 'equals');
  }
  for (const [pattern, test] of OPERATORS) {
    const match = pattern.exec(bare);
    if (!match) continue;
    const field = match[1] ?? match[2] ?? '';
    // A plain `since` or `endDate` is about when the record was made.
    const isOfTime = isDate(wanted) && /^(date|time|created|)$/.test(field);
    const others = isOfTime ? CREATED : UPDATED.includes(field) ? UPDATED : [];
    const found = [field, ...others].map((one) => one && findLoosely(records, one, noun)).find(Boolean);
    if (found) return on(found, test);
  }
  return [];
}
