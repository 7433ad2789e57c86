import { runCallback } from '../errors/callback.js';
import type { Random } from '../generators/random.js';
import type { Reference, RowContext } from '../plan/steps/reference.js';
import { getField } from '../values/records.js';
import type { PartRows } from './part-rows.js';

/** Tells whether the key at an index may be picked. */
export type KeyTest = (index: number) => boolean;

/** The keys to pick from: a list of their indexes, or a run of them. */
export type Pool = readonly number[] | { readonly first: number; readonly length: number };

/** All of a part's keys, or those of the rows that share the reference's `same` fields with this one. */
export function poolOf(reference: Reference, part: PartRows, context: RowContext): Pool {
  const chosen = reference.among?.(context);
  if (chosen) return chosen;
  if (reference.same.length === 0) return { first: 0, length: part.keysAt(reference.field).outputs.length };
  const values = reference.same.map((name) => getField(context.self, name));
  // As in SQL, null equals nothing.
  return values.some((value) => value === null || value === undefined) ? [] : part.keysSharing(reference, values);
}

/** The reference's `where` as a test of its keys, if it has one. */
export function whereTest(
  reference: Reference,
  part: PartRows,
  context: RowContext,
  path: readonly string[],
): KeyTest | undefined {
  const { where } = reference;
  if (!where) return undefined;
  const { owners } = part.keysAt(reference.field);
  const subject = `the "where" of ${reference}`;
  return (index) => Boolean(runCallback(() => where(part.rows[owners[index] as number], context), subject, path));
}

/** Picks evenly among the pool's keys that pass the test. There is no result if none does. */
export function pickIndex(pool: Pool, random: Random, test?: KeyTest): number | undefined {
  const count = pool.length;
  const indexAt = (at: number): number => ('first' in pool ? pool.first + at : (pool[at] as number));
  if (!test) return count > 0 ? indexAt(random.below(count)) : undefined;
  // Sampling seldom has to test every row. An enumeration for `unique` needs the exact list, though.
  for (let tries = random.exhaustive ? 0 : count; tries > 0; tries--) {
    const index = indexAt(random.below(count));
    if (test(index)) return index;
  }
  const fitting: number[] = [];
  for (let at = 0; at < count; at++) if (test(indexAt(at))) fitting.push(indexAt(at));
  return fitting.length > 0 ? fitting[random.below(fitting.length)] : undefined;
}

/** Like `pickIndex` for the elements of one list, which get different keys until all are in `taken`. */
export function pickAnother(pool: Pool, random: Random, taken: Set<number>, test?: KeyTest): number | undefined {
  const isFree = (index: number): boolean => !taken.has(index) && (!test || test(index));
  const index = pickIndex(pool, random, isFree) ?? pickIndex(pool, random, test);
  if (index !== undefined) taken.add(index);
  return index;
}
