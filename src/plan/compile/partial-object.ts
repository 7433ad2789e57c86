import type { Random } from '../../generators/random.js';
import type { Owner, Scope } from '../core/scope.js';
import { isOverSizeBudget } from '../inspect/lengths.js';
import type { Slot } from '../inspect/slots.js';
import type { EditTree } from '../steps/edit-tree.js';

/** What all objects made at one site share. */
export interface Layout {
  readonly slots: ReadonlyMap<string, Slot>;
  /** The share of optional fields that recursion and the size budget leave. */
  readonly share: number;
}

export const ABSENT: unique symbol = Symbol('absent');
const UNDERWAY = Symbol('underway');
/** Stands for a field that holds undefined, since undefined means "not made yet". */
const UNDEFINED = Symbol('undefined');
const PRESENCE = 0x9e5e;

/** One object being made. Its fields are made on demand, so that one can follow another whatever their order. */
export class PartialObject implements Owner {
  readonly scope: Scope;
  readonly #values: unknown[];

  constructor(
    private readonly layout: Layout,
    readonly random: Random,
    outer: Scope,
    readonly editTree: EditTree | undefined,
  ) {
    this.scope = outer.within(this);
    this.#values = new Array<unknown>(layout.slots.size);
  }

  /** Makes every field, and gives their values in order if each has one. */
  makeAll(slots: readonly Slot[]): readonly unknown[] | undefined {
    const { random, scope } = this;
    const values = this.#values;
    const isUnsteered = this.editTree === undefined && scope.run.nestedObjects;
    const { scratchRandom } = scope.run;
    let isWhole = true;
    for (let at = 0; at < slots.length; at++) {
      const slot = slots[at] as Slot;
      let value = values[at];
      if (value === undefined) {
        // An error from here ends the frame, so the mark needs no undoing.
        values[at] = UNDERWAY;
        const isPlain = isUnsteered && slot.isCertainScalar;
        // A scalar is done with its stream once it is made, so one object serves them all.
        value = isPlain
          ? slot.site.make(random.atReusing(slot.address, scratchRandom), scope, undefined)
          : this.make(slot, false);
        values[at] = value === undefined ? (value = UNDEFINED) : value;
      }
      if (typeof value === 'symbol') isWhole = false;
    }
    return isWhole ? values : undefined;
  }

  /** The field's value, or `ABSENT`. */
  valueOf(slot: Slot): unknown {
    let value = this.#values[slot.index];
    if (value === undefined || value === UNDERWAY) {
      this.#values[slot.index] = UNDERWAY;
      try {
        value = this.make(slot, false);
      } catch (error) {
        // Whoever recovers from this must not take the field for part of a cycle.
        this.#values[slot.index] = undefined;
        throw error;
      }
      this.#values[slot.index] = value === undefined ? UNDEFINED : value;
    }
    return value === UNDEFINED ? undefined : value;
  }

  /** `insists` brings in an optional field that would otherwise be left out. */
  make(slot: Slot, insists: boolean): unknown {
    const { scope } = this;
    const { run } = scope;
    const editTree = this.editTree?.child(slot.key);
    if (editTree?.isDemanded) {
      const value = slot.site.make(this.random.at(slot.address), scope, editTree);
      return value === undefined && !slot.isRequired ? ABSENT : value;
    }
    if (!slot.isRequired && !insists && !editTree?.ignore && !this.#wants(slot)) return ABSENT;
    if (editTree?.ignore || slot.rules.isIgnored || (!run.nestedObjects && slot.holdsObject)) {
      run.findings.ignore(editTree?.ignore?.path ?? slot.site.path, slot.isRequired);
      return ABSENT;
    }
    if (slot.isRequired) return slot.site.make(this.random.at(slot.address), scope, editTree);
    const { size } = run.budget;
    try {
      const value = slot.site.make(this.random.at(slot.address), scope, editTree);
      return value === undefined ? ABSENT : value;
    } catch (error) {
      const failure = run.budget.recover(error, size);
      if (failure.code === 'INVALID_ASSIGNMENT') throw failure;
      run.findings.omit({ site: slot.site, path: slot.site.pathIn(scope), failure });
      return ABSENT;
    }
  }

  read(key: string): unknown {
    const slot = this.layout.slots.get(key);
    const held = slot && this.#values[slot.index];
    if (!slot || held === UNDERWAY) return undefined;
    const value = held === undefined ? this.#makeAside(slot) : held;
    return value === ABSENT || value === UNDEFINED ? undefined : value;
  }

  isGiven(key: string): boolean {
    const editTree = this.editTree?.child(key);
    if (!editTree?.assignment) return this.layout.slots.get(key)?.rules.isGiven ?? false;
    // A preview generates a stand-in for a value that is not computed yet, and nothing should follow that.
    const { run } = this.scope;
    return (
      !run.isPreview || editTree.assignment.kind === 'set' || run.computations?.knownAt(editTree, run) !== undefined
    );
  }

  isUnderway(key: string): boolean {
    const slot = this.layout.slots.get(key);
    return slot !== undefined && this.#values[slot.index] === UNDERWAY;
  }

  /** Makes a field in the middle of another, whose draws must go on undisturbed. */
  #makeAside(slot: Slot): unknown {
    return this.scope.run.aside(() => this.valueOf(slot));
  }

  #wants(slot: Slot): boolean {
    const { run } = this.scope;
    // Left out, a field such as `constructor` would show the prototype's member to the validator.
    if (slot.key in Object.prototype) return slot.key !== '__proto__';
    const chance = run.preferences.optionals * this.layout.share;
    if (chance === 0 || isOverSizeBudget(run, slot.site.path.length)) return false;
    return (chance === 1 || this.random.at(slot.address).at(PRESENCE).chance(chance)) && !slot.recurs;
  }
}
