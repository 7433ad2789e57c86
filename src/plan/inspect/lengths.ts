import { DeadEnd } from '../../errors/dead-end.js';
import { LIMITS } from '../../errors/limits.js';
import type { Random } from '../../generators/random.js';
import { describeSize } from '../../schema/tree/describe.js';
import type { Range } from '../../schema/tree/tree.js';
import type { Run } from '../core/run.js';
import { BUDGET } from './size-budget.js';

const SHALLOW = 4;

/** Whether the item is so much larger than the size budget predicted that nothing optional should be added. */
export function isOverSizeBudget({ budget: { size } }: Run, depth: number): boolean {
  return size > (depth > SHALLOW ? 5 * BUDGET : LIMITS.size / 5);
}

/** Draws a length that is within `allowed`, and as close to `wanted` as that permits. */
export function drawLength(random: Random, allowed: Range, wanted: Range): number {
  const min = Math.max(allowed.min, Math.min(wanted.min, allowed.max));
  const max = Math.max(min, Math.min(wanted.max, allowed.max));
  return min === max ? min : random.between(min, max);
}

/** Throws a dead end if the range of sizes is empty, or its minimum exceeds the limit for an item. */
export function checkSize(size: Range, container: string, noun: string): void {
  if (size.min > size.max)
    throw new DeadEnd('UNSATISFIABLE', `no ${container} has ${describeSize(size, noun)}; correct the schema`);
  if (size.min > LIMITS.size) {
    throw new DeadEnd(
      'LIMIT_EXCEEDED',
      `${size.min} ${noun} are more than the limit of ${LIMITS.size} values in one item; lower the minimum, or use createCollection`,
    );
  }
}
