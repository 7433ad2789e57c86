import { runCallback } from '../../errors/callback.js';
import { FakeError } from '../../errors/fake-error.js';
import type { Random } from '../../generators/random.js';
import { clone } from '../../values/clone.js';
import { isEqual } from '../../values/equality.js';
import { EACH, formatPath, parsePath } from '../../values/path.js';
import { getField, isObject, valueAt, withValueAt } from '../../values/records.js';
import { show } from '../../values/show.js';
import type { Run, KnownValue, ComputedValues } from '../core/run.js';
import { refuseDeferredValues } from '../steps/deferred-values.js';
import type { EditTree } from '../steps/edit-tree.js';
import { asNestedBuilder, hostOf, NestedResult } from '../steps/nested-builder.js';
import { Picked, type PickAt } from '../steps/reference.js';
import { withInputsRestored } from '../steps/restored-inputs.js';
import type { StepOf } from '../steps/step.js';
import { assignedValue } from './assigned.js';
import { CallbackContext } from './compute-context.js';
import { lazyView } from './lazy-view.js';

interface SelfRead {
  readonly path: readonly string[];
  readonly value: unknown;
}

interface Computation extends KnownValue {
  /** The fields of `self` that the computation read, with the values that it saw. */
  readonly reads: readonly SelfRead[];
  readonly pick?: PickAt;
}

const COMPUTED = 0xc0397;

/**
 * The computed assignments of one item. They are worked out before the item is generated, so that they act as any other
 * assignment does. Their `self` argument is a preview of the item. Random draws depend on the path and not on their
 * order, so the preview and the item agree, except for fields derived from a value that is computed later.
 */
export class Computations implements ComputedValues {
  readonly #known = new Map<string, Computation>();
  readonly #underway: EditTree[] = [];
  #preview: { readonly item: unknown } | undefined;

  constructor(
    private readonly root: EditTree,
    private readonly makePreview: (run: Run) => unknown,
  ) {}

  get picks(): PickAt[] {
    return [...this.#known.values()].flatMap(({ pick }) => pick ?? []);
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

  /** The value assigned at `editTree`, computed now if need be. A preview gets only values that are already known. */
  knownAt(editTree: EditTree, run: Run): Computation | undefined {
    const known = this.#known.get(editTree.key);
    if (known || run.isPreview) return known;
    if (this.#underway.some(({ key }) => key === editTree.key)) {
      const cycle = [...this.#underway, editTree].map(({ path }) => formatPath(path)).join(' → ');
      throw new FakeError('CYCLE', `computed values read each other (${cycle}); let one of them not read self`, {
        path: editTree.path,
      });
    }
    this.#underway.push(editTree);
    try {
      const result = run.plan.faker.aside(() => this.#compute(editTree, run));
      this.#known.set(editTree.key, result);
      if (!editTree.assignment?.path.includes(EACH)) this.#preview = undefined;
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

  #compute(editTree: EditTree, run: Run): Computation {
    const edit = editTree.assignment as StepOf<'compute' | 'draw'>;
    const usual = editTree.addresses.reduce((at: Random, key) => at.at(key), run.itemAddress.random).at(COMPUTED);
    const vary = editTree.vary ?? editTree.deeper.find((below) => below.kind === 'vary');
    const random = vary?.vary(usual) ?? usual;
    const reads: SelfRead[] = [];
    const self = this.#view(this.root, run, reads);
    let rows: Map<string, unknown> | undefined;
    const rowOf = (path: string): unknown => {
      rows ??= new Map();
      if (!rows.has(path)) rows.set(path, this.#rowOf(path, editTree, run, reads));
      return rows.get(path);
    };
    if (edit.kind === 'draw') {
      const { plan, itemAddress, verdicts } = run;
      const { path } = editTree;
      const made = edit.draw({ random, path, self, rowOf, plan, itemAddress, verdicts, itemKey: this });
      return made instanceof Picked
        ? { value: made.value, reads, pick: { path, picked: made } }
        : computed(made, reads);
    }
    const context = new CallbackContext(run, random, self, rowOf);
    const value = runCallback(
      () => clone(withInputsRestored(edit.compute(context), editTree.path, run.plan.schema)),
      'the function given to assign',
      editTree.path,
    );
    const nested = asNestedBuilder(value);
    if (nested) return computed(nested.make(random, (run.itemAddress.sequence - 1) * nested.count, hostOf(run)), reads);
    refuseDeferredValues(value, 'the function given to assign', editTree.path);
    return { value, reads };
  }

  /** A wildcard in `target` stands for the element that `reader` is in. */
  #rowOf(target: unknown, reader: EditTree, run: Run, reads: SelfRead[]): unknown {
    const path = typeof target === 'string' ? parsePath(target) : [];
    const editTree = path.reduce(
      (above: EditTree | undefined, key, at) => above?.child(key === EACH ? (reader.path[at] ?? '') : key),
      this.root,
    );
    const assignment = editTree?.assignment;
    if (editTree?.ignore || (assignment?.kind === 'set' && (assignment.value ?? null) === null)) return undefined;
    const known = editTree && assignment?.kind === 'draw' ? this.knownAt(editTree, run) : undefined;
    if (!known?.pick) {
      const problem = `rowOf(${show(target)}) needs the path of a field that is assigned a ref(…) in this row`;
      throw new FakeError('INVALID_ARGUMENT', problem, { path: reader.path });
    }
    // If the reference has to pick again, whatever read its row is out of date too.
    reads.push(...known.reads);
    return known.pick.picked.row;
  }

  #view(editTree: EditTree, run: Run, reads: SelfRead[]): unknown {
    const previewed = (): unknown => valueAt((this.#preview ??= { item: this.makePreview(run) }).item, editTree.path);
    // A `where` reads the same field for each row that it tests.
    let scalars: Map<string, unknown> | undefined;
    const read = (key: string): unknown => {
      if (scalars?.has(key)) return scalars.get(key);
      const child = editTree.child(key);
      if (child?.kept !== undefined) return clone(child.kept);
      if (!child?.assignment && child?.isComputedBelow && isObject(getField(previewed(), key)))
        return this.#view(child, run, reads);
      const generated = (): unknown => clone(getField(previewed(), key));
      const value = child?.assignment ? assignedValue(child, run, generated) : generated();
      reads.push({ path: [...editTree.path, key], value: clone(value) });
      if (!isObject(value)) (scalars ??= new Map()).set(key, value);
      return value;
    };
    return lazyView(previewed, read, editTree.path.length > 0 && Array.isArray(previewed()));
  }
}

function computed(made: unknown, reads: readonly SelfRead[]): Computation {
  return made instanceof NestedResult ? { value: made.value, reads, nested: made } : { value: made, reads };
}
