import { FakeError } from '../../errors/fake-error.js';
import { LIMITS } from '../../errors/limits.js';
import { fits } from '../../schema/check/violation.js';
import { memoize } from '../../values/memoize.js';
import type { ItemCache } from '../core/item-cache.js';
import { RecordHost, type Placement } from '../edits/host.js';
import { stepsWithin } from '../edits/outer-edits.js';
import { STEP_COSTS } from '../options/search-limits.js';
import { isComputed, type EditTree } from '../steps/edit-tree.js';
import type { ItemAddress } from '../steps/item-address.js';
import { compileChain, type CompiledChain } from './compiled-chain.js';
import { ItemSearch } from './item-search.js';
import { findItem, type Item } from './item.js';

/** One record that a nested builder is to make. */
export interface RecordTask {
  readonly itemAddress: ItemAddress;
  readonly placement: Placement;
  readonly cache: ItemCache;
}

/** A preview, a trial and the item itself may each want a record of their own, so a few are remembered. */
const REMEMBERED = 4;

const madeWith = memoize<ItemCache, { readonly host: RecordHost; readonly item: Item }[]>(() => []);

const extendedBy = memoize((editTree: EditTree) =>
  memoize(({ plan, steps }: CompiledChain) => compileChain(plan, [...steps, ...stepsWithin(editTree)])),
);

/** A nested builder's chain, followed by the outer item's edits within the record. */
export function withOuterEdits(compiledChain: CompiledChain, { editTree }: Placement): CompiledChain {
  return editTree && stepsWithin(editTree).length > 0 ? extendedBy(editTree)(compiledChain) : compiledChain;
}

/**
 * Whether a nested builder supplies its finished instance. Otherwise it supplies its input, as any assigned value
 * does.
 */
export function makesInstance({ construction, calls }: CompiledChain): boolean {
  return construction !== undefined || calls.length > 0;
}

/** Finds the item for one record of a nested builder. */
export function findNestedItem(compiledChain: CompiledChain, task: RecordTask): Item {
  const { placement } = task;
  const find = (isNarrowed: boolean): Item =>
    findOrReuse(compiledChain, task, new RecordHost(placement, compiledChain.plan, isNarrowed));
  const item = find(false);
  const { site, run } = placement;
  if (!site || !run.validatesEagerly || makesInstance(compiledChain)) return item;
  if (fits(site.node, item.input, { exact: true, waived: item.run.findings.waived })) return item;
  // The outer schema asks more of this place than the builder's own, so the record is made to fit both.
  try {
    return find(true);
  } catch (error) {
    // Where no record fits both, the outer item says what is wrong with the builder's own.
    if (error instanceof FakeError && !placement.outerErrors.has(error) && error.code !== 'ASYNC_REQUIRED') return item;
    throw error;
  }
}

/**
 * The record's input, unchecked, for a preview of the outer item. A value that the outer item has yet to compute is a
 * placeholder there, and the record may fail for that alone. For any other failure this throws `error` again.
 */
export function draftAfter(
  error: unknown,
  compiledChain: CompiledChain,
  { itemAddress, placement, cache }: RecordTask,
): Item {
  const host = new RecordHost(placement, compiledChain.plan);
  const hasPlaceholders = host.isInPreview && placement.editTree?.deeper.some(isComputed);
  if (!hasPlaceholders || !(error instanceof FakeError) || placement.outerErrors.has(error)) throw error;
  const search = new ItemSearch(compiledChain, itemAddress, { cache, host });
  const input = search.nextCandidate();
  return { compiledChain, generated: input, input, output: input, run: search.run, raws: [], mutatedKeys: [] };
}

function findOrReuse(compiledChain: CompiledChain, { itemAddress, cache }: RecordTask, host: RecordHost): Item {
  const made = madeWith(cache);
  const earlier = made.find(
    ({ item, host: other }) =>
      item.compiledChain === compiledChain &&
      item.run.itemAddress.sequence === itemAddress.sequence &&
      host.repeats(other),
  );
  if (earlier) return earlier.item;
  const item = findItem(compiledChain, itemAddress, { cache, host });
  const { budget } = host.placement.run;
  // A record has limits of its own. The outer search pays for it only when it throws one away.
  if (made.length > 0 && budget.isSearching)
    budget.spend(
      STEP_COSTS.discardedValue * item.run.budget.size + Math.max(0, LIMITS.effort - item.run.budget.effort),
    );
  made.unshift({ host, item });
  made.length = Math.min(made.length, REMEMBERED);
  return item;
}
