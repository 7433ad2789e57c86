import type { ColumnDescription } from './description.js';

export interface Token {
  readonly kind: 'word' | 'name' | 'text' | 'number' | 'symbol';
  /** Words are in lower case. Quoted names and texts have lost their quotes. */
  readonly text: string;
}

const TOKEN =
  /--.*|\/\*[^]*?\*\/|('(?:[^']|'')*')|("(?:[^"]|"")*"|`(?:[^`]|``)*`)|((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|([\p{L}_][\p{L}\d_$]*)|(<=|>=|<>|!=|==|::|\S)/giu;

export function tokensOf(sql: string): Token[] {
  return [...sql.matchAll(TOKEN)].flatMap(([, text, name, number, word, symbol]): Token[] => {
    if (text) return [{ kind: 'text', text: unquoted(text) }];
    if (name) return [{ kind: 'name', text: unquoted(name) }];
    if (number) return [{ kind: 'number', text: number }];
    if (word) return [{ kind: 'word', text: word.toLowerCase() }];
    return symbol ? [{ kind: 'symbol', text: symbol }] : [];
  });
}

function unquoted(text: string): string {
  const quote = text.charAt(0);
  return text.slice(1, -1).replaceAll(quote + quote, quote);
}

/** The column that a token names. Case and underscores may differ, since a table alone does not tell its `casing`. */
export function columnNamed(token: Token, columns: readonly ColumnDescription[]): ColumnDescription | undefined {
  if (token.kind !== 'word' && token.kind !== 'name') return undefined;
  const bare = (name: string): string => name.toLowerCase().replaceAll('_', '');
  return columns.find(({ name }) => name === token.text) ?? columns.find(({ name }) => bare(name) === bare(token.text));
}

/** The columns that a piece of SQL mentions, in order. The names of tables, functions and types are passed over. */
export function columnsIn(sql: string, columns: readonly ColumnDescription[]): ColumnDescription[] {
  const tokens = tokensOf(sql);
  const isSymbol = (at: number, text: string): boolean => tokens[at]?.kind === 'symbol' && tokens[at].text === text;
  const names = tokens.filter((_, at) => !isSymbol(at + 1, '.') && !isSymbol(at + 1, '(') && !isSymbol(at - 1, '::'));
  return [...new Set(names.flatMap((token) => columnNamed(token, columns) ?? []))];
}
