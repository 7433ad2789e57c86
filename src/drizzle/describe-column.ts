import { is, SQL, type Column } from 'drizzle-orm';
import type { ColumnDescription, Dialect, Identity, SqlType } from '../seeder/tables/description.js';

/** Drizzle 1.0 gives a column's type in two words, such as `object date`, where earlier versions gave one. */
function modeOf({ dataType }: Column): string {
  const [kind = '', detail = ''] = dataType.split(' ');
  if (kind !== 'object') return kind;
  return detail === 'date' || detail === 'buffer' ? detail : 'json';
}

export function typeOf(column: Column, dialect: Dialect): SqlType {
  const sql = column.getSQLType().toLowerCase();
  const base = Reflect.get(column, 'baseColumn') as Column | undefined;
  if (base) return { sql, mode: 'array', element: typeOf(base, dialect), size: Reflect.get(column, 'size') as number };

  const dimensions = dialect === 'postgresql' ? Number(Reflect.get(column, 'dimensions') ?? 0) : 0;
  // Before Drizzle 1.0, only a vector or a bit string has dimensions, and they are its length.
  const depth = 'codec' in column ? dimensions : 0;
  const isCount = column.columnType === 'SQLiteTimestamp';
  let type: SqlType = {
    sql: depth > 0 ? sql.replace(/(\[\d*\])+$/, '') : sql,
    mode: modeOf(column),
    members: column.enumValues,
    unit: isCount ? (Reflect.get(column, 'mode') === 'timestamp' ? 1000 : 1) : undefined,
    isSinglePrecision: /^(PgReal|MySqlFloat)$/.test(column.columnType),
    resolution: dialect === 'mysql' ? 1000 : undefined,
  };
  for (let level = 0; level < depth; level++) type = { sql: `${type.sql}[]`, mode: 'array', element: type };
  return type;
}

export function identityOf(column: Column, isRowId: boolean): Identity | undefined {
  const { generatedIdentity } = column;
  const isSerial = isRowId || /Serial/.test(column.columnType) || Reflect.get(column, 'autoIncrement') === true;
  if (!generatedIdentity && !isSerial) return undefined;
  const { increment = 1, minValue = 1, maxValue = -1, startWith } = generatedIdentity?.sequenceOptions ?? {};
  const step = BigInt(increment);
  return { start: BigInt(startWith ?? (step > 0n ? minValue : maxValue)), step, isStrict: !!generatedIdentity };
}

export function defaultsOf(
  column: Column,
  print: (sql: SQL) => string,
): Pick<ColumnDescription, 'default' | 'makeDefault'> {
  const given: unknown = column.default;
  if (given === undefined) return { makeDefault: column.defaultFn ?? column.onUpdateFn };
  return { default: is(given, SQL) ? { sql: print(given) } : { value: given }, makeDefault: column.defaultFn };
}
