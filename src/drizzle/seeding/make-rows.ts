import { getTableName, type Table } from 'drizzle-orm';
import type { Per } from '../../collections/per.js';
import { FakeError } from '../../errors/fake-error.js';
import { Fake } from '../../fluent/fake.js';
import type { Dataset } from '../../fluent/types/datasets/dataset.js';
import type { Fields } from '../../values/records.js';
import { perform, type Connection } from '../database/connection.js';
import type { ForeignKey } from '../tables/description.js';
import { capacityBelow, type Capacity } from './capacity.js';
import { readKeys, readParents } from './existing-rows.js';
import { isRequired } from './foreign-keys.js';
import { datasetOf } from './table-dataset.js';
import type { Request, Target } from './read-request.js';

type Rows = Record<string, Fields[]>;

/** Works out how many rows each table gets beside those that it holds, and makes them. */
export class RowMaker {
  readonly #parts = new Map<Table, string>();
  readonly #counts = new Map<Target, number | Per>();
  readonly #counting = new Set<Target>();
  /** The keys of the existing rows of each table that gets new ones. */
  readonly #keys = new Map<Table, Fields[]>();
  /** The existing rows of each table that gets no new ones, but that others point to. */
  readonly #parents = new Map<Table, Fields[]>();
  readonly #seed: number | string;

  constructor(
    private readonly request: Request,
    private readonly connection: Connection,
  ) {
    for (const { table, part } of request.targets) this.#parts.set(table, part);
    for (const { table } of request.targets.flatMap(({ foreignKeys }) => foreignKeys)) {
      let name = getTableName(table);
      while ([...this.#parts.values()].includes(name)) name = `_${name}`;
      if (!this.#parts.has(table)) this.#parts.set(table, name);
    }
    this.#seed = Fake(true, { seed: request.options.seed }).seed;
  }

  /** The new rows of each table, in an order in which they can be inserted. */
  async make(): Promise<Map<Target, Fields[]>> {
    const { targets } = this.request;
    for (const target of targets) await this.#settleCount(target);
    const made = new Map<Target, Fields[]>();
    for (const [name, rows] of Object.entries(await this.#build())) {
      const target = targets.find(({ part }) => part === name);
      if (target) made.set(target, this.#counts.get(target) === 0 ? [] : rows);
    }
    return made;
  }

  /** Settles the counts of the table's parents, and then its own. */
  async #settleCount(target: Target): Promise<void> {
    if (this.#counting.has(target)) return;
    this.#counting.add(target);
    const wanted = target.count ?? this.request.count;
    const isParent = ({ table, part }: Target): boolean =>
      target.foreignKeys.some((link) => link.table === table) || (typeof wanted === 'object' && wanted.part === part);
    for (const parent of this.request.targets.filter(isParent)) await this.#settleCount(parent);
    if (wanted !== 0) {
      if (!this.request.reset) this.#keys.set(target.table, await perform(readKeys(this.connection, target)));
      for (const link of target.foreignKeys) await this.#findParents(target, link);
    }
    this.#counts.set(target, typeof wanted === 'number' && wanted > 0 ? await this.#fitted(target, wanted) : wanted);
  }

  /** As many of the wanted rows as the table's unique keys allow. */
  async #fitted(target: Target, wanted: number): Promise<number> {
    const capacityWith = (trial?: Rows): Capacity | undefined =>
      capacityBelow(wanted, target, this.#keys.get(target.table) ?? [], {
        countOf: (table) => this.#sizeOf(table) ?? trial?.[this.#partOf(table)]?.length ?? 1,
        areNew: (table) => !this.#parents.has(table),
      });
    // Only a build tells how many rows `per` gives, so there is one if that could matter.
    const isOpen = target.foreignKeys.some(({ table }) => this.#sizeOf(table) === undefined);
    const capacity = capacityWith(isOpen && capacityWith() ? await this.#build() : undefined);
    if (!capacity || target.count === undefined) return capacity?.rows ?? wanted;
    const reason = `its unique key on ${capacity.keys.join(' and ')} allows only ${capacity.rows}`;
    throw new FakeError(
      'UNIQUE_EXHAUSTED',
      `"${target.part}" cannot take ${wanted} rows, as ${reason}; ask for fewer, or for more of what the key is made of`,
    );
  }

  /** How many rows a foreign key to the table can choose from. It is undefined under `per`. */
  #sizeOf(table: Table): number | undefined {
    const target = this.request.targets.find((other) => other.table === table);
    const count =
      this.#parents.get(table)?.length ?? (target && (this.#counts.get(target) ?? target.count)) ?? this.request.count;
    return typeof count === 'number' ? count : undefined;
  }

  /** Reads the rows of a parent table that gets no new ones. */
  async #findParents(target: Target, link: ForeignKey): Promise<void> {
    const parent = this.request.targets.find(({ table }) => table === link.table);
    if (parent && this.#counts.get(parent) !== 0) return;
    const isEmptied = parent && this.request.reset;
    const rows = this.#parents.get(link.table) ?? (isEmptied ? [] : await perform(readParents(this.connection, link)));
    this.#parents.set(link.table, rows);
    // The user's steps may assign the key.
    if (rows.length > 0 || !isRequired(target, link) || target.steps) return;
    const problem = `${link.keys.join(' and ')} of "${target.part}" must point to a row of "${this.#partOf(link.table)}", which has none`;
    throw new FakeError('UNSATISFIABLE', `${problem}; give that table to seed, with a count above 0`);
  }

  #partOf(table: Table): string {
    return this.#parts.get(table) as string;
  }

  /** Builds the tables whose counts are settled. The others stand in with the rows that they already hold. */
  async #build(): Promise<Rows> {
    const open = (): Dataset<Rows> =>
      datasetOf(
        [...this.#parts].map(([table, name]) => {
          const target = this.request.targets.find((other) => other.table === table);
          const count = target && this.#counts.get(target);
          if (!target || !count) return { table, name, existing: this.#parents.get(table) ?? [] };
          return { table, name, existing: this.#keys.get(table) ?? [], wanted: { target, count } };
        }),
        { optionals: 'typical', ...this.request.options, seed: this.#seed },
      );
    try {
      return open().build();
    } catch (error) {
      if (error instanceof FakeError && error.code === 'ASYNC_REQUIRED') return open().buildAsync();
      throw error;
    }
  }
}
