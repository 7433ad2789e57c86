import { fromCallback } from '../errors/callback.js';
import type { Recipe } from '../plan/recipe.js';

/** Runs the `onCreate` hooks in order. Each gets what the one before returned, or else what that one got. */
export async function save({
  result,
  recipe,
}: {
  readonly result: unknown;
  readonly recipe: Recipe;
}): Promise<unknown> {
  let saved = result;
  try {
    for (const step of recipe.saves) saved = (await step.save(saved)) ?? saved;
  } catch (error) {
    throw fromCallback(error, 'the function given to onCreate');
  }
  return saved;
}
