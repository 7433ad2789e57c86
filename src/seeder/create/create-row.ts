import { FakeError } from '../../errors/fake-error.js';
import { plainName } from '../../names/spelling.js';
import type { Fields } from '../../values/records.js';
import { needs } from '../rows/cycles.js';
import { readParent, readParents } from '../rows/existing-rows.js';
import { checkedKeys, type Target } from '../rows/target.js';
import { bareTenantKeys } from '../rows/tenants.js';
import type { Connection, Work } from '../sql/connection.js';
import { withKeysWaiting } from '../sql/waiting-keys.js';
import { columnOf, isRequired, nullableKeys, theirs, type ForeignKey, type TableId } from '../tables/description.js';
import type { Family } from './family.js';
import { insertRow, keysAhead, nullableValues } from './insert-row.js';

/** Inserts one row and the parents that it needs, in one transaction, and gives the row as it is stored. */
export function createRow(connection: Connection, family: Family, overrides: Fields): Promise<Fields> {
  return connection.inTransaction((transaction) => new Creation(transaction, family).row(family.root, overrides, true));
}

class Creation {
  /** The row of each tenant table that everything made here belongs to. */
  #home = new Map<TableId, Fields>();
  /** The values of tenant columns that have no table, by their plain names. */
  readonly #bare = new Map<string, unknown>();
  /** The rows that wait for their parents, which a cycle leads back to. */
  readonly #open = new Map<TableId, Fields>();

  constructor(
    private readonly connection: Connection,
    private readonly family: Family,
  ) {}

  /** A check may ask for an optional parent, so the row is tried with none of them, with each, and with all. */
  *row(target: Target, given: Fields, isResult: boolean, referred: readonly string[] = []): Work<Fields> {
    // A child cannot point to a key that is null.
    const needed = target.foreignKeys.filter(({ keys }) => keys.some((key) => referred.includes(key)));
    const checked = checkedKeys(target);
    const optional = target.foreignKeys.filter(
      (link) =>
        !this.#open.has(link.table) &&
        link.table !== target.table &&
        nullableKeys(target, link).some((key) => checked.includes(key) && !(key in given)),
    );
    if (optional.length === 0) return yield* this.#withParents(target, given, needed, isResult);
    const home = this.#home;
    let failure: FakeError | undefined;
    for (const wanted of [[], ...optional.map((link) => [link]), optional]) {
      this.#home = new Map(home);
      try {
        return yield* this.connection.inSavepoint(this.#withParents(target, given, [...needed, ...wanted], isResult));
      } catch (error) {
        if (!(error instanceof FakeError)) throw error;
        failure ??= error;
      }
    }
    throw failure;
  }

  *#withParents(target: Target, given: Fields, wanted: readonly ForeignKey[], isResult: boolean): Work<Fields> {
    const values = { ...given };
    const isNeeded = (link: ForeignKey): boolean => wanted.includes(link) || nullableKeys(target, link).length === 0;
    const isGiven = (link: ForeignKey): boolean => link.keys.every((key) => key in values);
    const links = target.foreignKeys.toSorted((a, b) => b.keys.length - a.keys.length);
    yield* this.#adopt(target, values);

    const describe = (id: TableId): Target | undefined => this.family.targets.get(id);
    const circling = links.filter(
      (link) => isNeeded(link) && !isGiven(link) && needs(describe, link.table, target.table),
    );
    const isFirst = circling.length > 0 && !this.#open.has(target.table);
    if (isFirst) this.#open.set(target.table, Object.assign(values, yield* keysAhead(this.connection, target, values)));
    const work = this.#insert(target, values, links, isNeeded, isResult);
    const mustWait = circling.some((link) => isRequired(target, link)) && this.#open.size === 1 && isFirst;
    try {
      return yield* mustWait ? withKeysWaiting(this.connection, work) : work;
    } finally {
      if (isFirst) this.#open.delete(target.table);
    }
  }

