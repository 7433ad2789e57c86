import type { CollectionBuilder } from '../../fluent/types/collection-builder.js';
import type { Connection, Work } from '../sql/connection.js';
import { drawDefaults } from '../sql/judge.js';
import { opaqueDefaultOf } from '../tables/defaults.js';
import { linkedKeys } from '../tables/description.js';
import { checkedKeys, type Target } from './target.js';
import { unknownColumns } from './unmet-needs.js';

/** The columns that the database fills better than the seeder can. */
export interface Defaults {
  readonly left: readonly string[];
  /** Keys that other rows need before the insert, so their defaults are worked out ahead. */
  readonly drawn: ReadonlyMap<string, readonly unknown[]>;
}

/** `count` is the number of rows, if that is known. */
export function* defaultsOf(connection: Connection, target: Target, count: number | undefined): Work<Defaults> {
  const unknown = unknownColumns(target);
  const left = unknown.filter((column) => column.default || column.makeDefault).map(({ key }) => key);
  const drawn = new Map<string, unknown[]>();
  const checked = checkedKeys(target);
  const decided = [...left, ...linkedKeys(target), ...target.assigned];
  for (const column of target.isRefined ? [] : target.columns) {
    const { key, type } = column;
    const sql = column.isGenerated || decided.includes(key) ? undefined : opaqueDefaultOf(column);
    const isDrawn = checked.includes(key) || target.uniqueKeys.flat().includes(key);
    if (!sql || (isDrawn && (type.mode !== 'string' || !/text|char/.test(type.sql) || count === undefined))) continue;
    // A default that fails here or gives null, such as the signed-in user, is of no use.
    const values = yield* drawDefaults(connection, sql, isDrawn ? (count as number) : 1);
    if (values && !isDrawn) left.push(key);
    else if (values && new Set(values).size === count) drawn.set(key, values.map(String));
  }
  return { left, drawn };
}

export function hasOpaqueDefaults({ columns }: Target): boolean {
  return columns.some(opaqueDefaultOf);
}

export function withDefaults(rows: CollectionBuilder, { left, drawn }: Defaults): CollectionBuilder {
  let builder = left.reduce((chain, key) => chain.ignore(key), rows);
  for (const [key, values] of drawn) builder = builder.assign(key, ({ position }) => values[position - 1]);
  return builder;
}
