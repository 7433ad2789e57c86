import { unwritable } from '../json-value.js';
import { checkStorable, quoted, type Dialect } from './dialect.js';

export const SQLITE: Dialect = {
  types: {
    text: 'text',
    integer: 'integer',
    number: 'real',
    bigint: 'integer',
    boolean: 'integer',
    date: 'text',
    json: 'text',
  },
  hasDefaultKeyword: false,
  overriding: '',
  fold: (name) => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase()),
  folding: 'SQLite ignores the case of a name',
  objectionTo: () => undefined,

  literal(cell, { field, kind }) {
    if (cell instanceof Date) return quoted(cell.toISOString());
    if (cell instanceof Uint8Array) return `X'${Buffer.from(cell).toString('hex')}'`;
    if (typeof cell === 'string' || kind === 'text') return textLiteral(checkStorable(String(cell), field));
    if (typeof cell === 'boolean') return cell ? '1' : '0';
    // SQLite would round the one and store NULL for the other.
    if (typeof cell === 'bigint' && BigInt.asIntN(64, cell) !== cell)
      throw unwritable('an integer of over 64 bits', [field]);
    if (Number.isNaN(cell)) throw unwritable('NaN', [field]);
    return String(cell).replace('Infinity', '9e999');
  },

  // SQLite moves past the ids that it is given.
  advanceSequences: () => '',
};

/** The sqlite3 shell drops a carriage return at the end of a line, even within a string, so a marker stands for it. */
function textLiteral(text: string): string {
  if (!text.includes('\r\n')) return quoted(text);
  let marker = '<CR>';
  for (let number = 1; text.includes(marker); number++) marker = `<CR${number}>`;
  return `replace(${quoted(text.replaceAll('\r', marker))}, '${marker}', char(13))`;
}
