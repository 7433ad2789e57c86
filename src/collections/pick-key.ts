import { runCallback } from '../errors/callback.js';
import type { Random } from '../generators/random.js';
import type { Reference, RowContext } from '../plan/steps/reference.js';
import type { PartRows } from './part-rows.js';

/** Tells whether the key at an index may be picked. */
export type KeyTest = (index: number) => boolean;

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

/** Picks evenly among the indexes below `count` that pass the test. There is no result if none does. */
export function pickIndex(count: number, random: Random, test?: KeyTest): number | undefined {
  if (!test) return count > 0 ? random.below(count) : undefined;
  // Sampling seldom has to test every row. An enumeration for `unique` needs the exact list, though.
  for (let tries = random.exhaustive ? 0 : count; tries > 0; tries--) {
    const index = random.below(count);
    if (test(index)) return index;
  }
  const fitting: number[] = [];
  for (let index = 0; index < count; index++) if (test(index)) fitting.push(index);
  return fitting.length > 0 ? fitting[random.below(fitting.length)] : undefined;
}

/** Like `pickIndex` for the elements of one list, which get different keys until all are in `taken`. */
export function pickAnother(count: number, random: Random, taken: Set<number>, test?: KeyTest): number | undefined {
  const isFree = (index: number): boolean => !taken.has(index) && (!test || test(index));
  const index = pickIndex(count, random, isFree) ?? pickIndex(count, random, test);
  if (index !== undefined) taken.add(index);
  return index;
}
