import type { Table } from '../../collections/table-source.js';
import { checkEncodable, type CellValue, type ColumnSet } from './column-set.js';
import type { TableTemplate } from './template.js';

/** Some spreadsheets skip white space first, and some also run the full-width signs. */
const FORMULA = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/;
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?([eE][+-]?\d+)?$/;
/** Beyond RFC 4180: other separators that a spreadsheet may split at, edges that it may trim, and COPY's end mark. */
const NEEDS_QUOTES = /[",;\t\r\n\0]|^\s|\s$|^$|^\\\.$/;

export function csvTable(table: Table, columnSet: ColumnSet, isRaw: boolean): TableTemplate {
  const names = columnSet.columns.map(({ name }) => name);

  function field(cell: CellValue, at: number): string {
    if (cell instanceof Date) return cell.toISOString();
    if (typeof cell !== 'string') return String(cell ?? '');
    const text = !isRaw && FORMULA.test(cell) && !NEGATIVE_NUMBER.test(cell) ? `'${cell}` : cell;
    checkEncodable(text, names[at] as string);
    return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }

  // Readers skip a blank line, which would lose the row.
  const line = (cells: readonly CellValue[]): string => `${cells.map(field).join(',') || '""'}\n`;
  return { table, head: line(names), row: (value) => line(columnSet.cellsOf(value)), tail: '' };
}
