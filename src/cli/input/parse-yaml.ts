import { Composer, Lexer, Parser, type CST, type Document } from 'yaml';
import { fileError, placeIn } from '../failures.js';
import { freeMemory, memoryError, type InputBudget } from './input-budget.js';
import { crdsIn } from './crd.js';
import { YamlValues } from './yaml-values.js';

/**
 * The heap bytes that the YAML parser uses for one token, with a margin. A bracket or a comma counts as `FLOW_WEIGHT`
 * tokens.
 */
const BYTES_A_TOKEN = 250;
const FLOW_WEIGHT = 4;

// Whatever the version that the file names, `no` and `2024-01-01` are text, as they would be in JSON.
// The parser's own search for repeated keys takes quadratic time, so `YamlValues` does that.
const OPTIONS = { schema: 'core', merge: true, uniqueKeys: false, logLevel: 'error' } as const;

/**
 * Parses YAML. Several documents in one file are accepted only if they include a CRD, and are returned as a Kubernetes
 * `List`.
 */
export function parseYaml(given: string, name: string, budget: InputBudget): unknown {
  checkMemory(given, name);
  const text = given.replace(/\r\n?/g, '\n');
  const reader = new YamlValues(text, name, budget);
  const found: { value: unknown; offset: number }[] = [];
  for (const document of new Composer(OPTIONS).compose(tokensOf(text, name, budget))) {
    checkSyntax(document, text, name);
    const { contents, range } = document;
    if (contents && contents.range[1] > contents.range[0])
      found.push({ value: reader.read(contents), offset: range[0] });
  }
  const [first, second] = found;
  if (!first) throw fileError(name, 'it is empty');
  const value = second ? { apiVersion: 'v1', kind: 'List', items: found.map((each) => each.value) } : first.value;
  if (second && crdsIn(value).length === 0)
    throw fileError(placeIn(name, text, second.offset), 'a second document starts here; put each in its own file');
  budget.spend(text.length, reader.values);
  return value;
}

/**
 * Throws if parsing would exhaust the heap. YAML takes about forty times its size, so that can happen within the input
 * limits.
 */
function checkMemory(text: string, name: string): void {
  let tokens = freeMemory() / BYTES_A_TOKEN;
  if (text.length * FLOW_WEIGHT < tokens) return;
  // A multi-line scalar is one token, but the parser later splits it into lines, so each line adds to the cost.
  for (const breaks = /\r\n?|\n/g; tokens > 0 && breaks.test(text);) tokens -= 0.25;
  for (const lexeme of new Lexer().lex(text)) {
    tokens -= lexeme.length === 1 && ',[]{}'.includes(lexeme) ? FLOW_WEIGHT : 1;
    if (tokens < 0) throw memoryError(name, 'save it as JSON');
  }
}

function* tokensOf(text: string, name: string, budget: InputBudget): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // Two entries of the parser's stack, the document and the current scalar, are not levels of nesting.
    budget.check(name, { depth: parser.stack.length - 2 });
  }
  yield* parser.end();
}

function checkSyntax({ errors: [error] }: Document, text: string, name: string): void {
  if (!error) return;
  if (error.code === 'RESOURCE_EXHAUSTION') throw fileError(name, 'it is nested too deeply for YAML; save it as JSON');
  // A no-break space used as indentation causes a confusing error further on, so it is reported as the cause.
  const space = /\u00A0(?<=(?:^ *|^ *-|^[ \w$-]+:).)/m;
  const at = text.includes('\u00A0') ? text.slice(0, error.pos[1] + 1).search(space) : -1;
  if (at >= 0) throw fileError(placeIn(name, text, at), 'this is a no-break space; type an ordinary one');
  throw fileError(placeIn(name, text, error.pos[0]), error.message);
}
