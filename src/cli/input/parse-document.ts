import { extname } from 'node:path';
import { messageOf } from '../../errors/fake-error.js';
import { fileError, placeIn } from '../failures.js';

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

/** Enough for any document written by hand, and far short of one that is built to explode. */
const MOST_ALIASES = 100_000;

/** JSON or YAML, told apart by the name's ending or else by the first character. */
export async function parseDocument(text: string, name: string): Promise<unknown> {
  if (text.trim() === '') throw fileError(name, 'it is empty');
  try {
    return JSON.parse(text);
  } catch {
    // Plain JSON needs neither of the slower parsers.
  }
  const ending = extname(name).toLowerCase();
  const isJson = ending.startsWith('.json') || (!/^\.ya?ml$/.test(ending) && /^\s*[{[/]/.test(text));
  return isJson ? parseLooseJson(text, name) : parseYaml(text, name);
}

async function parseLooseJson(text: string, name: string): Promise<unknown> {
  const { getNodeValue, parseTree, printParseErrorCode } = await import('jsonc-parser');
  const errors: Parameters<typeof parseTree>[1] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  // The copy gives its objects their usual prototype.
  if (tree && !first) return structuredClone(getNodeValue(tree));
  const fault = first && JSON_FAULTS[printParseErrorCode(first.error)];
  throw fileError(placeIn(name, text, first?.offset ?? 0), fault ?? 'this is not JSON');
}

async function parseYaml(given: string, name: string): Promise<unknown> {
  const { parseAllDocuments } = await import('yaml');
  const text = given.replace(/\r\n?/g, '\n');
  // Whatever the version that the file names, `no` and `2024-01-01` are text, as they would be in JSON.
  const options = { schema: 'core', merge: true, prettyErrors: false, logLevel: 'error' } as const;
  const documents = parseAllDocuments(text, options);
  const [error] = documents.flatMap(({ errors }) => errors);
  if (error) throw fileError(placeIn(name, text, error.pos[0]), error.message);
  const [first, second] = documents.filter(({ contents }) => contents && contents.range[1] > contents.range[0]);
  if (!first) throw fileError(name, 'it is empty');
  if (second)
    throw fileError(placeIn(name, text, second.range[0]), 'a second document starts here; keep to one a file');
  try {
    return first.toJS({ maxAliasCount: MOST_ALIASES });
  } catch (cause) {
    throw fileError(name, messageOf(cause), cause);
  }
}
