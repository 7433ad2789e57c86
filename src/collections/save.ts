import { fromCallback } from '../errors/callback.js';
import type { Item } from '../plan/item/item.js';
import { rememberCopy } from '../plan/steps/built-values.js';

/**
 * Runs the `onCreate` hooks in order. Each gets the previous hook's result, or the same value if that hook returned
 * nothing.
 */
export async function save({ result, item }: { readonly result: unknown; readonly item: Item }): Promise<unknown> {
  let saved = result;
  try {
    for (const step of item.compiledChain.saves) saved = (await step.save(saved)) ?? saved;
  } catch (error) {
    throw fromCallback(error, 'the function given to onCreate');
  }
  rememberCopy(saved, result);
  return saved;
}
