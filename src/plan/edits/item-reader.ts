import { Pending } from '../../errors/callback.js';
import { FakeError } from '../../errors/fake-error.js';
import { Loan } from '../../errors/loan.js';
import { clone } from '../../values/clone.js';
import { isEqual } from '../../values/equality.js';
import { EACH, parsePath } from '../../values/path.js';
import { getField, isObject, leavesIn, valueAt } from '../../values/records.js';
import { show } from '../../values/show.js';
import type { Call, SelfRead } from '../core/item-cache.js';
import type { Run } from '../core/run.js';
import { isComputed, type EditTree } from '../steps/edit-tree.js';
import type { KnownValue } from '../steps/given-value.js';
import type { PickAt, RowContext } from '../steps/reference.js';
import { resolved } from './known-values.js';
import { lazyView } from './lazy-view.js';
import { assignedValue } from './patch.js';

/** A computed or drawn value, with what it read. */
export interface Computation extends KnownValue {
  readonly path: readonly string[];
  readonly reads: readonly SelfRead[];
  readonly pick?: PickAt;
}

/** The item that is being made, as its computed values can read it. */
export interface ReadableItem {
  readonly root: EditTree;
  preview(run: Run): unknown;
  knownAt(editTree: EditTree, run: Run): Computation | undefined;
}

/** Gives one computed value its `self` and `rowOf`, and notes what it reads through them. */
export class ItemReader implements RowContext {
  readonly self: unknown;
  readonly reads: SelfRead[] = [];
  readonly loan = new Loan();
  rows: Map<string, unknown> | undefined;
  /** Set if a read had to wait for an async value. The reader's result is then void, even if it caught the signal. */
  blockedBy: Pending | undefined;

  constructor(
    private readonly item: ReadableItem,
    private readonly reader: EditTree,
    private readonly run: Run,
  ) {
    this.self = this.#view(item.root);
  }

  readonly rowOf = (path: string): unknown => {
    const rows = (this.rows ??= new Map());
    if (!rows.has(path)) rows.set(path, this.loan.lend(this.#noting(() => this.#rowAt(path))));
    return rows.get(path);
  };

  /** Whether an earlier call would read the same things now. */
  repeats({ reads, rows }: Call): boolean {
    return (
      reads.every(({ path, value }) => isEqual(valueAt(this.self, path), value)) &&
      [...(rows ?? [])].every(([path, row]) => this.rowOf(path) === row)
    );
  }

  #noting<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      if (error instanceof Pending) this.blockedBy ??= error;
      throw error;
    }
  }

  /** A wildcard in `target` stands for the element that the reader is in. */
  #rowAt(target: unknown): unknown {
    const path = typeof target === 'string' ? parsePath(target) : [];
    const editTree = path.reduce(
      (above: EditTree | undefined, key, at) => above?.child(key === EACH ? (this.reader.path[at] ?? '') : key),
      this.item.root,
    );
    const assignment = editTree?.assignment;
    if (editTree?.ignore || (assignment?.kind === 'set' && (assignment.value ?? null) === null)) return undefined;
    const known = editTree && assignment?.kind === 'draw' ? this.item.knownAt(editTree, this.run) : undefined;
    if (!known?.pick) {
      const problem = `rowOf(${show(target)}) needs the path of a field that is assigned a ref(…) in this row`;
      throw new FakeError('INVALID_ARGUMENT', problem, { path: this.reader.path });
    }
    // If the reference has to pick again, whatever read its row is out of date too.
    this.reads.push(...known.reads);
    return known.pick.picked.row;
  }

  #view(editTree: EditTree): unknown {
    const { run } = this;
    const previewed = (): unknown =>
      valueAt(
        this.#noting(() => this.item.preview(run)),
        editTree.path,
      );
    // A `where` reads the same field for each row that it tests.
    let scalars: Map<string, unknown> | undefined;
    const read = (key: string): unknown => {
      if (scalars?.has(key)) return scalars.get(key);
      const given = editTree.child(key);
      if (given?.kept !== undefined) return clone(given.kept);
      const child = given && resolved(given, run);
      const inPreview = (): unknown => getField(previewed(), key);
      // The fields of a container with computed members are read one by one, since the reader may be one of them.
      const isOpen = !child?.assignment || child.assignment.kind === 'nest';
      if (isOpen && child?.deeper.some(isComputed) && isObject(inPreview())) return this.#view(child);
      const value = child?.assignment ? assignedValue(child, run, () => clone(inPreview())) : clone(inPreview());
      this.reads.push({ path: [...editTree.path, key], value: clone(value) });
      if (!isObject(value)) (scalars ??= new Map()).set(key, value);
      // The value is a copy, apart from the instances in it.
      else for (const { leaf } of leavesIn(value, isObject)) this.loan.lend(leaf);
      return value;
    };
    const isArray = editTree.path.length > 0 && Array.isArray(previewed());
    return lazyView(previewed, (key) => this.#noting(() => read(key)), isArray);
  }
}
