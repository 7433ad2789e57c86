import type { CollectionBuilder } from '../../fluent/types/collection-builder.js';
import { Reference, type RowContext } from '../../plan/steps/reference.js';
import { contentKey, isEqual } from '../../values/equality.js';
import { once } from '../../values/memoize.js';
import type { Fields } from '../../values/records.js';
import type { Clause } from '../tables/checks.js';
import { failures } from '../tables/condition.js';
import { columnOf, isRequired, nullableKeys, theirs, type ForeignKey, type TableId } from '../tables/description.js';
import type { TakenKey } from './existing-rows.js';
import { checkedKeys, type Target } from './target.js';
import type { TenantPicks } from './tenant-picks.js';

/** The other parts of the dataset. */
export interface Parts {
  nameOf(table: TableId): string;
  /** The table's rows so far. They are all there once a table that must point to it is being built. */
  rowsOf(table: TableId): readonly Fields[];
  readonly tenants: TenantPicks | undefined;
}

/** Whether the row that is being made, `self`, may point to `parent`. */
type Condition = (parent: Fields, self: Fields) => boolean;

/** Adds the steps that follow a table's foreign keys. One column of each picks a row, and the others copy from it. */
export function withForeignKeys(
  rows: CollectionBuilder,
  target: Target,
  taken: readonly TakenKey[],
  parts: Parts,
): CollectionBuilder {
  const perPart = typeof target.count === 'object' ? target.count.part : undefined;
  const toPer = target.foreignKeys.filter(({ table }) => parts.nameOf(table) === perPart);
  const toOwnParent = toPer.find((link) => isRequired(target, link)) ?? toPer[0];
  // Keys may share columns, such as a tenant's id, and the first key to pick a row settles them.
  const isGiven = (link: ForeignKey): boolean => link.keys.every((key) => target.assigned.has(key));
  const rank = (link: ForeignKey): number =>
    link === toOwnParent ? 0 : isRequired(target, link) ? 1 : link.table === target.table ? 3 : 2;
  const depth = (link: ForeignKey): number =>
    isGiven(link) ? Number.MAX_SAFE_INTEGER : (parts.tenants?.depthOf(link) ?? 0);
  const links = target.foreignKeys.toSorted(
    (a, b) => rank(a) - rank(b) || b.keys.length - a.keys.length || depth(b) - depth(a),
  );
  // A check may ask for an optional parent, so the row's tenant should have one.
  const isWanted = (link: ForeignKey): boolean =>
    isRequired(target, link) ||
    (link.table !== target.table && checkedKeys(target).some((key) => link.keys.includes(key)));
  const isBlank = (link: ForeignKey): boolean =>
    link !== toOwnParent && link.keys.some((key) => columnOf(target, key).usual);

  const settled = new Set<string>();
  let builder = rows;
  for (const [at, link] of links.entries()) {
    const nullable = nullableKeys(target, link);
    // A table's first row has no earlier one from which to copy a required column.
    const isOwn = (key: string): boolean =>
      link.table === target.table && (theirs(link, key) === key || (nullable.length > 0 && !nullable.includes(key)));
    const shared = link.keys.filter((key) => settled.has(key) || isOwn(key));
    const open = link.keys.filter((key) => !shared.includes(key));
    const lead = open.findLast((key) => nullable.includes(key)) ?? open.at(-1);
    if (lead === undefined || isBlank(link)) continue;
    for (const key of open) settled.add(key);

    const before = links.filter((other, place) => other !== link && (place < at || (isGiven(other) && !isGiven(link))));
    const after = links.slice(at + 1).filter((later) => isWanted(later) && !before.includes(later));
    const tenancy =
      link === toOwnParent ? undefined : parts.tenants?.limitsFor(target, link, before, after, shared.length > 0);
    const among = tenancy?.among;
    const same = among ? [] : shared.filter((key) => theirs(link, key) === key);
    const conditions: Condition[] = [
      ...shared
        .filter((key) => !same.includes(key))
        .map(
          (key): Condition =>
            (parent, self) =>
              isEqual(parent[theirs(link, key)], self[key]),
        ),
      ...links
        .slice(at + 1)
        .filter((later) => isRequired(target, later))
        .flatMap((later) => leavesRowFor(later, link, open, parts)),
      ...taken
        .filter(({ keys }) => keys.some((key) => open.includes(key)) && keys.every((key) => settled.has(key)))
        .map((key) => avoids(key, link)),
      ...target.clauses
        .filter(
          ({ columns }) =>
            columns.some(({ key }) => open.includes(key)) && columns.every(({ key }) => settled.has(key)),
        )
        .flatMap((clause) => meets(clause, link)),
      ...(tenancy?.where ? [tenancy.where] : []),
    ];
    // A key that a later one must exceed, as in `low_id < high_id`, has to leave it a row.
    for (const later of links.slice(at + 1).filter((other) => isRequired(target, other)))
      for (const clause of target.clauses) conditions.push(...leavesChoiceFor(later, link, clause, parts));
    const where = (parent: unknown, { self }: RowContext): boolean =>
      conditions.every((passes) => passes(parent as Fields, self as Fields));
    // Under `per`, a reference is the row's own parent unless it has a `where`.
    const isPlain = toPer.includes(link) ? link === toOwnParent : conditions.length === 0;
    const reference = new Reference(
      parts.nameOf(link.table),
      [theirs(link, lead)],
      isPlain ? undefined : where,
      same,
      among && ((context) => among(context, (parent) => where(parent, context))),
    );
    builder = builder.assign(lead, reference);
    for (const key of open.filter((other) => other !== lead))
      builder = builder.assign(key, ({ rowOf }) => rowOf<Fields | undefined>(lead)?.[theirs(link, key)] ?? null);
  }
  return builder;
}

