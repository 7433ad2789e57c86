import { DeadEnd } from '../../errors/dead-end.js';
import { LIMITS } from '../../errors/limits.js';
import type { Random } from '../../generators/random.js';
import { describeSize } from '../../schema/tree/describe.js';
import type { Range } from '../../schema/tree/tree.js';
import type { Run } from '../core/run.js';
import type { Site } from '../core/site.js';
import { BUDGET } from './size-budget.js';

const SHALLOW = 4;

/** A property test makes hundreds of items and must shrink one, so it gets less room, and least for recursion. */
const HOSTILE = { recurring: 200, other: 2 * BUDGET };

/** Whether the item is so much larger than the size budget predicted that nothing optional should be added here. */
export function isOverSizeBudget({ budget: { size } }: Run, site: Site): boolean {
  if (size <= HOSTILE.recurring) return false;
  if (site.plan.settings.isHostile) return size > HOSTILE.other || site.repeats > 0;
  return size > (site.path.length > SHALLOW ? 5 * BUDGET : LIMITS.size / 5);
}

/** Whether a choice must take its smallest option, because the recursion has reached its depth or its size. */
export function endsRecursion(site: Site, run: Run): boolean {
  return site.isMinimal || (isOverSizeBudget(run, site) && site.repeats > 0);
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
