import { columnOf, type ColumnDescription, type TableDescription } from './description.js';
import { columnsIn, tokensOf } from './tokens.js';

/** A unique constraint or index. A part is a column, or the SQL of an expression. */
export interface UniqueIndex {
  readonly parts: readonly (ColumnDescription | string)[];
  readonly hasEqualNulls?: boolean | undefined;
}

/** The sets of columns to keep apart. Where an index cannot be met exactly, its key is the stricter one. */
export function uniqueKeysOf(
  indexes: readonly UniqueIndex[],
  columns: readonly ColumnDescription[],
): Pick<TableDescription, 'uniqueKeys' | 'caselessKeys' | 'isSingleton'> {
  const uniqueKeys: string[][] = [];
  const caselessKeys: string[] = [];
  for (const { parts, hasEqualNulls } of indexes) {
    const keysIn = (part: ColumnDescription | string): string[] =>
      (typeof part === 'string' ? columnsIn(tokensOf(part), columns) : [part])
        .filter(({ isGenerated }) => !isGenerated)
        .map(({ key }) => key);
    const keysUnder = (pattern: RegExp): string[] =>
      parts.filter((part) => typeof part === 'string' && pattern.test(part)).flatMap(keysIn);
    caselessKeys.push(...keysUnder(/\b(lower|upper)\s*\(|\bnocase\b/i));

    const all = [...new Set(parts.flatMap(keysIn))];
    // Nulls that count as equal tell no rows apart, so the other columns must.
    const equalWhenNull = hasEqualNulls ? all : keysUnder(/\b(coalesce|ifnull)\s*\(/i);
    const telling = all.filter((key) => !equalWhenNull.includes(key) || !columnOf({ columns }, key).isNullable);
    const keys = telling.length > 0 ? telling : all;
    const isImplied = uniqueKeys.some((other) => other.every((key) => keys.includes(key)));
    if (keys.length > 0 && !isImplied) uniqueKeys.push(keys);
  }
  const isConstant = (part: ColumnDescription | string): boolean =>
    typeof part === 'string' && /^[\s(]*(true|false|\d+)[\s)]*$/i.test(part);
  const isSingleton = indexes.some(({ parts }) => parts.length > 0 && parts.every(isConstant));
  return { uniqueKeys, caselessKeys, isSingleton };
}
