import { fromCallback, Pending } from '../../errors/callback.js';
import { FakeError } from '../../errors/fake-error.js';
import type { Random } from '../../generators/random.js';
import { clone } from '../../values/clone.js';
import { isEqual } from '../../values/equality.js';
import { EACH, formatPath, type Path } from '../../values/path.js';
import { valueAt, withValueAt } from '../../values/records.js';
import { withinDepth } from '../core/callback-depth.js';
import type { Call } from '../core/item-cache.js';
import type { ComputedValues, Run } from '../core/run.js';
import type { EditTree } from '../steps/edit-tree.js';
import { knownFrom } from '../steps/given-value.js';
import { Picked, type PickAt } from '../steps/reference.js';
import type { StepOf } from '../steps/step.js';
import { asyncValue, GIVER, isAwaited, refuseAsyncFunction } from './async-values.js';
import { CallbackContext } from './compute-context.js';
import { ItemReader, type Computation, type ReadableItem } from './item-reader.js';

const COMPUTED = 0xc0397;

/**
 * The computed assignments of one item. They are worked out before the item is generated, so that they act as any other
 * assignment does. Their `self` argument is a preview of the item. Random draws depend on the path and not on their
 * order, so the preview and the item agree, except for fields derived from a value that is computed later.
 */
export class Computations implements ComputedValues, ReadableItem {
  readonly #known = new Map<string, Computation>();
  readonly #underway: EditTree[] = [];
  /** The async functions that have started and not yet settled. */
  #awaited: readonly EditTree[] = [];
  #preview: { readonly item: unknown } | undefined;

  constructor(
    readonly root: EditTree,
    private readonly makePreview: (run: Run) => unknown,
  ) {}

