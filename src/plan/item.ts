import { Pending } from '../errors/callback.js';
import { FakeError } from '../errors/fake-error.js';
import type { Verdict } from '../schema/validator.js';
import { clone } from '../values/clone.js';
import { ItemReview } from './item-review.js';
import type { Recipe } from './recipe.js';
import type { Place, Run } from './run.js';

/** A valid input and its output, before finishing rules, instances and method calls. */
export interface Item {
  readonly recipe: Recipe;
  readonly input: unknown;
  readonly output: unknown;
  readonly run: Run;
  readonly mutatedKeys: readonly string[];
  /** Lines for the log, about doubts that were overruled. */
  readonly notes?: readonly string[] | undefined;
}

const MOST_AWAITS = 3000;

/** `verdicts` are given for an item within another of an async build, which awaits each verdict and then asks again. */
export function findItem(recipe: Recipe, place: Place, verdicts?: Map<string, Verdict>): Item {
  const review = new ItemReview(recipe, place, verdicts);
  for (;;) {
    let item: Item | undefined;
    try {
      const input = review.search.nextCandidate();
      const { run } = review.search;
      const verdict = run.verdictOn(recipe.plan.source.validator, input, run.waived);
      // An awaited verdict is kept, and may serve again.
      const isKept = verdicts && verdict.kind === 'valid';
      item = review.consider(input, isKept ? { ...verdict, output: clone(verdict.output) } : verdict);
    } catch (error) {
      item = review.recover(error);
    }
    if (item) return item;
  }
}

export async function findItemAsync(recipe: Recipe, place: Place): Promise<Item> {
  const review = new ItemReview(recipe, place, new Map());
  let judged: { readonly input: unknown; readonly verdict: Verdict } | undefined;
  for (let awaits = 0; awaits < MOST_AWAITS; awaits++) {
    let item: Item | undefined;
    try {
      if (!judged) {
        const input = review.search.nextCandidate();
        judged = { input, verdict: await recipe.plan.source.validator.validateAsync(input, review.search.run.waived) };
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
    `${MOST_AWAITS} async checks found no valid item; assign the fields that they test`,
  );
}
