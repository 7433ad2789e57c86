import { extname } from 'node:path';
import type { Document } from 'yaml';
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
  const fence = /^\s*(?=```)/.exec(text)?.[0];
  if (fence !== undefined)
    throw fileError(placeIn(name, text, fence.length), 'this is a Markdown code fence; remove it');
  try {
    return await (isJson ? parseLooseJson(text, name) : parseYaml(text, name));
  } catch (error) {
    throw error instanceof RangeError ? fileError(name, 'it is nested too deeply', error) : error;
  }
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
  const slip = documents[0] && (await slipIn(documents[0], text));
  if (slip && (!error || slip.offset <= error.pos[1])) throw fileError(placeIn(name, text, slip.offset), slip.problem);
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

/** The first of the faults that the parser takes for text, or reports without a place. */
async function slipIn(document: Document, text: string): Promise<{ offset: number; problem: string } | undefined> {
  const { visit } = await import('yaml');
  const anchors = new Set<string | undefined>();
  let slip: { offset: number; problem: string } | undefined;
  visit(document, {
    Value(role, node) {
      anchors.add(node.anchor);
      if (role !== 'key' || !('type' in node) || node.type !== 'PLAIN' || !node.range) return;
      // Text copied from a web page has these for indentation, or after a colon.
      const at = text.slice(node.range[0], node.range[1]).search(/^\u00A0|(?<=:)\u00A0/);
      if (at >= 0) slip ??= { offset: node.range[0] + at, problem: 'this is a no-break space; type an ordinary one' };
    },
    Alias(_, { source, range }) {
      if (!anchors.has(source)) slip ??= { offset: range?.[0] ?? 0, problem: `no anchor &${source} comes before this` };
    },
  });
  return slip;
}
