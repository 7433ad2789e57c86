import type { Random } from '../../generators/random.js';
import { fits } from '../../schema/check/violation.js';
import { clone } from '../../values/clone.js';
import { EACH } from '../../values/path.js';
import type { OwnerObject, Scope } from '../core/scope.js';
import { knownAt, resolved } from '../edits/known-values.js';
import { isOverSizeBudget } from '../inspect/lengths.js';
import type { Slot } from '../inspect/slots.js';
import type { Demand } from '../options/rule.js';
import { isComputed, type EditTree } from '../steps/edit-tree.js';

/** What all objects made at one site share. */
export interface ObjectLayout {
  readonly slots: ReadonlyMap<string, Slot>;
  /** The share of optional fields to fill, after the recursion limit and the size budget are applied. */
  readonly share: number;
}

export const ABSENT: unique symbol = Symbol('absent');
export const UNDERWAY = Symbol('underway');
/** Stands for a field that holds undefined, since undefined means "not made yet". */
export const UNDEFINED = Symbol('undefined');
const PRESENCE = 0x9e5e;

/**
 * One object being made. Its fields are made on demand, so that a field can read a sibling that is declared after it.
 */
export class PartialObject implements OwnerObject {
  readonly scope: Scope;
  /** The fields so far, in slot order. Only this class and its unrolled form may touch them. */
  readonly values: unknown[];
  /** How many entries have been started beside the named fields. */
  entries = 0;

  constructor(
    private readonly layout: ObjectLayout,
    readonly random: Random,
    readonly outer: Scope,
    readonly editTree: EditTree | undefined,
  ) {
    this.scope = outer.within(this);
    this.values = new Array<unknown>(layout.slots.size);
  }

  /** The field's value, or `ABSENT`. */
  valueOf(slot: Slot): unknown {
    let value = this.values[slot.index];
    if (value === undefined || value === UNDERWAY) {
      this.values[slot.index] = UNDERWAY;
      try {
        value = this.make(slot, false);
      } catch (error) {
        // The mark is cleared, or a caller that recovers would mistake the field for part of a cycle.
        this.values[slot.index] = undefined;
        throw error;
      }
      this.values[slot.index] = value === undefined ? UNDEFINED : value;
    }
    return value === UNDEFINED ? undefined : value;
  }

  /** Makes a field's value, or returns `ABSENT`. `insists` includes an optional field that chance would leave out. */
  make(slot: Slot, insists: boolean): unknown {
    const { scope } = this;
    const { run } = scope;
    const editTree = this.editTree?.child(slot.key);
    if (editTree?.isDemanded) {
      const value = slot.site.make(this.random.at(slot.address), scope, editTree);
      return value === undefined && !slot.isRequired ? ABSENT : value;
    }
    if (!slot.isRequired && !insists && !editTree?.ignore && !this.wants(slot)) return ABSENT;
    if (editTree?.ignore || slot.rules.isIgnored || (!run.nestedObjects && slot.holdsObject)) {
      run.findings.ignore(editTree?.ignore?.path ?? slot.site.path, slot.isRequired);
      return ABSENT;
    }
    const isFilled = insists ? undefined : this.#presenceOf(slot);
    if (isFilled === false && !slot.isRequired) return ABSENT;
    if (isFilled === false && slot.blanks.length > 0) return clone(slot.blanks[0]);
    if (slot.isRequired) return this.#fill(slot, editTree, isFilled);
    const { size } = run.budget;
    try {
      const value = this.#fill(slot, editTree, isFilled);
      return value === undefined ? ABSENT : value;
    } catch (error) {
      return this.omit(slot, error, size);
    }
  }

  /** Leaves out an optional field that failed when the item held `size` values, or rethrows an error that is final. */
  omit({ site }: Slot, error: unknown, size: number): typeof ABSENT {
    const { budget, findings } = this.scope.run;
    const failure = budget.recover(error, size);
    if (failure.code === 'INVALID_ASSIGNMENT') throw failure;
    findings.omit({ site, path: site.pathIn(this.scope), failure });
    return ABSENT;
  }

