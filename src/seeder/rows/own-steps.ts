import { FakeError } from '../../errors/fake-error.js';
import { Fake } from '../../fluent/fake.js';
import type { CollectionBuilder } from '../../fluent/types/collection-builder.js';
import type { FakeOptions } from '../../fluent/types/options.js';
import { plainName } from '../../names/spelling.js';
import type { Connection, Work } from '../sql/connection.js';
import { drawDefaults } from '../sql/judge.js';
import { typeOfColumn } from '../tables/column-types.js';
import { opaqueDefaultOf } from '../tables/defaults.js';
import { columnOf, linkedKeys, type ColumnDescription } from '../tables/description.js';
import { tableSchema } from '../tables/table-schema.js';
import type { Target } from './target.js';

/** The columns that the database fills better than the seeder can. */
export interface Defaults {
  readonly left: readonly string[];
  /** Keys that other rows need before the insert, so their defaults are worked out ahead. */
  readonly drawn: ReadonlyMap<string, readonly unknown[]>;
}

function unknownColumns(target: Target): ColumnDescription[] {
  const linked = linkedKeys(target);
  return target.columns.filter(
    (column) => !column.isGenerated && !linked.includes(column.key) && !typeOfColumn(column, target.dialect),
  );
}

/** The columns that the user must assign, since nothing else can fill them. */
export function unmetColumns(target: Target): string[] {
  return (target.isRefined ? [] : unknownColumns(target))
    .filter(
      (column) => !column.isNullable && !column.default && !column.makeDefault && !target.assigned.has(column.key),
    )
    .map(({ key }) => key);
}

export function unmetNeeds(target: Target): string[] {
  return unmetColumns(target).map(
    (key) => `in "${target.part}", the type "${columnOf(target, key).type.sql}" is not known; assign "${key}"`,
  );
}

export function refuseIfUnmet(needs: readonly string[]): void {
  if (needs.length === 0) return;
  throw new FakeError(
    'INVALID_SCHEMA',
    needs.length === 1 ? needs.join() : `${needs.length} settings are needed:\n- ${needs.join('\n- ')}`,
  );
}

/** `count` is the number of rows, if that is known. */
export function* defaultsOf(connection: Connection, target: Target, count: number | undefined): Work<Defaults> {
  const unknown = target.isRefined ? [] : unknownColumns(target);
  const left = unknown.filter((column) => column.default || column.makeDefault).map(({ key }) => key);
  const drawn = new Map<string, unknown[]>();
  const checked = target.clauses.flatMap(({ columns }) => columns.map(({ key }) => key));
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

/** One value for a column, the same for every column of that name and type. */
export function sharedValue(target: Target, column: ColumnDescription, options: FakeOptions): unknown {
  const alone = { ...column, key: plainName(column.name).replace(/id$/, 'Id'), isNullable: false };
  const schema = tableSchema({ ...target, name: 'row', columns: [alone] }, []);
  return (Fake(schema, options).build() as Record<string, unknown>)[alone.key];
}
