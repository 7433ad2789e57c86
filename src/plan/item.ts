import { Pending } from '../errors/callback.js';
import { FakeError } from '../errors/fake-error.js';
import type { Verdict } from '../schema/validator.js';
import { clone } from '../values/clone.js';
import { withIgnoredDefaults } from './ignored-defaults.js';
import { ItemSearch } from './item-search.js';
import { withNestedInstances } from './nested-instances.js';
import type { Recipe } from './recipe.js';
import type { Place, Run } from './run.js';

/** A valid input and its output, before finishing rules, instances and method calls. */
export interface Item {
  readonly recipe: Recipe;
  readonly input: unknown;
  readonly output: unknown;
  readonly run: Run;
  readonly mutatedKeys: readonly string[];
}

const MOST_AWAITS = 3000;

/** `verdicts` are given for an item within another of an async build, which awaits each verdict and then asks again. */
export function findItem(recipe: Recipe, place: Place, verdicts?: Map<string, Verdict>): Item {
  const search = new ItemSearch(recipe, place, verdicts);
  for (;;) {
    const input = search.nextCandidate();
    const { run, mutatedKeys } = search;
    const verdict = run.verdictOn(recipe.plan.source.validator, input, run.waived);
    if (verdict.kind === 'valid') {
      // An awaited verdict is kept, and may serve again.
      const parsed = verdicts ? clone(verdict.output) : verdict.output;
      return { recipe, input, output: outputOf(input, parsed, run), run, mutatedKeys };
    }
    search.reject(input, verdict.kind === 'invalid' ? verdict.issues : []);
  }
}

export async function findItemAsync(recipe: Recipe, place: Place): Promise<Item> {
  const search = new ItemSearch(recipe, place, new Map());
  for (let awaits = 0; awaits < MOST_AWAITS; awaits++) {
    try {
      const input = search.nextCandidate();
      const { run, mutatedKeys } = search;
      const verdict = await recipe.plan.source.validator.validateAsync(input, run.waived);
      if (verdict.kind === 'valid')
        return { recipe, input, output: outputOf(input, verdict.output, run), run, mutatedKeys };
      search.reject(input, verdict.kind === 'invalid' ? verdict.issues : []);
    } catch (error) {
      if (!(error instanceof Pending)) throw error;
      await error.settled;
      search.replay();
    }
  }
  throw new FakeError(
    'LIMIT_EXCEEDED',
    `${MOST_AWAITS} async checks found no valid item; assign the fields that they test`,
  );
}

function outputOf(input: unknown, parsed: unknown, run: Run): unknown {
  if (run.instances.length > 0 && parsed !== input) return withNestedInstances(input, parsed, run);
  return run.ignored.length > 0 && parsed === input && !run.plan.source.parses
    ? withIgnoredDefaults(input, run)
    : parsed;
}
