import { widen } from '../../collections/columns.js';
import type { Column, ColumnKind, RowReader, Table } from '../../collections/table-source.js';
import { FakeError } from '../../errors/fake-error.js';
import { getField, isObject, type Fields } from '../../values/records.js';
import type { Encoder } from './column-types.js';
import { simplify, toJson, unwritable } from './json-value.js';

/** PostgreSQL allows this many columns in a table. */
const MOST_COLUMNS = 1600;
/** The name of the single column that is used when rows are not objects. */
const WHOLE_ROW = 'value';

export type CellValue = string | number | bigint | boolean | Date | Uint8Array | null | undefined;

export interface OutputColumn extends Column {
  /** The row's field that fills the column, which may have another name. */
  readonly field: string;
  /** Takes the place of the usual conversion for the column's kind. */
  readonly encode?: Encoder | undefined;
}

/** The columns of a CSV or SQL table, which are the same for every row and every shard. */
export class ColumnSet {
  readonly #names: ReadonlySet<string>;

  private constructor(
    readonly columns: readonly OutputColumn[],
    names: ReadonlySet<string>,
  ) {
    this.#names = names;
  }

  static of(found: readonly Column[]): ColumnSet {
    const columns: readonly Column[] = found.length > 0 ? found : [{ name: WHOLE_ROW, kind: 'json' }];
    return new ColumnSet(
      columns.map(({ name, kind }) => ({ name, kind, field: name })),
      new Set(found.map(({ name }) => name)),
    );
  }

  /** The same fields, written in another way. */
  withColumns(columns: readonly OutputColumn[]): ColumnSet {
    return new ColumnSet(columns, this.#names);
  }

  cellsOf(row: unknown): CellValue[] {
    const fields = fieldsOf(row);
    const stray = Object.keys(fields).find((name) => !this.#names.has(name) && fields[name] !== undefined);
    if (stray !== undefined)
      throw unwritable('a field that the schema does not name', [stray], 'add it there, or use json or ndjson');
    if (this.#names.size === 0) return ['{}'];
    return this.columns.map((column) => cellOf(getField(fields, column.field), column));
  }
}

/** Where the schema cannot tell the columns, every row is made once beforehand to find them. */
export async function columnSetOf(table: Table, needsKinds: boolean, pass: RowReader['pass']): Promise<ColumnSet> {
  const declared = table.columns();
  if (declared && (!needsKinds || declared.every(({ kind }) => kind))) return ColumnSet.of(declared);
  const kinds = new Map(declared?.map(({ name, kind }) => [name, kind]));
  const take = (row: unknown): Promise<void> | undefined => {
    for (const [name, value] of Object.entries(fieldsOf(row))) {
      if (value !== undefined)
        kinds.set(name, value === null ? kinds.get(name) : widen(kinds.get(name), kindOf(value, name)));
    }
    if (kinds.size <= MOST_COLUMNS) return pass();
    throw new FakeError('LIMIT_EXCEEDED', `the rows have over ${MOST_COLUMNS} different fields; use json or ndjson`);
  };
  await table.read(1, table.count, { take, pass });
  return ColumnSet.of([...kinds].map(([name, kind]) => ({ name, kind })));
}

/** Half of a surrogate pair has no UTF-8 form, and would silently become U+FFFD. */
export function checkEncodable(text: string, column: string): string {
  if (/\p{Surrogate}/u.test(text))
    throw unwritable('text with half of a surrogate pair', [column], 'use json or ndjson');
  return text;
}

function fieldsOf(row: unknown): Fields {
  const simple = simplify(row, []);
  return isObject(simple) && !Array.isArray(simple) ? simple : { [WHOLE_ROW]: row };
}

function kindOf(value: unknown, name: string): ColumnKind {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? 'integer' : 'number';
  if (typeof value === 'bigint') return 'bigint';
  if (typeof value === 'boolean') return 'boolean';
  if (value instanceof Date) return 'date';
  return typeof simplify(value, [name]) === 'string' ? 'text' : 'json';
}

function cellOf(value: unknown, { field: name, kind, encode }: OutputColumn): CellValue {
  if (value === undefined || value === null) return value;
  if (encode) return encode(value, name);
  if (kind === 'json') return toJson(value, [name]);
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value === 'boolean') return value;
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? null : value;
  const simple = simplify(value, [name]);
  return typeof simple === 'string' ? simple : toJson(value, [name]);
}
