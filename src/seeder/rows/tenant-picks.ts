import type { RowContext } from '../../plan/steps/reference.js';
import { contentKey } from '../../values/equality.js';
import type { Fields } from '../../values/records.js';
import { theirs, type ForeignKey, type TableDescription, type TableId } from '../tables/description.js';
import type { Tenants } from './tenants.js';

/** For each tenant table, the row that something belongs to. */
type Home = Map<TableId, Fields>;

/** What the rows of a parent table offer to one key. */
interface Offer {
  read: number;
  readonly rows: Fields[];
  readonly byKey: Map<string, Fields>;
  /** The indexes of `rows`, by tenant table and tenant. Those without a tenant are under `undefined`. */
  readonly groups: Map<TableId, Map<Fields | undefined, number[]>>;
}

export interface Limits {
  /** `passes` is the whole test of a parent, so that none is preferred which the row could not take. */
  readonly among?: (context: RowContext, passes: (parent: Fields) => boolean) => readonly number[] | undefined;
  readonly where?: (parent: Fields, self: Fields) => boolean;
}

/** These first rows of every table share one home, so that a row which needs several parents can always find them. */
const ANCHORS = 2;
/** A unique key may rule out the preferred parents, so a row stops preferring them after this many picks. */
const PATIENCE = 6;

/** Keeps the parents that one build picks for a row within one tenant. */
export class TenantPicks {
  readonly #offers = new Map<ForeignKey, Offer>();
  readonly #ownLinks = new Map<TableId, ForeignKey>();
  readonly #homes = new WeakMap<Fields, Home>();

  /** With `isSingle`, all rows prefer one tenant, which leaves the most pairs for a junction table. */
  constructor(
    private readonly tenants: Tenants,
    private readonly rowsOf: (table: TableId) => readonly Fields[],
    private readonly isSingle: boolean,
  ) {}

  /** How much the key says of a row's home. The key that says most should pick first. */
  depthOf(link: ForeignKey): number {
    const depths = this.tenants
      .sharedThrough(link)
      .map((tenant) => this.tenants.routeOf(link.table, tenant)?.depth ?? 0);
    return depths.reduce((sum, depth) => sum + depth + 1, 0);
  }

  /** `before` are the row's keys that are settled first, and `after` the required ones that follow. */
  limitsFor(
    table: TableDescription,
    link: ForeignKey,
    before: readonly ForeignKey[],
    after: readonly ForeignKey[],
    sharesColumns: boolean,
  ): Limits {
    const shared = this.tenants.sharedThrough(link);
    if (shared.length === 0) return {};
    const overlaps = (other: ForeignKey): boolean =>
      this.tenants.sharedThrough(other).some((tenant) => shared.includes(tenant));
    const [sources, dependants] = [before.filter(overlaps), after.filter(overlaps)];
    const homeOf = (self: Fields): Home => {
      const home: Home = new Map();
      const own = shared.includes(table.table) ? this.#ownRow(table, self) : undefined;
      if (own) home.set(table.table, own);
      for (const source of sources) this.#join(home, source, this.#parentOf(source, self));
      return home;
    };
    const where = (parent: Fields, self: Fields): boolean => {
      const home = homeOf(self);
      if (!this.#suits(home, link, parent)) return false;
      this.#join(home, link, parent);
      return dependants.every((later) => this.#hasParent(home, later));
    };
    const isLimited = sources.length + dependants.length > 0 || shared.includes(table.table);
    // A column that the row shares with its parent has an index of its own.
    if (sharesColumns) return isLimited ? { where } : {};

    let [current, picks] = [0, 0];
    const among: Limits['among'] = ({ self }, passes) => {
      const position = this.rowsOf(table.table).length;
      picks = position === current ? picks + 1 : 1;
      current = position;
      const home = homeOf(self as Fields);
      const pool = this.#poolOf(home, link);
      const { rows } = this.#offerOf(link);
      const isAnchor = position < ANCHORS || (this.isSingle && shared.includes(link.table));
      // Few tenants with many rows each are of more use to an application than many with one.
      const most = isAnchor
        ? 1
        : shared.includes(link.table)
          ? Math.ceil(Math.sqrt(pool?.length ?? rows.length) / 1.5)
          : 0;
      if (most === 0 || (picks > PATIENCE && !this.isSingle) || picks > 3 * PATIENCE) return pool;
      const first = pool?.slice(0, most) ?? rows.slice(0, most).map((_, at) => at);
      const isOpen = first.some((at) => passes(rows[at] as Fields));
      return isOpen && (position === 0 || !isOneToOne(table, link)) ? first : pool;
    };
    return isLimited ? { among, where } : { among };
  }

  /** A tenant whose key is filled in afterwards is seen through a stand-in, so it is looked up by its own key. */
  #ownRow(table: TableDescription, self: Fields): Fields | undefined {
    const link = this.#ownLinks.get(table.table) ?? {
      table: table.table,
      keys: table.primaryKey,
      foreignKeys: table.primaryKey,
    };
    this.#ownLinks.set(table.table, link);
    return this.#parentOf(link, self);
  }

