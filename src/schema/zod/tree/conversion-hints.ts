import { allOf, ANY, ANY_STRING, anyOf, literals, shapeOf } from '../../nodes.js';
import { asGuess } from '../../guesses.js';
import type { Node, StringRules } from '../../tree.js';
import { isZod4, type Conversion, type Schema } from '../definition.js';
import { definitionOf } from '../editions.js';
import type { Payload } from '../v4/internals.js';

export interface Hint {
  readonly guide: Node;
  /** Further values to try, in case a later refinement refuses all that the narrowed guide gives. */
  readonly target?: Node;
}

/**
 * Narrows the guide to what a conversion can make sense of. `Number` and `new Date` take any text without complaint,
 * and would put NaN or an invalid date in the output.
 */
export function hintFor(input: Schema, guide: Node, convert: Conversion): Hint {
  const source = Function.prototype.toString.call(convert);
  if (isZod4(input) && /expected: ?["'`]stringbool/.test(source)) return { guide: wordsOf(convert) ?? guide };
  const parser = isFreeText(input) ? describeParser(parserIn(convert, source)) : undefined;
  if (!parser) return { guide };
  return {
    guide: allOf([guide, { ...ANY, string: { ...ANY_STRING, ...asGuess(parser.usual) } }]),
    target: parser.target,
  };
}

/** `z.stringbool` lists its words only when it refuses one. */
function wordsOf(convert: Conversion): Node | undefined {
  const payload: Payload = { value: '\0', issues: [] };
  convert(payload.value as never, payload as never);
  const words = payload.issues[0]?.values;
  return words && literals(words);
}

/** The built-in that the conversion is, or that it hands its argument to. */
function parserIn(convert: Conversion, source: string): string | undefined {
  if (source.includes('[native code]')) return convert.name;
  const parameter = /^(?:async\b)?\s*(?:function\b[^(]*)?\(?\s*(\w+)/.exec(source)?.[1];
  const call = new RegExp(`\\b(Number|parseInt|parseFloat|BigInt|Date|URL|parse)\\(${parameter}[,)]`).exec(source);
  if (!parameter || !call) return undefined;
  return call[1] !== 'parse' || source.includes(`JSON.${call[0]}`) ? call[1] : undefined;
}

function describeParser(name: string | undefined): { usual: Partial<StringRules>; target?: Node } | undefined {
  switch (name) {
    case 'Number':
    case 'parseInt':
    case 'parseFloat':
    case 'BigInt': {
      const anyNumber = { ...ANY_STRING, ...asGuess({ patterns: [/^-?(?:0|[1-9]\d{0,9})(?:\.\d\d?)?$/] }) };
      return { usual: { patterns: [/^[1-9]\d{0,2}$/] }, target: shapeOf('string', { string: anyNumber }) };
    }
    case 'Date': {
      const format = { name: 'date-time', test: (text: string) => /^\d{4}-\d\d-\d\dT/.test(text) };
      return { usual: { formats: [format] }, target: shapeOf('date') };
    }
    case 'URL':
      return { usual: { formats: [{ name: 'uri', test: (text) => URL.canParse(text) }] } };
    case 'parse':
      return { usual: { patterns: [/^\{"[a-z]{3,8}":[1-9]\d?\}$/] }, target: anyOf([shapeOf('array'), ANY]) };
    default:
      return undefined;
  }
}

/** Whether the schema takes a string of any form, so that a hint cannot contradict it. */
function isFreeText(schema: Schema): boolean {
  const definition = definitionOf(schema);
  const isFree = definition.checks.every(
    (check) => check.kind === 'overwrite' || (check.kind === 'size' && check.min <= 1 && check.max >= 100),
  );
  switch (definition.type) {
    case 'scalar':
      return isFree && definition.name === 'string';
    case 'optional':
    case 'nullable':
    case 'default':
    case 'alias':
      return isFree && isFreeText(definition.inner);
    case 'union':
      return isFree && definition.options.some(isFreeText);
    default:
      return false;
  }
}
