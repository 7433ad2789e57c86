import { ALL_TYPES, type Node, type StringRules } from '../../tree.js';
import { allOf, ANY_STRING, literals } from '../../nodes.js';
import { isZod4, type Conversion, type Schema } from '../definition.js';
import { definitionOf } from '../editions.js';
import type { Payload } from '../v4/internals.js';

/**
 * Narrows the guide to what a conversion can make sense of. `Number` and `new Date` take any text without complaint,
 * and would put NaN or an invalid date in the output.
 */
export function guideForConversion(input: Schema, guide: Node, convert: Conversion): Node {
  const source = Function.prototype.toString.call(convert);
  if (isZod4(input) && /expected: ?["'`]stringbool/.test(source)) return wordsOf(convert) ?? guide;
  const rules = isFreeText(input) ? rulesForParser(parserIn(convert, source)) : undefined;
  if (!rules) return guide;
  return allOf([guide, { kind: 'shape', types: ALL_TYPES, preferred: 0, string: { ...ANY_STRING, ...rules } }]);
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

function rulesForParser(name: string | undefined): Partial<StringRules> | undefined {
  if (name === undefined) return undefined;
  if (['Number', 'parseInt', 'parseFloat', 'BigInt'].includes(name)) return { patterns: [/^[1-9]\d{0,2}$/] };
  if (name === 'Date') return { formats: [{ name: 'date-time', test: (text) => /^\d{4}-\d\d-\d\dT/.test(text) }] };
  if (name === 'URL') return { formats: [{ name: 'uri', test: (text) => URL.canParse(text) }] };
  return name === 'parse' ? { patterns: [/^\{"[a-z]{3,8}":[1-9]\d?\}$/] } : undefined;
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
