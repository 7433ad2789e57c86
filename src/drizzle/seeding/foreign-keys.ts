import type { Table } from 'drizzle-orm';
import { ref } from '../../fluent/dataset.js';
import type { CollectionBuilder } from '../../fluent/types/collection-builder.js';
import { contentKey, isEqual } from '../../values/equality.js';
import { once } from '../../values/memoize.js';
import type { Fields } from '../../values/records.js';
import type { ForeignKey } from '../tables/description.js';
import type { TakenKey } from './existing-rows.js';
import type { Target } from './read-request.js';

/** The other parts of the dataset. */
export interface Parts {
  nameOf(table: Table): string;
  /** The table's rows, which are all there once a table that must point to it is being built. */
  rowsOf(table: Table): readonly Fields[];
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
  const rank = (link: ForeignKey): number =>
    link === toOwnParent ? 0 : isRequired(target, link) ? 1 : link.table === target.table ? 3 : 2;
  const links = target.foreignKeys.toSorted((a, b) => rank(a) - rank(b) || b.keys.length - a.keys.length);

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
    if (lead === undefined) continue;
    for (const key of open) settled.add(key);

    const same = shared.filter((key) => theirs(link, key) === key);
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
    ];
    const where = (parent: Fields, { self }: { self: Fields }): boolean =>
      conditions.every((passes) => passes(parent, self));
    // Under `per`, a reference is the row's own parent unless it has a `where`.
    const isPlain = toPer.includes(link) ? link === toOwnParent : conditions.length === 0;
    const limits = { same: same.length > 0 ? same : undefined, where: isPlain ? undefined : where };
    builder = builder.assign(lead, ref(parts.nameOf(link.table), theirs(link, lead), limits));
    for (const key of open.filter((other) => other !== lead))
      builder = builder.assign(key, ({ rowOf }) => rowOf<Fields | undefined>(lead)?.[theirs(link, key)] ?? null);
  }
  return builder;
}

export function nullableKeys({ columns }: Target, { keys }: ForeignKey): string[] {
  return keys.filter((key) => columns.some((column) => column.key === key && column.isNullable));
}

/** Whether the key needs a row of another table. */
export function isRequired(target: Target, link: ForeignKey): boolean {
  return link.table !== target.table && nullableKeys(target, link).length === 0;
}

/** The parent's column that `key` points to. */
function theirs({ keys, foreignKeys }: ForeignKey, key: string): string {
  return foreignKeys[keys.indexOf(key)] as string;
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

function avoids({ keys, has }: TakenKey, link: ForeignKey): Condition {
  return (parent, self) =>
    !has(Object.fromEntries(keys.map((key) => [key, link.keys.includes(key) ? parent[theirs(link, key)] : self[key]])));
}
