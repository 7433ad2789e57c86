import { setField } from '../../values/records.js';
import { fileError, placeIn } from '../failures.js';
import { INPUT_LIMITS, type Size } from './input-budget.js';

const JSON_FAULTS: Readonly<Record<string, string>> = {
  InvalidSymbol: 'this is not JSON; names and text need double quotes',
  InvalidNumberFormat: 'this number is malformed',
  PropertyNameExpected: 'a name in double quotes is missing',
  ValueExpected: 'a value is missing',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'more follows after the end of the document',
  UnexpectedEndOfComment: 'this comment is never closed',
  UnexpectedEndOfString: 'this string is never closed',
  UnexpectedEndOfNumber: 'this number is unfinished',
  InvalidUnicode: '\\u needs four hexadecimal digits',
  InvalidEscapeCharacter: 'this string has an unknown escape; write a backslash as \\\\',
  InvalidCharacter: 'this string has a control character; write a tab as \\t',
};

/**
 * Counts a JSON text's values and depth without parsing it, since parsing could exhaust memory. It stops once past a
 * limit.
 */
export function sizeOfJson(text: string): Omit<Size, 'bytes'> & { readonly collections: number } {
  const signs = /["{}[\],]|\/[/*]/g;
  let [values, collections, strings, depth, level] = [1, 0, 0, 0, 0];
  while (values <= INPUT_LIMITS.values && depth <= INPUT_LIMITS.depth && signs.test(text)) {
    const at = signs.lastIndex;
    const sign = text[at - 1];
    // The text is malformed here, so the parser will not read further and the rest need not be counted.
    if (level < 0 || (sign === '"' && ++strings > 2 * values)) break;
    if (sign === '"') signs.lastIndex = endOfString(text, at);
    else if (sign === '/') signs.lastIndex = endOfLine(text, at);
    else if (sign === '*') signs.lastIndex = (text.indexOf('*/', at) + 1 || text.length) + 1;
    else if (sign === '}' || sign === ']') level--;
    else {
      if (sign !== ',') [depth, collections] = [Math.max(depth, ++level), collections + 1];
      if (text[at] !== '}' && text[at] !== ']') values++;
    }
  }
  return { values, collections, depth };
}

function endOfString(text: string, from: number): number {
  for (let at = text.indexOf('"', from); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text[at - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return at + 1;
  }
  return text.length;
}

function endOfLine(text: string, from: number): number {
  const end = /[\r\n]/g;
  end.lastIndex = from;
  return end.exec(text)?.index ?? text.length;
}

/** JSON that may have comments and trailing commas. It builds no syntax tree, which would be many times the size. */
export async function parseLooseJson(text: string, name: string): Promise<unknown> {
  const { printParseErrorCode, visit } = await import('jsonc-parser');
  const top: unknown[] = [];
  const open: object[] = [top];
  let key = '';
  const add = (value: unknown): void => {
    const owner = open.at(-1) as object;
    if (Array.isArray(owner)) owner.push(value);
    else setField(owner, key, value);
  };
  const begin = (value: object): void => {
    add(value);
    open.push(value);
  };
  visit(
    text,
    {
      onObjectBegin: () => begin({}),
      onArrayBegin: () => begin([]),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty: (property) => void (key = property),
      onLiteralValue: add,
      onError(code, offset) {
        throw fileError(placeIn(name, text, offset), JSON_FAULTS[printParseErrorCode(code)] ?? 'this is not JSON');
      },
    },
    { allowTrailingComma: true },
  );
  return top[0];
}
