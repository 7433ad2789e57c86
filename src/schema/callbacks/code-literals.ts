const COMMENT = /\/\/.*|\/\*[^]*?\*\/|\s+/y;
const QUOTED = /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'/y;
/** Matches template text from a backtick or the end of a placeholder, up to the next placeholder or backtick. */
const TEMPLATE_PART = /[`}](?:\\[^]|\$(?!\{)|[^`\\$])*(?:`|\$\{)/y;
const PATTERN = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+\/[a-z]*/y;
const OTHER = /[\p{ID_Continue}$]+|[=!]==?|\+\+|--|[^]/uy;
/** Matches a token after which a slash is a division and not the start of a regular expression. */
const OPERAND = /^(?!(?:return|typeof|case|else|in|of|void|await|throw)$)(?:[\p{ID_Continue}$)\]]|\+\+|--)/u;
const ESCAPE = /\\(?:u\{([\da-fA-F]+)\}|u([\da-fA-F]{4})|x([\da-fA-F]{2})|(\r\n|[^]))/g;
const CONTROLS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v', 0: '\0' };
const TYPE_NAMES = ['u', 'undefined', 'string', 'number', 'boolean', 'bigint', 'symbol', 'object', 'function'];

interface Token {
  readonly kind: 'text' | 'pattern' | 'other';
  readonly value: string;
}

/**
 * Extracts the string and RegExp literals from a function's source, one per line. They are normalised, so that comments
 * and a bundler's changes to quotes, escapes and names do not affect the result.
 */
export function literalsIn(code: string): string {
  const tokens = joined(tokensIn(code));
  const asksType = tokens.some(({ kind, value }) => kind === 'other' && value === 'typeof');
  const lines = tokens.flatMap(({ kind, value }, at) => {
    if (kind !== 'text') return kind === 'pattern' ? value : [];
    // Skip the strings that a minifier removes: it writes `row["id"]` as `row.id` and `{ "id": 1 }` as `{ id: 1 }`, and
    // shortens `typeof` tests.
    const [owner, before, after] = [tokens[at - 2], tokens[at - 1]?.value, tokens[at + 1]?.value];
    const isMember = before === '[' && after === ']' && owner !== undefined && isOperand(owner);
    const isKey = (before === '{' || before === ',') && after === ':';
    const isName = (isMember || isKey) && /^[a-z_$][\w$]*$/i.test(value);
    return value === '' || isName || (asksType && TYPE_NAMES.includes(value)) ? [] : JSON.stringify(value);
  });
  return lines.join('\n');
}

/** The text that the inside of a string literal stands for. */
export function unescaped(literal: string): string {
  return literal.replace(ESCAPE, (escape, point?: string, unit?: string, byte?: string, plain?: string) => {
    if (plain !== undefined) return CONTROLS[plain] ?? plain.replace(/[\r\n]/g, '');
    const code = parseInt(point ?? unit ?? byte ?? '', 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : escape;
  });
}

function tokensIn(code: string): Token[] {
  const tokens: Token[] = [];
  /** For each open brace, whether it began a template's placeholder. */
  const braces: boolean[] = [];
  let at = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const found = pattern.exec(code)?.[0];
    at += found?.length ?? 0;
    return found;
  };
  while (at < code.length) {
    if (take(COMMENT)) continue;
    const last = tokens.at(-1);
    const resumes = code[at] === '}' && braces.pop();
    const text = take(resumes || code[at] === '`' ? TEMPLATE_PART : QUOTED);
    const pattern = text || (last && isOperand(last)) ? undefined : take(PATTERN);
    if (text) {
      const opens = text.endsWith('${');
      if (resumes) tokens.push({ kind: 'other', value: '+' });
      tokens.push({ kind: 'text', value: unescaped(text.slice(1, opens ? -2 : -1)) });
      if (opens) tokens.push({ kind: 'other', value: '+' });
      if (opens) braces.push(true);
    } else if (pattern) tokens.push({ kind: 'pattern', value: withPlainLetters(pattern) });
    else {
      if (code[at] === '{') braces.push(false);
      tokens.push({ kind: 'other', value: take(OTHER) ?? '' });
    }
  }
  return tokens;
}

function isOperand({ kind, value }: Token): boolean {
  return kind !== 'other' || OPERAND.test(value);
}

/** Joins `"a" + "b"`, as a minifier would. */
function joined(tokens: readonly Token[]): Token[] {
  const result: Token[] = [];
  for (const token of tokens) {
    const [left, operator] = [result.at(-2), result.at(-1)];
    if (token.kind === 'text' && left?.kind === 'text' && operator?.kind === 'other' && operator.value === '+')
      result.splice(-2, 2, { kind: 'text', value: left.value + token.value });
    else result.push(token);
  }
  return result;
}

/**
 * Replaces escaped letters in a pattern by the letters. Escaped ASCII punctuation is kept, as it may be pattern syntax
 * when unescaped.
 */
function withPlainLetters(pattern: string): string {
  return pattern.replace(ESCAPE, (escape) => {
    const letter = /^\\[ux]./.test(escape) ? unescaped(escape) : '';
    return /[^ -~\s\p{Cc}]|^[a-zA-Z]$/u.test(letter) ? letter : escape;
  });
}
