import type { Per } from '../../collections/per.js';
import { FakeError } from '../../errors/fake-error.js';
import type { Fields } from '../../values/records.js';
import type { Connection } from '../sql/connection.js';
import { isRequired, type ForeignKey, type TableId } from '../tables/description.js';
import { capacityBelow, type Capacity } from './capacity.js';
import { readKeys, readParents } from './existing-rows.js';
import type { Request } from './read-request.js';
import type { Target } from './target.js';
import type { Tenants } from './tenants.js';

type Rows = ReadonlyMap<TableId, readonly Fields[]>;

/** Works out how many rows each table gets beside those that it holds. */
export class Counts {
  readonly counts = new Map<Target, number | Per>();
  /** The keys of the existing rows of each table that gets new ones. */
  readonly keys = new Map<TableId, Fields[]>();
  /** The existing rows of each table that gets no new ones, but that others point to. */
  readonly parents = new Map<TableId, Fields[]>();
  readonly #counting = new Set<Target>();

  /** `build` makes the rows of the tables whose counts are settled so far. */
  constructor(
    private readonly request: Request,
    private readonly connection: Connection,
    private readonly tenants: Tenants,
    private readonly build: () => Promise<Rows>,
  ) {}

  /** Settles the counts of the table's parents, and then its own. */
  async settle(target: Target): Promise<void> {
    if (this.#counting.has(target)) return;
    this.#counting.add(target);
    const wanted = target.count ?? this.request.count;
    const isParent = ({ table, part }: Target): boolean =>
      target.foreignKeys.some((link) => link.table === table) || (typeof wanted === 'object' && wanted.part === part);
    for (const parent of this.request.targets.filter(isParent)) await this.settle(parent);
    if (wanted !== 0) {
      if (!this.request.reset)
        this.keys.set(target.table, await this.connection.read((reader) => readKeys(reader, target)));
      for (const link of target.foreignKeys) await this.#findParents(target, link);
    }
    this.counts.set(target, typeof wanted === 'number' && wanted > 0 ? await this.#fitted(target, wanted) : wanted);
  }

  /** As many of the wanted rows as the table's unique keys allow. */
  async #fitted(target: Target, wanted: number): Promise<number> {
    const capacityWith = (trial?: Rows): Capacity | undefined =>
      capacityBelow(wanted, target, this.keys.get(target.table) ?? [], {
        countOf: (table) => this.#sizeOf(table) ?? trial?.get(table)?.length ?? 1,
        areNew: (table) => !this.parents.has(table),
      });
    // Only a build tells how many rows `per` gives, so there is one if that could matter.
    const isOpen = target.foreignKeys.some(({ table }) => this.#sizeOf(table) === undefined);
    const capacity = capacityWith(isOpen && capacityWith() ? await this.build() : undefined);
    if (!capacity || target.count === undefined) return capacity?.rows ?? wanted;
    const reason = `its unique key on ${capacity.keys.join(' and ')} allows only ${capacity.rows}`;
    throw new FakeError(
      'UNIQUE_EXHAUSTED',
      `"${target.part}" cannot take ${wanted} rows, as ${reason}; ask for fewer, or for more of what the key is made of`,
    );
  }

  /** How many rows a foreign key to the table can choose from. It is undefined under `per`. */
  #sizeOf(table: TableId): number | undefined {
    const target = this.request.targets.find((other) => other.table === table);
    const count =
      this.parents.get(table)?.length ?? (target && (this.counts.get(target) ?? target.count)) ?? this.request.count;
    return typeof count === 'number' ? count : undefined;
  }

  async #findParents(target: Target, link: ForeignKey): Promise<void> {
    const rows = await this.#readIfUnfilled(link);
    // The user's steps may assign the key.
    if (rows?.length !== 0 || !isRequired(target, link) || target.steps) return;
    const parent =
      this.request.targets.find(({ table }) => table === link.table)?.part ?? this.request.describe(link.table).name;
    const problem = `${link.keys.join(' and ')} of "${target.part}" must point to a row of "${parent}", which has none`;
    throw new FakeError('UNSATISFIABLE', `${problem}; give that table to seed, with a count above 0`);
  }

  /** Reads the rows of a parent table that gets no new ones, and of those that lead on to its tenants. */
  async #readIfUnfilled({ table, foreignKeys }: ForeignKey): Promise<Fields[] | undefined> {
    const parent = this.request.targets.find((target) => target.table === table);
    if (parent && this.counts.get(parent) !== 0) return undefined;
    if (this.parents.has(table)) return this.parents.get(table);
    const isEmptied = parent && this.request.reset;
    const rows = isEmptied
      ? []
      : await this.connection.read((reader) => readParents(reader, this.request.describe(table), foreignKeys));
    this.parents.set(table, rows);
    for (const [, { links }] of this.tenants.routesOf(table))
      for (const link of links) await this.#readIfUnfilled(link);
    return rows;
  }
}
