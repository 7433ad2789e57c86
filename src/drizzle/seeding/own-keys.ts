import type { CollectionBuilder } from '../../fluent/types/collection-builder.js';
import type { Fields } from '../../values/records.js';
import type { ColumnDescription } from '../tables/description.js';
import type { Target } from './read-request.js';

/** Adds the steps that number a table's rows and keep its unique keys apart. */
export function withOwnKeys(rows: CollectionBuilder, target: Target, existing: readonly Fields[]): CollectionBuilder {
  const linked = target.foreignKeys.flatMap(({ keys }) => keys);
  const numbered = target.columns.filter(({ key, identity }) => identity && !linked.includes(key));
  let builder = rows;
  for (const column of numbered) builder = builder.assign(column.key, numbering(column, existing));
  for (const keys of target.uniqueKeys) builder = builder.unique(...(keys as [string]));
  return builder;
}

/** Numbers rows as the database would, after those that are there. */
function numbering(
  { key, column }: ColumnDescription,
  existing: readonly Fields[],
): (context: { position: number }) => unknown {
  const { increment = 1, minValue = 1, maxValue = -1, startWith } = column.generatedIdentity?.sequenceOptions ?? {};
  const step = BigInt(increment);
  let last = BigInt(startWith ?? (step > 0n ? minValue : maxValue)) - step;
  for (const row of existing) {
    const used = BigInt((row[key] ?? last) as number);
    if ((used - last) * step > 0n) last = used;
  }
  const convert = column.dataType === 'bigint' ? BigInt : column.dataType === 'string' ? String : Number;
  return ({ position }) => convert(last + step * BigInt(position));
}
