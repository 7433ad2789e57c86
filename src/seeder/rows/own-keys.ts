import type { CollectionBuilder } from '../../fluent/types/collection-builder.js';
import type { Fields } from '../../values/records.js';
import { linkedKeys, type ColumnDescription, type SqlType } from '../tables/description.js';
import type { Target } from './target.js';

/** Adds the steps that number a table's rows and keep its unique keys apart. */
export function withOwnKeys(rows: CollectionBuilder, target: Target, existing: readonly Fields[]): CollectionBuilder {
  const linked = linkedKeys(target);
  const numbered = target.columns.filter(({ key, identity }) => identity && !linked.includes(key));
  let builder = rows;
  for (const column of numbered) builder = builder.assign(column.key, numbering(column, existing));
  for (const keys of target.uniqueKeys) builder = builder.unique(...(keys as [string]));
  return builder;
}

/** Numbers rows as the database would, after those that are there. */
function numbering(
  { key, identity, type }: ColumnDescription,
  existing: readonly Fields[],
): (context: { position: number }) => unknown {
  const { start = 1n, step = 1n } = identity ?? {};
  let last = start - step;
  for (const row of existing) {
    const used = BigInt((row[key] ?? last) as number);
    if ((used - last) * step > 0n) last = used;
  }
  return ({ position }) => numberIn(type, last + step * BigInt(position));
}

export function numberIn({ mode }: SqlType, number: bigint): unknown {
  if (mode === 'bigint') return number;
  return mode !== 'string' && Number.isSafeInteger(Number(number)) ? Number(number) : String(number);
}
