import { Pending } from '../../errors/callback.js';
import { FakeError } from '../../errors/fake-error.js';
import type { Verdict } from '../../schema/validator.js';
import { clone } from '../../values/clone.js';
import type { Run } from '../core/run.js';
import { ITEM } from '../options/search-limits.js';
import type { ItemAddress } from '../steps/item-address.js';
import type { CompiledChain } from './compiled-chain.js';
import { ItemReview } from './item-review.js';

/** A valid input and its output, before finishing rules, instances and method calls. */
export interface Item {
  readonly compiledChain: CompiledChain;
  readonly input: unknown;
  readonly output: unknown;
  readonly run: Run;
  readonly mutatedKeys: readonly string[];
  /** Extra lines for the log, about problems that were accepted, such as a NaN that the user asked for. */
  readonly notes?: readonly string[] | undefined;
}

/**
 * Generates and validates candidates until one is a valid item. `verdicts` is given for an item nested in an async
 * build, which awaits each async check and then calls this again.
 */
export function findItem(
  compiledChain: CompiledChain,
  itemAddress: ItemAddress,
  verdicts?: Map<string, Verdict>,
): Item {
  const review = new ItemReview(compiledChain, itemAddress, verdicts);
  for (;;) {
    let item: Item | undefined;
    try {
      const input = review.search.nextCandidate();
      const { run } = review.search;
      const verdict = run.verdictOn(run.plan.schema.validator, input, run.findings.waived);
      // A cached verdict may be used again, so its output is copied.
      const isKept = run.verdicts && verdict.kind === 'valid';
      item = review.consider(input, isKept ? { ...verdict, output: clone(verdict.output) } : verdict);
    } catch (error) {
      item = review.recover(error);
    }
    if (item) return item;
  }
}

export async function findItemAsync(compiledChain: CompiledChain, itemAddress: ItemAddress): Promise<Item> {
  const review = new ItemReview(compiledChain, itemAddress, new Map());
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
    `${ITEM.awaits} async checks found no valid item; assign the fields that they test`,
  );
}
