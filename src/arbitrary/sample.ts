import { FakeError } from '../errors/fake-error.js';
import { ItemCache } from '../plan/core/item-cache.js';
import { withEdits, type CompiledChain } from '../plan/item/compiled-chain.js';
import { ItemReview } from '../plan/item/item-review.js';
import type { Item } from '../plan/item/item.js';
import { makesInstance } from '../plan/item/nested-item.js';
import type { ItemAddress } from '../plan/steps/item-address.js';
import type { Edit } from '../plan/steps/step.js';
import { misreadingsIn } from '../schema/callbacks/misreadings.js';
import { clone } from '../values/clone.js';
import { memoize, once } from '../values/memoize.js';
import { pathKey, pathsBelow, type Path } from '../values/path.js';
import { valueAt } from '../values/records.js';
import { Place } from './parts/place.js';

/** The search steps for one revision. It generates only what a nested builder or a raw value needs. */
const EFFORT = 20_000;
/** The errors that no other value would avoid. */
const FINAL = ['ASYNC_REQUIRED', 'CYCLE', 'INVALID_MODULE', 'INVALID_SCHEMA', 'INVALID_ARGUMENT'];

/** What stays the same through all revisions of one item. */
export interface Source {
  readonly compiledChain: CompiledChain;
  readonly itemAddress: ItemAddress;
  /** The places that the user's rules filled, and those that steps or rules left out. */
  readonly ruled: readonly Path[];
  readonly ignored: readonly Path[];
}

/** A valid item from which others can be made by changing its input. Its result shares objects with its draft. */
export class Sample {
  #places: Place[] | undefined;

  private constructor(
    readonly item: Item,
    readonly source: Source,
  ) {}

  static of(item: Item): Sample {
    const { compiledChain, run } = item;
    const { ruled, ignored } = run.findings;
    return new Sample(item, { compiledChain, itemAddress: run.itemAddress, ruled, ignored });
  }

  /** The input as it was generated, before any function changed it in place. */
  get draft(): unknown {
    return this.item.generated;
  }

  /** A sample to keep, since the code under test may change the result that it is given. */
  copy(): Sample {
    return new Sample({ ...this.item, generated: clone(this.draft) }, this.source);
  }

  /** The parts of the draft that may be changed. */
  get places(): readonly Place[] {
    const { compiledChain, ruled } = this.source;
    return (this.#places ??= Place.root(this.draft, compiledChain.editTree, {
      schema: compiledChain.plan.schema,
      ruled,
    }).list());
  }

  /** The item that the chain's steps make of another draft, or undefined if that is not valid. */
  revised(draft: unknown): Sample | undefined {
    const { compiledChain, itemAddress, ignored } = this.source;
    const chain = startingFrom(draft, compiledChain, ignored);
    const adaptRecord = adapting((inner, path) => {
      const record = valueAt(draft, path);
      // The draft holds such a record as it ended, and not as it was generated.
      if (record === undefined || inner.mutations.length > 0 || makesInstance(inner))
        return (itemAddress.adaptRecord?.(inner, path) as CompiledChain | undefined) ?? inner;
      return startingFrom(record, inner, path.reduce(pathsBelow, ignored));
    });
    const item = unlessUnlucky(() => {
      const review = new ItemReview(chain, { ...itemAddress, adaptRecord }, { cache: new ItemCache() });
      const input = review.search.nextCandidate();
      const { run } = review.search;
      const verdict = run.verdictOn(run.plan.schema.validator, input, run.findings.waived);
      return verdict.kind === 'valid' ? review.consider(input, verdict) : undefined;
    });
    // A draft counts as assigned, and a transform may make NaN of an assigned value. That is refused here.
    const isMisread =
      item?.notes !== undefined && misreadingsIn(item.output).length > misreadingsIn(this.item.output).length;
    return item && !isMisread ? new Sample({ ...item, compiledChain }, this.source) : undefined;
  }
}

/** A chain whose steps apply to `draft`, and not to a generated value. */
function startingFrom(draft: unknown, compiledChain: CompiledChain, ignored: readonly Path[]): CompiledChain {
  const start: Edit[] = [
    { kind: 'set', path: [], value: draft },
    ...ignored.map((path): Edit => ({ kind: 'ignore', path })),
  ];
  const steps = compiledChain.edits.map((edit) => (edit.kind === 'length' ? { ...edit, isMet: true } : edit));
  return withEdits({ ...compiledChain, edits: start, effort: EFFORT }, steps);
}

/** An `adaptRecord` that gives the same chain each time, so that a record is not made again for a preview. */
export function adapting(
  adapt: (compiledChain: CompiledChain, path: readonly string[]) => CompiledChain,
): NonNullable<ItemAddress['adaptRecord']> {
  const known = once(() => memoize<object, Map<string, CompiledChain>>(() => new Map()));
  return (compiledChain, path) => {
    const [byPath, key] = [known()(compiledChain), pathKey(path)];
    if (!byPath.has(key)) byPath.set(key, adapt(compiledChain as CompiledChain, path));
    return byPath.get(key) as CompiledChain;
  };
}

/** Gives undefined for a failure that another value might avoid, as when a computed value reads an absent field. */
export function unlessUnlucky<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof FakeError) || FINAL.includes(error.code)) throw error;
    return undefined;
  }
}
