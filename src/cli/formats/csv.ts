import { checkEncodable, type CellValue } from './column-set.js';
import type { MappedTable } from './mapping.js';
import { byteaText } from './sql/postgres-text.js';
import type { TableTemplate } from './template.js';

/**
 * Text that a spreadsheet may run as a formula. Some skip leading white space, and some accept the full-width signs.
 */
const FORMULA = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/;
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?([eE][+-]?\d+)?$/;
/**
 * Text that needs quotes. Besides RFC 4180's cases, this covers other separators, outer spaces that a spreadsheet may
 * trim, and PostgreSQL COPY's end marker.
 */
const NEEDS_QUOTES = /[",;\t\r\n\0]|^\s|\s$|^$|^\\\.$/;

export function csvTable(
  { table, columnSet }: MappedTable,
  isRaw: boolean,
  warn: (line: string) => void,
): TableTemplate {
  let hasWarned = false;
  const names = columnSet.columns.map(({ name }) => name);

  function field(cell: CellValue, at: number): string {
    if (cell instanceof Date) return cell.toISOString();
    if (cell instanceof Uint8Array) return byteaText(cell);
    if (typeof cell !== 'string') return String(cell ?? '');
    const text = !isRaw && FORMULA.test(cell) && !NEGATIVE_NUMBER.test(cell) ? `'${cell}` : cell;
    if (text !== cell && !hasWarned) {
      hasWarned = true;
      warn(
        `text that a spreadsheet would run as a formula got a ' in front, first in the column "${names[at]}"; add --raw to keep it unchanged for a database or a program`,
      );
    }
    checkEncodable(text, columnSet.columns[at]?.field as string);
    return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }

  // A row with one empty cell is written as `""`, because CSV readers skip a blank line.
  const line = (cells: readonly CellValue[]): string => `${cells.map(field).join(',') || '""'}\n`;
  return { table, head: line(names), row: (value) => line(columnSet.cellsOf(value)), tail: '' };
}
