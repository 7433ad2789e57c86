import { plainName } from '../../names/spelling.js';
import { isObject, isPlainObject } from '../../values/records.js';
import { compare } from './compare.js';
import { findField, findLoosely, valuesOf } from './field-paths.js';

const SORT =
  /^(sort|sorts|sorting|order|ordering|direction|dir|desc|descending|asc|ascending|reverse|(sort|order)(by|on|field|fields|key|column|property|order|dir|direction|type|mode|desc|descending|asc|ascending))$/;
const AGE = /^(newest|latest|recent|oldest)$/i;
const DIRECTION = /^(asc|desc)(ending)?$/i;

/** A field to sort by. Without a path it is the order of creation. */
export interface SortKey {
  readonly path: readonly string[] | undefined;
  readonly isDescending: boolean;
}

/** Where a row stands in a list: its values for the sort keys, and last its serial number. */
export type Place = readonly unknown[];

/** A record may have a `direction` or an `order` of its own, and then only the value tells a sort from a filter. */
export function isSorting(name: string, value: unknown, records: readonly unknown[]): boolean {
  if (!SORT.test(plainName(name.replace(/(?<=.)\[.*/, '')))) return false;
  const own = findField(records, name, 0);
  if (!own) return true;
  const isHeld = records.some((record) => valuesOf(record, own).includes(value));
  const isOrdering = (word: string): boolean =>
    DIRECTION.test(word) || AGE.test(word) || findField(records, word) !== undefined;
  return !isHeld && wordsIn(name, value).some(isOrdering);
}

/**
 * Reads `-name`, `name,desc`, `name:asc`, `name_desc`, `sort[name]=desc`, and a direction in a parameter of its own.
 */
export function sortKeysOf(given: readonly [string, unknown][], records: readonly unknown[], noun: string): SortKey[] {
  const keys: { name: string; isDescending?: boolean }[] = [];
  const directions: boolean[] = [];
  for (const [parameter, value] of given) {
    if (typeof value === 'boolean') {
      directions.push(/asc(ending)?$/i.test(parameter) !== value);
      continue;
    }
    const first = keys.length;
    for (const word of wordsIn(parameter, value)) {
      const last = keys.length > first ? keys.at(-1) : undefined;
      const [, sign, name = '', ending] =
        /^([+-])?(.+?)(?:[._-]?(asc|desc|Asc|Desc|ASC|DESC)(?:ending)?)?$/.exec(word) ?? [];
      if (DIRECTION.test(word) || /^-?1$/.test(word)) {
        if (last) last.isDescending = /^[d-]/i.test(word);
        else directions.push(/^[d-]/i.test(word));
      } else if (AGE.test(word)) {
        keys.push({ name: 'created', isDescending: !/^o/i.test(word) });
      } else keys.push((sign ?? ending) ? { name, isDescending: /^[d-]/i.test(sign ?? ending ?? '') } : { name });
    }
  }
  if (keys.length === 0) return directions[0] ? [{ path: undefined, isDescending: true }] : [];
  return keys.map(({ name, isDescending }, at) => ({
    path: findLoosely(records, name, noun),
    isDescending: isDescending ?? directions[at] ?? directions[0] ?? false,
  }));
}

function wordsIn(parameter: string, value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap((one) => wordsIn(parameter, one));
  if (isPlainObject(value)) return Object.entries(value).flatMap(([key, inner]) => wordsIn(`sort[${key}]`, inner));
  const field = /\[(?!(?:by|field|order|dir|direction)\])(.+)\]/.exec(parameter)?.slice(1) ?? [];
  return [...field, ...String(value).split(/[\s,:;|()]+/)].filter(Boolean);
}

export function placeOf(record: unknown, serial: number, keys: readonly SortKey[]): Place {
  const valueFor = ({ path }: SortKey): unknown => {
    const [value] = path ? valuesOf(record, path) : [serial];
    return (isObject(value) ? (value.name ?? value.username ?? value.title ?? value.id) : value) ?? null;
  };
  return [...keys.map(valueFor), serial];
}

/** Rows without a value come last in both directions, and ties keep the order of creation. */
export function comparePlaces(one: Place, other: Place, keys: readonly SortKey[]): number {
  for (const [at, value] of one.entries()) {
    const rival = other[at];
    const order =
      value === null || rival === null
        ? Number(value === null) - Number(rival === null)
        : compare(value, rival) * (keys[at]?.isDescending ? -1 : 1);
    if (order !== 0) return order;
  }
  return 0;
}
