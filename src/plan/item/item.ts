import { Pending } from '../../errors/callback.js';
import { FakeError } from '../../errors/fake-error.js';
import type { Verdict } from '../../schema/validator.js';
import { clone } from '../../values/clone.js';
import { ItemCache } from '../core/item-cache.js';
import type { ItemContext, Run } from '../core/run.js';
import { ITEM } from '../options/search-limits.js';
import type { ItemAddress } from '../steps/item-address.js';
import type { PlacedRaw } from '../steps/raw.js';
import type { CompiledChain } from './compiled-chain.js';
import { ItemReview } from './item-review.js';

/** A valid input and its output, before raw values, finishing rules, instances and method calls. */
export interface Item {
  readonly compiledChain: CompiledChain;
  /** The input before any function changed it in place. */
  readonly generated: unknown;
  readonly input: unknown;
  readonly output: unknown;
  readonly run: Run;
  readonly raws: readonly PlacedRaw[];
  readonly mutatedKeys: readonly string[];
  /** Extra lines for the log, about problems that were accepted, such as a NaN that the user asked for. */
  readonly notes?: readonly string[] | undefined;
}

/** Whether a constructor, a method or a finishing rule gets the output after it is validated. */
export function mayChangeOutput({ compiledChain: { construction, calls, plan }, run }: Item): boolean {
  return construction !== undefined || calls.length > 0 || plan.hasFinishingRules || run.findings.unfinished.length > 0;
}

/**
 * Generates and validates candidates until one is a valid item. For a record that is nested in an async build this
 * may throw `Pending`, and the outer build then calls it again.
 */
export function findItem(
  compiledChain: CompiledChain,
  itemAddress: ItemAddress,
  context: ItemContext = { cache: new ItemCache() },
): Item {
  const review = new ItemReview(compiledChain, itemAddress, context);
  for (;;) {
    let item: Item | undefined;
    try {
      const input = review.search.nextCandidate();
      const { run } = review.search;
      const verdict = run.verdictOn(run.plan.schema.validator, input, run.findings.waived);
      // A cached verdict may be used again, so its output is copied.
      const isKept = run.cache.isAsync && verdict.kind === 'valid';
      item = review.consider(input, isKept ? { ...verdict, output: clone(verdict.output) } : verdict);
    } catch (error) {
      item = review.recover(error);
    }
    if (item) return item;
  }
}

export async function findItemAsync(
  compiledChain: CompiledChain,
  itemAddress: ItemAddress,
  context: ItemContext,
): Promise<Item> {
  const review = new ItemReview(compiledChain, itemAddress, context);
  let judged: { readonly input: unknown; readonly verdict: Verdict } | undefined;
  for (let awaits = 0; awaits < ITEM.awaits; awaits++) {
    let item: Item | undefined;
    try {
      if (!judged) {
        const input = review.search.nextCandidate();
        judged = {
          input,
          verdict: await compiledChain.plan.schema.validator.validateAsync(input, review.search.run.findings.waived),
        };
      }
      item = review.consider(judged.input, judged.verdict);
    } catch (error) {
      if (error instanceof Pending) {
        await error.settled;
        if (!judged) review.search.replay();
        continue;
      }
      item = review.recover(error);
    }
    if (item) return item;
    judged = undefined;
  }
  throw new FakeError(
    'LIMIT_EXCEEDED',
    `${ITEM.awaits} async checks found no valid item; assign the fields that they test, or await fewer values in one item`,
  );
}