  *#insert(
    target: Target,
    values: Fields,
    links: readonly ForeignKey[],
    isNeeded: (link: ForeignKey) => boolean,
    isResult: boolean,
  ): Work<Fields> {
    const given = new Set(Object.keys(values));
    for (const link of links.filter(isNeeded)) {
      if (link.keys.every((key) => given.has(key))) continue;
      const parent = yield* this.#parent(link, values);
      for (const key of link.keys) values[key] ??= parent[theirs(link, key)];
    }
    const checked = checkedKeys(target);
    for (const link of links) {
      const isChecked = checked.some((key) => link.keys.includes(key));
      const tenant = this.#isToHome(link) && !isChecked ? this.#home.get(link.table) : undefined;
      for (const key of nullableKeys(target, link))
        if (!(key in values)) values[key] = tenant?.[theirs(link, key)] ?? null;
    }
    for (const key of bareTenantKeys(target)) {
      const name = plainName(columnOf(target, key).name);
      if (!(key in values) && this.#bare.has(name)) values[key] = this.#bare.get(name);
    }
    const row = yield* insertRow(this.connection, target, values, isResult);
    this.#noteBare(target, row);
    return row;
  }

  /** The parent for a key, some of whose columns may be settled. */
  *#parent(link: ForeignKey, values: Fields): Work<Fields> {
    const known = this.#open.get(link.table) ?? (this.#isToHome(link) ? this.#home.get(link.table) : undefined);
    if (known) return known;
    const settled = link.keys.filter((key) => key in values);
    const found = settled.length === link.keys.length ? yield* this.#find(link, values) : undefined;
    const parentValues = Object.fromEntries(settled.map((key) => [theirs(link, key), values[key]]));
    const target = this.#targetOf(link);
    if (target.isReadOnly) return found ?? (yield* this.#existing(target, link));
    const parent =
      found ??
      (yield* this.row(
        target,
        { ...nullableValues(target, link.foreignKeys), ...parentValues },
        false,
        link.foreignKeys,
      ));
    if (this.#isToHome(link)) this.#home.set(link.table, parent);
    return parent;
  }

  *#existing(target: Target, link: ForeignKey): Work<Fields> {
    const [row] = yield* readParents(this.connection, target, link.foreignKeys);
    if (row) return row;
    throw new FakeError(
      'UNSATISFIABLE',
      `${link.keys.join(' and ')} must point to a row of "${target.name}", which records migrations and has none`,
    );
  }

  /** Takes on the tenants of the parents that a row already names. */
  *#adopt(target: Target, row: Fields, seen = new Set<ForeignKey>()): Work {
    this.#noteBare(target, row);
    for (const link of target.foreignKeys) {
      const leadsToNewTenant = this.family.tenants.sharedThrough(link).some((tenant) => !this.#home.has(tenant));
      if (seen.has(link) || !(leadsToNewTenant || bareTenantKeys(this.#targetOf(link)).length > 0)) continue;
      const parent = link.keys.every((key) => row[key] != null) ? yield* this.#find(link, row) : undefined;
      if (!parent) continue;
      if (this.#isToHome(link) && !this.#home.has(link.table)) this.#home.set(link.table, parent);
      yield* this.#adopt(this.#targetOf(link), parent, seen.add(link));
    }
  }

  #noteBare(target: Target, row: Fields): void {
    for (const key of bareTenantKeys(target)) {
      const name = plainName(columnOf(target, key).name);
      if (row[key] != null && !this.#bare.has(name)) this.#bare.set(name, row[key]);
    }
  }

  #find(link: ForeignKey, row: Fields): Work<Fields | undefined> {
    return readParent(this.connection, this.#targetOf(link), link, row);
  }

  #isToHome(link: ForeignKey): boolean {
    return this.family.tenants.sharedThrough(link).includes(link.table);
  }

  #targetOf({ table }: ForeignKey): Target {
    return this.family.targets.get(table) as Target;
  }
}