  #hasParent(home: Home, link: ForeignKey): boolean {
    const { rows } = this.#offerOf(link);
    // A table that has no rows yet is one in a cycle, whose key is filled in later.
    if (rows.length === 0) return true;
    return this.#poolOf(home, link)?.some((at) => this.#suits(home, link, rows[at] as Fields)) ?? true;
  }

  /** The shortest list that holds the parents in this home. It is undefined if any parent will do. */
  #poolOf(home: Home, link: ForeignKey): readonly number[] | undefined {
    const pools = [...this.#offerOf(link).groups]
      .filter(([tenant]) => home.has(tenant))
      .map(([tenant, groups]) => groups.get(home.get(tenant)) ?? groups.get(undefined) ?? []);
    return pools.sort((a, b) => a.length - b.length)[0];
  }

  #suits(home: Home, link: ForeignKey, parent: Fields): boolean {
    const theirHome = this.#homeOf(link.table, parent);
    for (const tenant of this.#offerOf(link).groups.keys())
      if (home.has(tenant) && theirHome.has(tenant) && home.get(tenant) !== theirHome.get(tenant)) return false;
    return true;
  }

  #join(home: Home, link: ForeignKey, parent: Fields | undefined): void {
    if (!parent) return;
    const { groups } = this.#offerOf(link);
    for (const [tenant, row] of this.#homeOf(link.table, parent))
      if (groups.has(tenant) && !home.has(tenant)) home.set(tenant, row);
  }

  #homeOf(table: TableId, row: Fields): Home {
    let home = this.#homes.get(row);
    if (home) return home;
    this.#homes.set(row, (home = new Map()));
    for (const [tenant, { depth, links }] of this.tenants.routesOf(table)) {
      if (depth === 0) home.set(tenant, row);
      for (const link of links) {
        const parent = home.has(tenant) ? undefined : this.#parentOf(link, row);
        const found = parent && this.#homeOf(link.table, parent).get(tenant);
        if (found) home.set(tenant, found);
      }
    }
    return home;
  }

  #parentOf(link: ForeignKey, row: Fields): Fields | undefined {
    return this.#offerOf(link).byKey.get(keyIn(row, link.keys));
  }

  /** Catches up with the rows that were made since the last call. */
  #offerOf(link: ForeignKey): Offer {
    let offer = this.#offers.get(link);
    if (!offer) {
      const groups = new Map(this.tenants.sharedThrough(link).map((tenant) => [tenant, new Map()]));
      this.#offers.set(link, (offer = { read: 0, rows: [], byKey: new Map(), groups }));
    }
    for (const made = this.rowsOf(link.table); offer.read < made.length;) {
      const row = made[offer.read++] as Fields;
      // A dataset offers no key that is null, and the indexes here must match its own.
      if (link.keys.every((key) => row[theirs(link, key)] === null)) continue;
      const at = offer.rows.push(row) - 1;
      offer.byKey.set(keyIn(row, link.foreignKeys), row);
      for (const [tenant, groups] of offer.groups) {
        const owner = this.#homeOf(link.table, row).get(tenant);
        if (groups.has(owner)) groups.get(owner)?.push(at);
        else groups.set(owner, [at]);
      }
    }
    return offer;
  }
}

function keyIn(row: Fields, keys: readonly string[]): string {
  return keys.map((key) => contentKey(row[key])).join();
}

function isOneToOne({ uniqueKeys }: TableDescription, link: ForeignKey): boolean {
  return uniqueKeys.some((keys) => keys.every((key) => link.keys.includes(key)));
}
