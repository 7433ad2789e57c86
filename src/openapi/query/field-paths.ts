import { nounOf, plainName, stemOf, wordsOf } from '../../names/spelling.js';
import { getField, isObject, type Fields } from '../../values/records.js';

const DEEPEST_FIELD = 3;
/** Objects that hold a record's own fields. */
const HOLDERS = ['attributes', 'fields', 'properties', 'relationships', 'data', 'metadata'];

/** The values at a path, looking into every list on the way. Null counts as no value. */
export function valuesOf(root: unknown, path: readonly string[]): unknown[] {
  return path
    .reduce<unknown[]>((found, name) => found.flatMap((owner) => getField(owner, name) ?? []), [root])
    .filter((value) => value !== null);
}

/** Finds the field that a query means by `name`, however it spells it, among those that the records have. */
export function findField(records: readonly unknown[], name: string, depth = DEEPEST_FIELD): string[] | undefined {
  const names = [...new Set(records.filter(isObject).flatMap((record: Fields) => Object.keys(record)))];
  const own =
    names.find((field) => field === name) ??
    names.find((field) => plainName(field) === plainName(name)) ??
    names.find((field) => stemOf(field) === stemOf(name));
  if (own !== undefined) return [own];
  if (depth === 0) return undefined;
  const words = wordsOf(name);
  const ways = names.flatMap((field): [string, string][] => {
    const length = words.findIndex((_word, at) => at > 0 && stemOf(words.slice(0, at).join(' ')) === stemOf(field));
    if (length > 0) return [[field, words.slice(length).join(' ')]];
    return HOLDERS.includes(field) ? [[field, name]] : [];
  });
  for (const [field, rest] of ways) {
    const inner = records.flatMap((record) => valuesOf(record, [field]));
    const below = findField(inner, rest, depth - 1);
    if (below) return [field, ...below];
  }
  return undefined;
}

/**
 * As `findField`, and also takes `petName` for a pet's `name`, `owner` for `ownerId` and `tagId` for a list of `tags`.
 */
export function findLoosely(records: readonly unknown[], name: string, noun: string): string[] | undefined {
  const own = nounOf(name);
  const spellings = [
    name,
    ...(own.startsWith(`${noun} `) ? [own.slice(noun.length + 1)] : []),
    `${noun} ${own}`,
    ...['id', 'name', 'code'].map((ending) => `${own} ${ending}`),
  ];
  for (const spelling of spellings) {
    const path = findField(records, spelling);
    if (path) return path;
  }
  const bare = findField(records, own.replace(/ (id|name|slug|code)$/, ''));
  return bare && records.some((record) => valuesOf(record, bare).some(isObject)) ? undefined : bare;
}