  get picks(): PickAt[] {
    return [...this.#known.values()].flatMap(({ pick }) => pick ?? []);
  }

  get values(): { path: Path; value: unknown }[] {
    return [...this.#known.values()].map(({ path, value }) => ({ path, value }));
  }

  get notBefore(): number {
    let latest = -Infinity;
    for (const { pick } of this.#known.values()) latest = Math.max(latest, pick?.picked.createdAt ?? latest);
    return latest;
  }

  /**
   * Computes, in the chain's order, the values whose paths have no wildcard. The others are computed when generation
   * reaches them.
   */
  start(run: Run): void {
    this.#preview = undefined;
    for (const editTree of this.root.computed) this.knownAt(editTree, run);
  }

  preview(run: Run): unknown {
    return (this.#preview ??= { item: this.makePreview(run) }).item;
  }

  /** The value assigned at `editTree`, computed now if need be. A preview gets only values that are already known. */
  knownAt(editTree: EditTree, run: Run): Computation | undefined {
    const known = this.#known.get(editTree.key);
    if (known || run.isPreview) return known;
    const open = this.#awaited.length > 0 ? [...this.#awaited, ...this.#underway] : this.#underway;
    if (open.some(({ key }) => key === editTree.key)) {
      const cycle = [...open, editTree].map(({ path }) => formatPath(path)).join(' → ');
      throw new FakeError('CYCLE', `computed values read each other (${cycle}); let one of them not read self`, {
        path: editTree.path,
      });
    }
    this.#underway.push(editTree);
    try {
      const result = run.plan.faker.aside(() => this.#compute(editTree, run));
      this.#known.set(editTree.key, result);
      if (result.edits || !editTree.assignment?.path.includes(EACH)) this.#preview = undefined;
      return result;
    } finally {
      this.#underway.pop();
    }
  }

  /** Forgets the values that read something which `item` does not hold, and says whether there were any. */
  forgetStale(item: unknown): boolean {
    const { size } = this.#known;
    this.#known.forEach(({ reads }, key) => {
      if (reads.some(({ path, value }) => !isEqual(valueAt(item, path), value))) this.#known.delete(key);
    });
    return this.#known.size < size;
  }

  /** Forgets every value that read `self`, because the rest of the item will differ in the next attempt. */
  forgetReaders(): void {
    for (const [key, { reads }] of this.#known) if (reads.length > 0) this.#known.delete(key);
  }

  /**
   * Writes the values that computations read back into `item`. This ends a loop in which a generated field follows a
   * value that was computed from that field.
   */
  pinReads(item: unknown): unknown {
    const reads = [...this.#known.values()].flatMap((computed) => computed.reads);
    return reads.reduce(
      (pinned, { path, value }) =>
        isEqual(valueAt(pinned, path), value) ? pinned : withValueAt(pinned, path, clone(value)),
      item,
    );
  }

  get #hasRecords(): boolean {
    return this.root.deeper.some(({ kind }) => kind === 'nest') || [...this.#known.values()].some(({ edits }) => edits);
  }

  #compute(editTree: EditTree, run: Run): Computation {
    const edit = editTree.assignment as StepOf<'compute' | 'draw'>;
    const usual = editTree.addresses.reduce((at: Random, key) => at.at(key), run.itemAddress.random).at(COMPUTED);
    const vary = editTree.vary ?? editTree.deeper.find((below) => below.kind === 'vary');
    const random = vary?.vary(usual) ?? usual;
    if (edit.kind === 'draw') return this.#draw(edit, editTree, random, run);
    const earlier = run.cache
      .callsAt(editTree.key)
      .findLast(
        (call) =>
          call.compute === edit.compute &&
          call.random.isAt(random) &&
          call.sequence === run.itemAddress.sequence &&
          new ItemReader(this, editTree, run).repeats(call),
      );
    return earlier ?? this.#call(edit, editTree, random, run);
  }

  #draw({ draw }: StepOf<'draw'>, editTree: EditTree, random: Random, run: Run): Computation {
    const reader = new ItemReader(this, editTree, run);
    const { self, rowOf, reads } = reader;
    const { path } = editTree;
    let made: unknown;
    try {
      made = draw({ random, path, self, rowOf, plan: run.plan, itemAddress: run.itemAddress, itemKey: this });
    } finally {
      reader.loan.end();
    }
    if (reader.blockedBy) throw reader.blockedBy;
    return made instanceof Picked
      ? { path, value: made.value, reads, pick: { path, picked: made } }
      : { path, value: made, reads };
  }

  #call({ compute }: StepOf<'compute'>, editTree: EditTree, random: Random, run: Run): Call {
    const { path, key } = editTree;
    refuseAsyncFunction(compute, path, run);
    // A preview may have to wait for a nested record. Made first, it cannot interrupt the function and have it run twice.
    if (run.cache.isAsync && this.#hasRecords && /\bself\b/.test(String(compute))) this.preview(run);
    const reader = new ItemReader(this, editTree, run);

    const fail = (error: unknown): never => {
      reader.loan.end();
      throw reader.blockedBy ?? fromCallback(error, GIVER, path);
    };
    const finish = (returned: unknown): Call => {
      if (reader.blockedBy) fail(reader.blockedBy);
      const { value, edits } = knownFrom(returned, path, run.plan.schema, GIVER);
      reader.loan.endWith(value, GIVER, path);
      const { reads, rows } = reader;
      const call = { path, value, edits, compute, random, sequence: run.itemAddress.sequence, reads, rows };
      run.cache.callsAt(key).push(call);
      return call;
    };

    let returned: unknown;
    try {
      returned = withinDepth(
        () => compute(new CallbackContext(run, random, reader.self, reader.rowOf)),
        () => endlessBuilds(path),
      );
    } catch (error) {
      fail(error);
    }
    if (!isAwaited(returned, path, run)) return finish(returned);
    if (run.cache.isAsync) throw this.#awaiting(editTree, Promise.resolve(returned).then(finish, fail));
    if (returned instanceof Promise) returned.catch(() => undefined);
    return fail(asyncValue(path));
  }

  /** The signal to wait for an async function, or for the other value that it found it had to wait for. */
  #awaiting(editTree: EditTree, finished: Promise<unknown>): Pending {
    this.#awaited = [...this.#awaited, editTree];
    const settled = finished.catch((error: unknown) =>
      error instanceof Pending ? error.settled : Promise.reject(error),
    );
    return new Pending(settled.finally(() => (this.#awaited = this.#awaited.filter((other) => other !== editTree))));
  }
}

function endlessBuilds(path: Path): FakeError {
  const problem = 'functions given to assign build each other without end; link the records with callMethod';
  return new FakeError('CYCLE', problem, { path });
}
