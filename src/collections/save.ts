import { fromCallback } from '../errors/callback.js';
import { FakeError } from '../errors/fake-error.js';
import type { Item } from '../plan/item/item.js';
import { rememberCopy } from '../plan/steps/built-values.js';
import { isObject } from '../values/records.js';
import type { FilledRow } from './deferred-keys.js';

/** How a dataset's `create` stores rows, besides their `onCreate` hooks. */
export interface Saving {
  readonly save: ((part: string, rows: unknown[]) => unknown) | undefined;
  readonly update: ((part: string, row: unknown, changes: object) => unknown) | undefined;
  readonly batchSize: number;
}

interface Made {
  readonly result: unknown;
  readonly item: Item;
}

/**
 * Runs the `onCreate` hooks in order. Each gets the previous hook's result, or the same value if that hook returned
 * nothing.
 */
export async function save({ result, item }: Made): Promise<unknown> {
  let saved = result;
  try {
    for (const step of item.compiledChain.saves) saved = (await step.save(saved)) ?? saved;
  } catch (error) {
    throw fromCallback(error, 'the function given to onCreate');
  }
  rememberCopy(saved, result);
  return saved;
}

/** Runs each row's hooks and then `save` on them all. Gives the rows that `save` returned, if it returned any. */
export async function saveBatch(part: string, batch: readonly Made[], saving: Saving): Promise<unknown[]> {
  const rows: unknown[] = [];
  for (const made of batch) rows.push(await save(made));
  let saved: unknown;
  try {
    saved = await saving.save?.(part, [...rows]);
  } catch (error) {
    throw fromCallback(error, `the "save" of "${part}"`);
  }
  // A driver often answers with a count, a summary or an empty list, none of which replaces the rows.
  if (!Array.isArray(saved) || saved.length === 0) return rows;
  if (saved.length !== rows.length || saved.some((row, at) => isObject(row) !== isObject(rows[at]))) {
    const problem = `"save" got ${rows.length} rows of "${part}" and returned a list of something else`;
    throw new FakeError('INVALID_ARGUMENT', `${problem}; return each stored row in order, or nothing`);
  }
  saved.forEach((row, at) => rememberCopy(row, rows[at]));
  return saved;
}

export async function saveChanges({ part, row, changes }: FilledRow, { update }: Saving): Promise<void> {
  try {
    await update?.(part, row, changes);
  } catch (error) {
    throw fromCallback(error, `the "update" of "${part}"`);
  }
}
