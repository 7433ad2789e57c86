import { FakeError } from '../../../errors/fake-error.js';
import type { CellValue, OutputColumn } from '../column-set.js';
import { COLUMN_TYPES } from '../column-types.js';
import type { MappedTable } from '../mapping.js';
import type { TableTemplate } from '../template.js';
import { identifier, literal, tableName, type Dialect } from './dialect.js';

/**
 * The positions of the columns that refer to a later table, and so are inserted as NULL. No foreign key reaches into
 * JSON or an array, so those are written at once.
 */
export function deferredColumns({ table, columnSet }: MappedTable): number[] {
  return columnSet.columns.flatMap(({ field, kind, encode }, at) => {
    const isNested = kind === 'json' || encode === COLUMN_TYPES.array || encode === COLUMN_TYPES.json;
    return table.deferred?.fields.includes(field) && !isNested ? [at] : [];
  });
}

/** Writes an UPDATE for each row that has such a key. */
export async function updates(mapped: MappedTable, dialect: Dialect): Promise<TableTemplate> {
  const { table, columnSet } = mapped;
  const deferred = deferredColumns(mapped);
  const keyAt = columnSet.columns.findIndex(({ field }) => field === table.deferred?.key);
  const isFilled = (cell: CellValue): boolean => cell !== null && cell !== undefined;
  const equation = (cells: readonly CellValue[], at: number): string => {
    const column = columnSet.columns[at] as OutputColumn;
    return `${identifier(column.name)} = ${literal(cells[at], column, dialect)}`;
  };

  // A key that is missing or repeats would have an UPDATE change no row, or the wrong ones.
  const keys = new Set<string>();
  const take = (row: unknown): undefined => {
    const cells = columnSet.cellsOf(row);
    if (isFilled(cells[keyAt]) && !deferred.includes(keyAt)) keys.add(equation(cells, keyAt));
  };
  await table.read(1, table.count, { take, pass: () => undefined });
  if (keys.size < table.count) {
    const problem = `the keys of "${table.name}" that close a cycle need an UPDATE, which cannot tell the rows apart`;
    const key = table.deferred?.key;
    const remedy = key ? `give each row its own "${key}"` : 'refer to the part by a top-level field';
    throw new FakeError('INVALID_RESULT', `${problem}; ${remedy}`);
  }

  const target = tableName(mapped.name);
  function row(value: unknown): string {
    const cells = columnSet.cellsOf(value);
    const changes = deferred.filter((at) => isFilled(cells[at])).map((at) => equation(cells, at));
    return changes.length > 0 ? `UPDATE ${target} SET ${changes.join(', ')} WHERE ${equation(cells, keyAt)};\n` : '';
  }
  return { table, head: '', row, tail: '' };
}