  read(key: string): unknown {
    const slot = this.layout.slots.get(key);
    const held = slot && this.values[slot.index];
    if (!slot || held === UNDERWAY) return undefined;
    const value = held === undefined ? this.#makeAside(slot) : held;
    if (value === ABSENT) return this.#keptIn(slot);
    return value === UNDEFINED ? undefined : value;
  }

  isGiven(key: string): boolean {
    const editTree = this.editTree?.child(key);
    if (!editTree?.assignment) {
      const slot = this.layout.slots.get(key);
      return slot !== undefined && (slot.rules.isGiven || this.#keptIn(slot) !== undefined);
    }
    // A preview generates a placeholder for a value that is not computed yet, and other fields must not follow that.
    const { run } = this.scope;
    return !run.isPreview || !isComputed(editTree.assignment) || knownAt(editTree, run) !== undefined;
  }

  demandOf(key: string): Demand | undefined {
    const editTree = this.editTree?.child(key);
    if (!editTree) return undefined;
    if (editTree.assignment) return this.isGiven(key) ? 'value' : undefined;
    return editTree.isDemanded ? 'presence' : editTree.kept === undefined ? undefined : 'value';
  }

  assignedAt(path: readonly string[]): unknown {
    const [key] = path;
    const child = key === undefined ? undefined : this.editTree?.child(key);
    if (!child) return undefined;
    // A function may have given a builder. One under a wildcard has not been called yet, and reading must not call it.
    const isKnown = child.assignment?.kind === 'compute' && !child.assignment.path.includes(EACH);
    const editTree = isKnown ? resolved(child, this.scope.run) : child;
    return (editTree.assignment?.kind === 'nest' ? editTree : child).constantAt(path.slice(1));
  }

  isUnderway(key: string): boolean {
    const slot = this.layout.slots.get(key);
    return slot !== undefined && this.values[slot.index] === UNDERWAY;
  }

  /** The value that `populate` keeps for an ignored field, if it fits the schema. Related fields follow it. */
  #keptIn(slot: Slot): unknown {
    const kept = this.editTree?.child(slot.key)?.kept;
    return kept !== undefined && fits(slot.site.node, kept) ? clone(kept) : undefined;
  }

  /** Makes a field while another is being made, without changing the other field's random draws. */
  #makeAside(slot: Slot): unknown {
    return this.scope.run.plan.faker.aside(() => this.valueOf(slot));
  }

  /** What a rule says of the field's presence. A search that needs variety does without it. */
  #presenceOf({ presence }: Slot): boolean | undefined {
    return presence && !this.scope.run.preferences.isVaried ? presence(this.scope) : undefined;
  }

  /** Makes the field's value. One that a rule wants filled is not left to the chance of a null. */
  #fill(slot: Slot, editTree: EditTree | undefined, isFilled: boolean | undefined): unknown {
    const { scope } = this;
    const value = slot.site.make(this.random.at(slot.address), scope, editTree);
    if (value !== null || !isFilled) return value;
    return scope.run.withPreferences({ ...scope.run.preferences, nulls: 0 }, () =>
      slot.site.make(this.random.at(slot.address), scope, editTree),
    );
  }

  /** Whether an optional field is filled. */
  wants(slot: Slot): boolean {
    const { run } = this.scope;
    // If a field such as `constructor` were left out, the validator would see the inherited member in its place.
    if (slot.isInherited) return slot.key !== '__proto__';
    const chance = run.preferences.optionals * this.layout.share;
    if (chance === 0 || isOverSizeBudget(run, slot.site)) return false;
    return (chance === 1 || this.random.at(slot.address).at(PRESENCE).chance(chance)) && !slot.recurs;
  }
}
