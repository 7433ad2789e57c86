import type { Random } from '../../generators/random.js';
import type { Demand, Surroundings } from '../options/rule.js';
import { elementOrdinal } from './ordinals.js';
import type { Run } from './run.js';

/** The object whose fields are being made. */
export interface OwnerObject {
  readonly random: Random;
  readonly outer: Scope;
  assignedAt(path: readonly string[]): unknown;
  read(key: string): unknown;
  isGiven(key: string): boolean;
  demandOf(key: string): Demand | undefined;
  isUnderway(key: string): boolean;
}

/** Where in the item a value is being made. */
export class Scope implements Surroundings {
  private constructor(
    readonly run: Run,
    private readonly owner: OwnerObject | undefined,
    readonly ordinal: number,
    /** The scope of the nearest enclosing array or record. `key` is this value's index or key within it. */
    private readonly container: Scope | undefined,
    private readonly key: string | number,
    /** The length of the nearest enclosing array. */
    private readonly length: number,
    /** How many values an item usually has room for at this path. */
    readonly room: number,
  ) {}

  static atRoot(run: Run): Scope {
    // A nested builder's record has the siblings and the index of its place in the outer item.
    const place = run.host?.scope;
    const ordinal = run.itemAddress.sequence - 1;
    return new Scope(run, place?.owner, ordinal, undefined, place?.key ?? '', place?.length ?? 0, 1);
  }

  /** The scope of the fields of an object that is made here. */
  within(owner: OwnerObject): Scope {
    return new Scope(this.run, owner, this.ordinal, this.container, this.key, this.length, this.room);
  }

  /** The scope of an element or entry. `capacity` is the container's usual largest size, and `length` an array's own. */
  atElement(key: string | number, index: number, capacity: number, length = 0): Scope {
    const ordinal = elementOrdinal(this.ordinal, index, capacity, Math.max(length, index + 1));
    return new Scope(this.run, this.owner, ordinal, this, key, length, this.room * capacity);
  }

  /** The keys of the elements and entries on the way here, innermost first. */
  get keys(): string[] {
    const keys = this.container ? [String(this.key)] : [];
    for (let outer = this.container; outer?.container; outer = outer.container) keys.push(String(outer.key));
    return keys;
  }

  get sequence(): number {
    return this.run.itemAddress.sequence;
  }

  get isRedrawn(): boolean {
    return this.run.redraws > 0;
  }

  get position(): number {
    return this.run.itemAddress.position;
  }

  get notBefore(): number | undefined {
    return this.run.notBefore;
  }

  get streamRandom(): Random {
    return this.run.itemAddress.streamRandom;
  }

  get ownerRandom(): Random {
    return this.owner?.random ?? this.run.itemAddress.random;
  }

  get outer(): Scope | undefined {
    return this.owner?.outer;
  }

  get place(): { index: number; length: number } | undefined {
    return this.length > 0 ? { index: Number(this.key), length: this.length } : undefined;
  }

  assignedAt(path: readonly string[]): unknown {
    return this.owner?.assignedAt(path);
  }

  sibling(key: string): unknown {
    return this.owner?.read(key);
  }

  isGiven(key: string): boolean {
    return this.owner?.isGiven(key) ?? false;
  }

  demandOf(key: string): Demand | undefined {
    return this.owner?.demandOf(key);
  }

  isUnderway(key: string): boolean {
    return this.owner?.isUnderway(key) ?? false;
  }
}
