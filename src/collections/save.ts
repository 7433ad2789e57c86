import { fromCallback } from '../errors/callback.js';
import type { Item } from '../plan/item/item.js';

/** Runs the `onCreate` hooks in order. Each gets what the one before returned, or else what that one got. */
export async function save({ result, item }: { readonly result: unknown; readonly item: Item }): Promise<unknown> {
  let saved = result;
  try {
    for (const step of item.compiledChain.saves) saved = (await step.save(saved)) ?? saved;
  } catch (error) {
    throw fromCallback(error, 'the function given to onCreate');
  }
  return saved;
}
