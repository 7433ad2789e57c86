import { DeadEnd } from '../../errors/dead-end.js';
import { FakeError } from '../../errors/fake-error.js';
import { LIMITS } from '../../errors/limits.js';
import type { Resolved } from '../../schema/algebra/resolve.js';
import type { Path } from '../../values/path.js';
import { STEP_COSTS, STEPS_EARNED_PER_VALUE } from '../options/search-limits.js';
import { SetUpCosts } from './set-up-costs.js';

/** Thrown when an item has spent all of its search steps. Unlike a `DeadEnd`, no inner search recovers from it. */
export class OutOfEffort extends FakeError {}

/** Bounds the size of one item, and the work spent on values that are thrown away. Work is counted in steps, not time. */
export class Budget {
  #size = 0;
  #effort: number;
  #isSearching = false;
  /** The latest failure that was not a plain contradiction. The error for a spent budget quotes it. */
  #lastDeadEnd: DeadEnd | undefined;
  /**
   * Steps spent, less `STEPS_EARNED_PER_VALUE` for each value beyond the item's previous largest size, never below
   * zero. Too many means the search is stuck.
   */
  #stalled = 0;
  #largestSize = 0;
  #setUp: SetUpCosts | undefined;

  constructor(effort: number) {
    this.#effort = effort;
  }

  /** The number of values made and kept. */
  get size(): number {
    return this.#size;
  }

  /** The steps that are left. */
  get effort(): number {
    return this.#effort;
  }

  /** Whether a value has been thrown away. Until then set-up costs are not recorded, which keeps easy items fast. */
  get isSearching(): boolean {
    return this.#isSearching;
  }

  grow(values: number): void {
    if ((this.#size += values) <= LIMITS.size) return;
    throw new DeadEnd('LIMIT_EXCEEDED', `the item would hold more than ${LIMITS.size} values; lower the minimum sizes`);
  }

  /** Takes back, at no cost, values that `grow` counted in advance and that were then left out. */
  shrink(values: number): void {
    this.#size -= values;
  }

  /** Throws away the values made since the item held `size`, and charges for them. */
  discard(size: number, failure?: DeadEnd): void {
    const wasted = this.#size - size;
    this.#size = size;
    if (failure && failure.code !== 'UNSATISFIABLE') this.#lastDeadEnd = failure;
    const setUp = this.#setUp?.settle(size) ?? 0;
    this.#isSearching = this.#setUp?.isFull !== true;
    const overhead = failure ? STEP_COSTS.deadEnd + (failure.path?.length ?? 0) : STEP_COSTS.discard;
    this.spend(STEP_COSTS.discardedValue * wasted + setUp + overhead);
  }

  /** For a `catch` block: discards back to `size` and returns the error if it is a dead end, and rethrows it if not. */
  recover(error: unknown, size: number): DeadEnd {
    if (!(error instanceof DeadEnd)) throw error;
    this.discard(size, error);
    return error;
  }

  spend(steps: number): void {
    // Each kept value adds steps to the budget, since a large item may need a search for each. The limit on `#stalled`
    // stops a single search from spending all of those added steps.
    const growth = Math.max(0, this.#size - this.#largestSize);
    this.#largestSize += growth;
    this.#stalled = Math.max(0, this.#stalled - STEPS_EARNED_PER_VALUE * growth) + steps;
    const isStuck = this.#stalled > LIMITS.effort + STEP_COSTS.discardedValue * this.#largestSize;
    if ((this.#effort -= steps) + STEPS_EARNED_PER_VALUE * this.#size >= 0 && !isStuck) return;
    const last = this.#lastDeadEnd;
    const problem = last?.problem ?? 'assign the hardest fields, or simplify the schema';
    throw new OutOfEffort('LIMIT_EXCEEDED', `the search reached its limit of ${LIMITS.effort} steps; ${problem}`, {
      path: last?.path,
    });
  }

  /** Records the cost of compiling `site`. It is charged only if the site's value is discarded. */
  noteSite(site: { readonly resolved: Resolved; readonly path: Path }): void {
    const setUp = (this.#setUp ??= new SetUpCosts());
    if (setUp.has(site)) return;
    const fields = site.resolved.shape.object?.properties.size ?? 0;
    const steps = STEP_COSTS.site + STEP_COSTS.siteField * fields + STEP_COSTS.siteDepth * site.path.length;
    setUp.note(site, steps, this.#size);
  }

  /** Records the cost of preparing a string generator. It is charged only if the string's container is discarded. */
  noteGenerator(generator: object, steps: number): void {
    (this.#setUp ??= new SetUpCosts()).note(generator, steps, this.#size - 1);
  }

  /** Records the cost of a string generator that found no value. The next discard is charged for it. */
  noteFailedGenerator(generator: object, steps: number): void {
    (this.#setUp ??= new SetUpCosts()).note(generator, steps, Infinity);
  }
}
