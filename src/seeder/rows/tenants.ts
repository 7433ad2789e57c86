import { nounOf } from '../../names/spelling.js';
import { columnOf, isRequired, type ForeignKey, type TableDescription, type TableId } from '../tables/description.js';

/** What the rows of other tables belong to. No structure tells a team from an author, so names must. */
const TENANT = /(?:^| )(tenant|team|org|organi[sz]ation|workspace|account|community|project|company|site|guild)$/;
const BARE_TENANT = /^(tenant|org|organi[sz]ation|workspace) id$/;

/** How the rows of a table reach their tenant. */
interface Route {
  /** The number of keys on the shortest way. It is 0 for the tenants' own table. */
  readonly depth: number;
  /** The keys that lead there, the most telling first. */
  readonly links: readonly ForeignKey[];
}

/** Which tables hold tenants, and how the others reach them. Tenants may nest, as projects do in teams. */
export class Tenants {
  readonly #routes = new Map<TableId, Map<TableId, Route>>();
  /** The keys that name another tenant than the row's own, such as `target_account_id`. */
  readonly #outward = new Set<ForeignKey>();

  constructor(tables: readonly TableDescription[]) {
    const tenants = new Set<TableId>();
    const byId = new Map(tables.map((table) => [table.table, table]));
    for (const table of tables)
      for (const link of table.foreignKeys)
        if (isPlain(table, link) || TENANT.test(nounOf(byId.get(link.table)?.name ?? ''))) tenants.add(link.table);
    for (const tenant of tenants) this.#routes.set(tenant, this.#routesTo(tenant, tables));
  }

  /** The tenants that a row shares with the parent that this key names. */
  sharedThrough(link: ForeignKey): TableId[] {
    const reached = [...this.#routes].filter(([, routes]) => routes.has(link.table)).map(([tenant]) => tenant);
    return reached.filter((tenant) => tenant !== link.table || !this.#outward.has(link));
  }

  routeOf(table: TableId, tenant: TableId): Route | undefined {
    return this.#routes.get(tenant)?.get(table);
  }

  routesOf(table: TableId): [tenant: TableId, route: Route][] {
    return [...this.#routes].flatMap(([tenant, routes]) =>
      routes.has(table) ? [[tenant, routes.get(table) as Route]] : [],
    );
  }

  #routesTo(tenant: TableId, tables: readonly TableDescription[]): Map<TableId, Route> {
    for (const table of tables) {
      const direct = table.foreignKeys.filter((link) => link.table === tenant);
      const own = direct.length === 1 ? direct[0] : direct.find((link) => isPlain(table, link));
      for (const link of direct) if (link !== own || table.table === tenant) this.#outward.add(link);
    }
    const routes = new Map<TableId, Route>([[tenant, { depth: 0, links: [] }]]);
    const leading = (table: TableDescription): ForeignKey[] =>
      table.foreignKeys.filter((link) => routes.has(link.table) && !(link.table === tenant && this.#outward.has(link)));
    for (let depth = 1; ; depth++) {
      const next = tables.filter((table) => !routes.has(table.table) && leading(table).length > 0);
      if (next.length === 0) break;
      for (const { table } of next) routes.set(table, { depth, links: [] });
    }
    for (const table of tables) {
      const depth = routes.get(table.table)?.depth;
      const cost = (link: ForeignKey): number =>
        (routes.get(link.table) as Route).depth * 2 + Number(!isRequired(table, link));
      // An optional key that leads no nearer, such as a user's last project, does not say where a row belongs.
      const isTelling = (link: ForeignKey): boolean =>
        isRequired(table, link) || (routes.get(link.table) as Route).depth < (depth ?? 0);
      if (depth)
        routes.set(table.table, {
          depth,
          links: leading(table)
            .filter(isTelling)
            .sort((a, b) => cost(a) - cost(b)),
        });
    }
    return routes;
  }
}

/** Whether the key is named for a tenant and nothing more, as `team_id` is. */
function isPlain(table: TableDescription, { keys }: ForeignKey): boolean {
  const role = nounOf(columnOf(table, keys[0] as string).name).replace(/ (id|uuid)$/, '');
  return keys.length === 1 && TENANT.exec(role)?.index === 0;
}

/** The columns that name a tenant which the database does not hold, such as one from a sign-in service. */
export function bareTenantKeys({ columns, foreignKeys, uniqueKeys }: TableDescription): string[] {
  const isKey = (key: string): boolean =>
    foreignKeys.some(({ keys }) => keys.length === 1 && keys[0] === key) ||
    uniqueKeys.some((keys) => keys.join() === key);
  return columns
    .filter(({ key, name, isGenerated }) => BARE_TENANT.test(nounOf(name)) && !isGenerated && !isKey(key))
    .map(({ key }) => key);
}