/** A task needs a member of its project's team, so it must pick a project whose team has one. */
function leavesRowFor(later: ForeignKey, link: ForeignKey, open: readonly string[], parts: Parts): Condition[] {
  const common = later.keys.filter((key) => open.includes(key));
  if (common.length === 0) return [];
  const contentOf = (row: Fields, through: ForeignKey): string =>
    contentKey(common.map((key) => row[theirs(through, key)]));
  const rows = parts.rowsOf(later.table);
  const offered = once(() => new Set(rows.map((row) => contentOf(row, later))));
  return [(parent) => offered().has(contentOf(parent, link))];
}

function leavesChoiceFor(later: ForeignKey, link: ForeignKey, clause: Clause, parts: Parts): Condition[] {
  const keys = clause.columns.map(({ key }) => key);
  const isBetween =
    keys.length === 2 && [link, later].every((one) => keys.filter((key) => one.keys.includes(key)).length === 1);
  return (isBetween ? meets(clause, later) : []).map((passes) => (parent) => {
    const [self, rows] = [joined(keys, link, parent, {}), parts.rowsOf(later.table)];
    return passes(rows.at(-1) ?? {}, self) || rows.some((row) => passes(row, self));
  });
}

function avoids({ keys, has }: TakenKey, link: ForeignKey): Condition {
  return (parent, self) => !has(joined(keys, link, parent, self));
}

/** A check between keys, such as `follower_id <> followed_id`, limits the last one to pick. */
function meets({ columns, condition }: Clause, link: ForeignKey): Condition[] {
  const keys = columns.map(({ key }) => key);
  return condition ? [(parent, self) => failures(condition, joined(keys, link, parent, self)).length === 0] : [];
}

/** What the row would hold under `keys` if it pointed to `parent`. */
function joined(keys: readonly string[], link: ForeignKey, parent: Fields, self: Fields): Fields {
  return Object.fromEntries(keys.map((key) => [key, link.keys.includes(key) ? parent[theirs(link, key)] : self[key]]));
}
