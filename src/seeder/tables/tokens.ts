import { plainName } from '../../names/spelling.js';
import type { ColumnDescription } from './description.js';

export interface Token {
  readonly kind: 'word' | 'name' | 'text' | 'number' | 'symbol';
  /** Words are in lower case. Quoted names and texts have lost their quotes. */
  readonly text: string;
  /** The token as it was written, with the space before it. */
  readonly source: string;
}

const TOKEN =
  /--.*|\/\*[^]*?\*\/|('(?:[^']|'')*')|("(?:[^"]|"")*"|`(?:[^`]|``)*`)|((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|([\p{L}_][\p{L}\d_$]*)|(<=|>=|<>|!=|==|::|!?~~?\*?|\S)/giu;

export function tokensOf(sql: string): Token[] {
  let end = 0;
  return [...sql.matchAll(TOKEN)].flatMap(
    ({ 0: whole, 1: text, 2: name, 3: number, 4: word, 5: symbol, index }): Token[] => {
      const source = index > end ? ` ${whole}` : whole;
      if (text || name || number || word || symbol) end = index + whole.length;
      if (text) return [{ kind: 'text', text: unquoted(text), source }];
      if (name) return [{ kind: 'name', text: unquoted(name), source }];
      if (number) return [{ kind: 'number', text: number, source }];
      if (word) return [{ kind: 'word', text: word.toLowerCase(), source }];
      return symbol ? [{ kind: 'symbol', text: symbol, source }] : [];
    },
  );
}

export function sourceOf(tokens: readonly Token[]): string {
  return tokens
    .map(({ source }) => source)
    .join('')
    .trim();
}

/** Splits a condition at each outermost `and`, so that one part can be read although another cannot. */
export function clausesOf(tokens: readonly Token[]): (readonly Token[])[] {
  const clauses: Token[][] = [[]];
  let [depth, isInBetween, outermost] = [0, false, 0];
  for (const token of tokens) {
    const bare = token.kind === 'word' || token.kind === 'symbol' ? token.text : '';
    if (depth === 0) outermost++;
    if (bare === '(' || bare === 'case') depth++;
    if (bare === ')' || bare === 'end') depth--;
    if (depth === 0 && (bare === 'or' || bare === 'xor' || bare === '|')) return [tokens];
    if (depth === 0 && bare === 'and' && !isInBetween) clauses.push([]);
    else clauses.at(-1)?.push(token);
    if (depth === 0 && (bare === 'and' || bare === 'between')) isInBetween = bare === 'between';
  }
  if (clauses.length > 1) return clauses.flatMap(clausesOf);
  const isEnclosed = outermost === 1 && tokens[0]?.kind === 'symbol' && tokens[0].text === '(';
  return isEnclosed ? clausesOf(tokens.slice(1, -1)) : [tokens];
}

function unquoted(text: string): string {
  const quote = text.charAt(0);
  return text.slice(1, -1).replaceAll(quote + quote, quote);
}

/** The column that a token names. Case and underscores may differ, since a table alone does not tell its `casing`. */
export function columnNamed(
  token: Pick<Token, 'kind' | 'text'>,
  columns: readonly ColumnDescription[],
): ColumnDescription | undefined {
  if (token.kind !== 'word' && token.kind !== 'name') return undefined;
  const plain = plainName(token.text);
  return columns.find(({ name }) => name === token.text) ?? columns.find(({ name }) => plainName(name) === plain);
}

/** The columns that a piece of SQL mentions, in order. The names of tables, functions and types are passed over. */
export function columnsIn(tokens: readonly Token[], columns: readonly ColumnDescription[]): ColumnDescription[] {
  const isSymbol = (at: number, text: string): boolean => tokens[at]?.kind === 'symbol' && tokens[at].text === text;
  const names = tokens.filter((_, at) => !isSymbol(at + 1, '.') && !isSymbol(at + 1, '(') && !isSymbol(at - 1, '::'));
  return [...new Set(names.flatMap((token) => columnNamed(token, columns) ?? []))];
}
