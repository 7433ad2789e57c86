import { typeOf } from '../../schema/tree/nodes.js';
import { Type } from '../../schema/tree/tree.js';
import { clone } from '../../values/clone.js';
import { contentKey } from '../../values/equality.js';
import { isPlainObject, valueAt, withValueAt, type Fields } from '../../values/records.js';
import { REFINEMENT } from '../options/search-limits.js';

type KeyPath = readonly string[];

export interface RepairContext {
  /** Whether an edit fixes the value at `path`, so that a repair must not change it. */
  isFixed(path: KeyPath): boolean;
  /** Returns another candidate to copy a part from. */
  readonly donor?: () => unknown;
  pool(types: number): unknown[];
}

const MOST_FIELDS = 24;
const ORDERED = Type.number | Type.string | Type.date | Type.bigint;

/** Copies of `value` with one small change each that might fix an issue at `path`, likeliest first. */
export function* repairsFor(value: unknown, path: KeyPath, context: RepairContext): Generator<unknown> {
  const set = (at: KeyPath, next: unknown): unknown[] =>
    context.isFixed(at) ? [] : [withValueAt(value, at, clone(next))];
  const swap = (a: KeyPath, b: KeyPath): unknown[] =>
    context.isFixed(a) || context.isFixed(b)
      ? []
      : [withValueAt(withValueAt(value, a, valueAt(value, b)), b, valueAt(value, a))];

  const named = path.length > 0 ? [path] : [];
  const focus = valueAt(value, path);
  const fields = [...named, ...fieldsOf(focus, path)];
  const pairs = fields.flatMap((field) => peersOf(value, field).map((peer) => [field, peer] as const));

  if (Array.isArray(focus)) for (const list of rearranged(focus)) yield* set(path, list);
  for (const [field, peer] of pairs) if (typeOf(valueAt(value, field)) & ORDERED) yield* swap(field, peer);
  for (let count = 0; context.donor && count < REFINEMENT.donorsPerIssue && named.length > 0; count++)
    yield* set(path, valueAt(context.donor(), path));
  for (const [field, peer] of pairs)
    yield* [...set(field, valueAt(value, peer)), ...(named.includes(field) ? set(peer, valueAt(value, field)) : [])];
  for (const field of fields) {
    const held = valueAt(value, field);
    if (typeof held === 'boolean') yield* set(field, !held);
    yield* set(field, undefined);
    for (const derived of [...listedFor(value, field), ...derivedFor(value, field)]) yield* set(field, derived);
  }
  for (const field of named) for (const candidate of context.pool(typeOf(focus))) yield* set(field, candidate);
}

/** The fields of an object, last first, since a later field usually depends on an earlier one. */
function fieldsOf(value: unknown, path: KeyPath): KeyPath[] {
  return isPlainObject(value)
    ? Object.keys(value)
        .slice(0, MOST_FIELDS)
        .reverse()
        .map((key) => [...path, key])
    : [];
}

/** The siblings of the same type, nearest first. */
function peersOf(root: unknown, field: KeyPath): KeyPath[] {
  const ownerPath = field.slice(0, -1);
  const owner = valueAt(root, ownerPath);
  if (!isPlainObject(owner)) return [];
  const keys = Object.keys(owner);
  const own = keys.indexOf(field.at(-1) ?? '');
  const type = typeOf(valueAt(root, field));
  const distance = (key: string): number => Math.abs(keys.indexOf(key) - own + 0.1);
  const peers = keys.filter((key, at) => at !== own && typeOf(owner[key]) === type);
  return peers
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, 4)
    .map((key) => [...ownerPath, key]);
}

function rearranged(list: readonly unknown[]): unknown[][] {
  const sorted = [...list].sort((a, b) => ((a as number) < (b as number) ? -1 : 1));
  return [[...new Map(list.map((element) => [contentKey(element), element])).values()], sorted, sorted.toReversed()];
}

/** Values from the first element of each sibling list, since the field may have to refer to an element. */
function listedFor(root: unknown, field: KeyPath): unknown[] {
  const owner = valueAt(root, field.slice(0, -1));
  const type = typeOf(valueAt(root, field));
  const firsts = isPlainObject(owner)
    ? Object.values(owner)
        .filter(Array.isArray)
        .map((list): unknown => list[0])
    : [];
  return firsts
    .flatMap((first) => (isPlainObject(first) ? Object.values(first) : [first]))
    .filter((part) => typeOf(part) === type)
    .slice(0, MOST_FIELDS);
}

/**
 * Values that a number or date may have to equal: totals, list lengths, and values just above or below its siblings.
 */
function derivedFor(root: unknown, field: KeyPath): unknown[] {
  const held = valueAt(root, field);
  const peers = peersOf(root, field).map((peer) => valueAt(root, peer));
  if (held instanceof Date)
    return (peers as Date[]).flatMap((peer) => [864e5, -864e5, 18e5].map((shift) => new Date(peer.getTime() + shift)));
  if (typeof held !== 'number') return [];
  const numbers = peers as number[];
  const lists = Object.values(valueAt(root, field.slice(0, -1)) as Fields).filter(Array.isArray);
  const sum = (terms: readonly number[]): number => terms.reduce((total, term) => total + term, 0);
  const totals = [
    sum(numbers),
    100 - sum(numbers),
    numbers.toReversed().reduce((product, factor) => product * factor, 1),
  ];
  return [
    ...(numbers.length > 0 ? totals : []),
    ...lists.map((list) => list.length),
    ...numbers.flatMap((peer) => [peer + 1, peer - 1]),
  ];
}
