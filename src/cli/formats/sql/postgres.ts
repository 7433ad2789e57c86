import { checkStorable, quoted, type Dialect } from './dialect.js';
import { byteaText, timestampText } from './postgres-text.js';

const SYSTEM_COLUMNS = ['tableoid', 'xmin', 'cmin', 'xmax', 'cmax', 'ctid'];
/** PostgreSQL truncates identifiers to this many bytes. */
const NAME_BYTES = 63;

export const POSTGRES: Dialect = {
  types: {
    text: 'text',
    integer: 'bigint',
    number: 'double precision',
    bigint: 'numeric',
    boolean: 'boolean',
    date: 'timestamptz',
    // The type is json because jsonb refuses some escapes that JSON allows.
    json: 'json',
  },
  hasDefaultKeyword: true,
  overriding: ' OVERRIDING SYSTEM VALUE',
  fold: (name) => name.slice(0, new TextEncoder().encodeInto(name, new Uint8Array(NAME_BYTES)).read),
  folding: `PostgreSQL reads only ${NAME_BYTES} bytes of a name`,
  objectionTo: (column) =>
    SYSTEM_COLUMNS.includes(column) ? 'PostgreSQL keeps this name for a column of its own' : undefined,

  literal(cell, { field }) {
    if (typeof cell === 'string') return textLiteral(checkStorable(cell, field));
    if (cell instanceof Date) return `'${timestampText(cell)}'`;
    if (cell instanceof Uint8Array) return textLiteral(byteaText(cell));
    return typeof cell === 'number' && !Number.isFinite(cell) ? `'${cell}'` : String(cell).toUpperCase();
  },

  // Only the database knows which columns have a sequence, so the block asks its catalogue. It looks at the values
  // between a sequence's position and its end, and so never moves one back or out of its range.
  advanceSequences(tables) {
    const block = `
DECLARE
  owned record;
BEGIN
  FOR owned IN
    SELECT attrelid::regclass AS tab, attname AS col, seqrelid::regclass AS seq,
      CASE WHEN seqincrement > 0 THEN 'max' ELSE 'min' END AS furthest,
      CASE WHEN seqincrement > 0 THEN seqmax ELSE seqmin END AS bound
    FROM pg_attribute JOIN pg_sequence ON seqrelid = pg_get_serial_sequence(attrelid::regclass::text, attname)::regclass
    WHERE attrelid = ANY (ARRAY[${tables.map(textLiteral).join(', ')}]::regclass[])
      AND atttypid = ANY ('{int2,int4,int8}'::regtype[])
  LOOP
    EXECUTE format('SELECT setval(%L, %s(%I)) FROM %s WHERE %I BETWEEN SYMMETRIC (SELECT last_value FROM %s) AND %s',
      owned.seq, owned.furthest, owned.col, owned.tab, owned.col, owned.seq, owned.bound);
  END LOOP;
END
`;
    // A table's name must not be able to end the block.
    let tag = '$sequences$';
    while (block.includes(tag)) tag = `${tag.slice(0, -1)}_$`;
    return `DO ${tag}${block}${tag};\n`;
  },
};

/**
 * In a plain string, the meaning of a backslash depends on a server setting and could end the string. An E-string is
 * unambiguous.
 */
function textLiteral(text: string): string {
  return text.includes('\\') ? `E${quoted(text).replaceAll('\\', '\\\\')}` : quoted(text);
}
