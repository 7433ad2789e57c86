import { FakeError } from '../../errors/fake-error.js';
import { Fake } from '../../fluent/fake.js';
import type { CollectionBuilder } from '../../fluent/types/collection-builder.js';
import type { FakeOptions } from '../../fluent/types/options.js';
import type { Fields } from '../../values/records.js';
import { perform, type Connection } from '../sql/connection.js';
import { columnOf, type TableDescription, type TableId } from '../tables/description.js';
import { Counts } from './counts.js';
import { defaultsOf, hasOpaqueDefaults, withDefaults, type Defaults } from './database-defaults.js';
import type { Request } from './read-request.js';
import { Repair } from './repair.js';
import { sharedValue } from './shared-value.js';
import { datasetOf, type TablePart, type Tenancy } from './table-dataset.js';
import type { Target } from './target.js';
import { bareTenantKeys, Tenants } from './tenants.js';
import { refuseIfUnmet, unmetColumns, unmetNeeds } from './unmet-needs.js';

type Rows = Map<TableId, Fields[]>;

/** The failures that another way to spread rows over tenants may avoid. */
const TENANCY_FAILURES = /^(UNSATISFIABLE|UNIQUE_EXHAUSTED|SEARCH_EXHAUSTED|CYCLE|INVALID_ASSIGNMENT)$/;

/** Makes the rows that a request asks for. It reads the database and asks it about checks, but writes nothing. */
export class RowMaker {
  readonly #parts = new Map<TableId, string>();
  readonly #counts: Counts;
  readonly #options: FakeOptions;
  readonly #defaults = new Map<Target, Defaults>();
  readonly #repairs = new Map<Target, ReadonlyMap<number, Fields>>();
  /** The ways left to spread rows over tenants. The last lets the user's own steps and counts cross them. */
  readonly #tenancies: (Tenancy | undefined)[];
  readonly #needs: string[];
  /** Why the last way to keep rows within tenants was given up. */
  #tenancyFailure: FakeError | undefined;

