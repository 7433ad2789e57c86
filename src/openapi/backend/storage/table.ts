import { weightOf } from '../../../values/weight.js';
import type { Model } from '../model.js';
import { mayBeSame, qualifierOf } from '../qualifiers.js';
import { isSame, valueOf, type Row, type RowKey } from '../row.js';

/** The ids stay above the numeric keys, short of a key so large that it would leave them no room. */
const LARGEST_FOLLOWED_KEY = 1e9;

/** The rows of one resource, in the order of their creation. */
export class Table {
  nextId = 1;
  /** How many values the rows hold. */
  weight = 0;
  /**
   * The deleted rows that would otherwise be made again: a singleton by its parent's id, others by their key's hash.
   */
  readonly emptied = new Set<number>();
  #all: readonly Row[] | undefined;
  readonly #rows = new Map<number, Row>();
  readonly #idsByKey = new Map<string, Set<number>>();

  constructor(
    readonly model: Model,
    rows: Iterable<Row> = [],
  ) {
    for (const row of rows) this.put(row);
  }

  get size(): number {
    return this.#rows.size;
  }

  all(): readonly Row[] {
    return (this.#all ??= [...this.#rows.values()]);
  }

  byId(id: number | undefined): Row | undefined {
    return id === undefined ? undefined : this.#rows.get(id);
  }

  /** The rows with that key, or with that value in a field. Rows under different parents may share a key. */
  find(value: unknown, field?: readonly string[]): Row[] {
    if (field) return this.all().filter((row) => isSame(valueOf(row, field), value));
    return [...(this.#idsByKey.get(String(value)) ?? [])].flatMap((id) => this.#rows.get(id) ?? []);
  }

  /** The other row that has this key under the same parent and qualifiers. */
  rivalOf(row: Row): Row | undefined {
    const parent = this.model.parent?.name ?? '';
    const isBeside = (other: Row): boolean =>
      other.owners[parent] === row.owners[parent] &&
      this.model.qualifiers().every((one) => mayBeSame(qualifierOf(row, one), qualifierOf(other, one)));
    return this.find(row.key).find((other) => other.id !== row.id && isBeside(other));
  }

  put(row: Row): void {
    this.#forget(row.id);
    this.#rows.set(row.id, row);
    this.#idsByKey.set(String(row.key), (this.#idsByKey.get(String(row.key)) ?? new Set<number>()).add(row.id));
    this.weight += weightOf(row.fields);
    this.reserve(row.id);
    this.reserve(row.key);
  }

  /** Keeps new rows from getting this number. */
  reserve(key: RowKey): void {
    const number = Number(key);
    if (Number.isInteger(number) && number < LARGEST_FOLLOWED_KEY) this.nextId = Math.max(this.nextId, number + 1);
  }

  delete(id: number): boolean {
    this.#forget(id);
    return this.#rows.delete(id);
  }

  #forget(id: number): void {
    this.#all = undefined;
    const old = this.#rows.get(id);
    if (!old) return;
    const ids = this.#idsByKey.get(String(old.key));
    ids?.delete(id);
    if (ids?.size === 0) this.#idsByKey.delete(String(old.key));
    this.weight -= weightOf(old.fields);
  }
}

/** Gives a resource's rows: those that a back end starts with, or those that it has now. */
export type Tables = (model: Model) => Table;