  constructor(
    private readonly request: Request,
    private readonly connection: Connection,
  ) {
    const tables: TableDescription[] = [...request.targets];
    for (const { table, part } of request.targets) this.#parts.set(table, part);
    for (const { foreignKeys } of tables)
      for (const parent of foreignKeys.map(({ table }) => table)) {
        if (this.#parts.has(parent)) continue;
        let { name } = tables[tables.push(request.describe(parent)) - 1] as TableDescription;
        while ([...this.#parts.values()].includes(name)) name = `_${name}`;
        this.#parts.set(parent, name);
      }
    const tenants = new Tenants(tables);
    const hasTenants = tables.some((table) => tenants.routesOf(table.table).length + bareTenantKeys(table).length > 0);
    this.#tenancies = hasTenants ? [{ tenants, isSingle: false }, { tenants, isSingle: true }, undefined] : [undefined];
    this.#options = { optionals: 'typical', ...request.options, seed: Fake(true, { seed: request.options.seed }).seed };
    this.#counts = new Counts(request, connection, tenants, () => this.#build());
    // A rule may fill a column that nothing else can, which only a build tells.
    const filled = request.options.modules ? [] : request.targets.filter(({ count = request.count }) => count !== 0);
    this.#needs = filled.flatMap((target) => unmetNeeds(target));
  }

  /** The new rows of each table, in an order in which they can be inserted. */
  async make(): Promise<Map<Target, Fields[]>> {
    const { targets } = this.request;
    for (const target of targets) await this.#counts.settle(target);
    let rows = await this.#build();
    const order = [...rows.keys()].flatMap((table) => targets.filter((target) => target.table === table));
    for (const target of order) if (await this.#repair(target, rows)) rows = await this.#build();
    refuseIfUnmet(this.#needs);
    if (this.#tenancyFailure && !this.#tenancies[0])
      this.request.onWarning(
        `links may cross tenants, since the rows do not fit within them (${this.#tenancyFailure.message})`,
      );
    return new Map(
      order.map((target) => [target, this.#counts.counts.get(target) === 0 ? [] : (rows.get(target.table) ?? [])]),
    );
  }

  /** Mends the table's rows in place. The result tells whether other rows may have copied what changed. */
  async #repair(target: Target, rows: Rows): Promise<boolean> {
    if (!this.#counts.counts.get(target) || target.clauses.every(({ condition }) => condition)) return false;
    const [own = [], existing = []] = [rows.get(target.table), this.#counts.keys.get(target.table)];
    const { changes, needs } = await this.connection.inTransaction((transaction) =>
      new Repair(transaction, target, own, existing, this.#options).run(target.assigned),
    );
    this.#repairs.set(target, changes);
    this.#needs.push(...needs);
    const changed = new Set([...changes.values()].flatMap(Object.keys));
    return this.request.targets.some(({ foreignKeys, steps }) =>
      foreignKeys.some(
        (link) =>
          link.table === target.table && (steps ? changed.size > 0 : link.foreignKeys.some((key) => changed.has(key))),
      ),
    );
  }

  /** Builds the tables whose counts are settled. The others stand in with the rows that they already hold. */
  async #build(): Promise<Rows> {
    await this.#readDefaults();
    const cut = new Map<Target, number>();
    for (;;) {
      const made: Rows = new Map();
      try {
        const built = await this.#buildOnce(made);
        const tables = new Map([...this.#parts].map(([table, name]) => [name, table]));
        return new Map(Object.entries(built).map(([name, rows]) => [tables.get(name) as TableId, rows]));
      } catch (error) {
        if (!(error instanceof FakeError)) throw error;
        if (error.code === 'UNIQUE_EXHAUSTED' && this.#cutShort(made, cut)) continue;
        if (!TENANCY_FAILURES.test(error.code) || this.#tenancies.length === 1) throw error;
        this.#tenancies.shift();
        this.#tenancyFailure = error;
        for (const [target, count] of cut) this.#counts.counts.set(target, count);
        cut.clear();
      }
    }
  }

  /** Keys that depend on each other may allow fewer rows than their counts suggest. The table gets those that fitted. */
  #cutShort(made: Rows, cut: Map<Target, number>): boolean {
    for (const [target, count] of this.#counts.counts) {
      const fitted = made.get(target.table)?.length ?? 0;
      if (target.count !== undefined || target.steps || fitted === 0 || fitted >= (count as number)) continue;
      if (!cut.has(target)) cut.set(target, count as number);
      this.#counts.counts.set(target, fitted);
      return true;
    }
    return false;
  }

  async #buildOnce(made: Rows): Promise<Record<string, Fields[]>> {
    const parts = [...this.#parts].map(([table, name]) => this.#partOf(table, name));
    const open = (): ReturnType<typeof datasetOf> => datasetOf(parts, this.#options, this.#tenancies[0], made);
    try {
      return open().build() as Record<string, Fields[]>;
    } catch (error) {
      if (error instanceof FakeError && error.code === 'ASYNC_REQUIRED')
        return (await open().buildAsync()) as Record<string, Fields[]>;
      throw error;
    }
  }

  #partOf(table: TableId, name: string): TablePart {
    const { counts, keys, parents } = this.#counts;
    const target = this.request.targets.find((other) => other.table === table);
    const count = target && counts.get(target);
    if (!target || !count) return { table, name, existing: parents.get(table) ?? [] };
    const prepare = (rows: CollectionBuilder): CollectionBuilder => {
      // The build goes on without what the user must assign, to find the checks that need settings too.
      const missing = this.#needs.length > 0 ? unmetColumns(target) : [];
      const bare = this.#tenancies[0] ? bareTenantKeys(target) : [];
      const { left, drawn } = this.#defaults.get(target) as Defaults;
      return bare.reduce(
        (chain, key) => chain.assign(key, sharedValue(target, columnOf(target, key), this.#options)),
        withDefaults(rows, { left: [...left, ...missing], drawn }),
      );
    };
    const repairs = this.#repairs.get(target) ?? new Map<number, Fields>();
    return { table, name, existing: keys.get(table) ?? [], wanted: { target, count, prepare, repairs } };
  }

  async #readDefaults(): Promise<void> {
    for (const [target, count] of this.#counts.counts) {
      if (count === 0 || this.#defaults.has(target)) continue;
      const read = (connection: Connection): ReturnType<typeof defaultsOf> =>
        defaultsOf(connection, target, typeof count === 'number' ? count : undefined);
      this.#defaults.set(
        target,
        await (hasOpaqueDefaults(target) ? this.connection.inTransaction(read) : perform(read(this.connection))),
      );
    }
  }
}
