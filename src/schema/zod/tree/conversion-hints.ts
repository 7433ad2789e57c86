import { isEqual } from '../../../values/equality.js';
import { misreadingsIn } from '../../callbacks/misreadings.js';
import { allOf, ANY, literals } from '../../tree/nodes.js';
import { textForms, type TextForm } from '../../callbacks/text-forms.js';
import type { Node } from '../../tree/tree.js';
import { attempt } from '../../callbacks/attempt.js';
import { isZod4, type Conversion, type Schema } from '../definition.js';
import { definitionOf } from '../editions.js';
import type { Payload } from '../v4/internals.js';

const PLAIN_TEXTS = ['quiet', 'Quiet River Lane', 'quiet-river', 'kim@post.org'];

export interface ConversionHint {
  readonly guide: Node;
  /** A wider schema to draw from if a later refinement rejects every value of the narrowed `guide`. */
  readonly target?: Node;
}

/**
 * Narrows `guide`, the node from which inputs are generated, to text that `convert` can parse. `Number` and `new Date`
 * accept any text, and would otherwise put NaN or an invalid date in the output.
 */
export function hintFor(input: Schema, guide: Node, convert: Conversion): ConversionHint {
  const source = Function.prototype.toString.call(convert);
  if (isZod4(input) && /expected: ?["'`]stringbool/.test(source)) return { guide: wordsOf(convert) ?? guide };
  const mayTry = isFreeText(input, 0) && convert.constructor.name !== 'AsyncFunction';
  const form = mayTry ? formReadBy(convert) : undefined;
  // The schema must allow texts longer than the sample, especially for a format such as a date-time or URL.
  if (!form || !isFreeText(input, form.sample.length + (form.rules.formats.length > 0 ? 20 : 6))) return { guide };
  return { guide: allOf([guide, { ...ANY, string: form.rules }]), target: form.target };
}

/** Finds the words that `z.stringbool` accepts by giving it an invalid one, since it lists them only in that issue. */
function wordsOf(convert: Conversion): Node | undefined {
  const payload: Payload = { value: '\0', issues: [] };
  convert(payload.value as never, payload as never);
  const words = payload.issues[0]?.values;
  return words && literals(words);
}

/**
 * Probes a conversion with sample texts to find the form that it parses. Returns undefined if it handles plain words.
 */
function formReadBy(convert: Conversion): TextForm | undefined {
  if (convert.length === 0) return undefined;
  const plain: unknown[] = [];
  for (const text of PLAIN_TEXTS) {
    const results = resultOf(convert, text);
    // Returning the same fallback for every word, as `Number(text) || 0` does, does not count as handling words.
    if (results.some((result) => !mayBeFallback(result) || !isEqual(result, plain[0] ?? result))) return undefined;
    plain.push(...results);
  }
  return textForms().find(({ sample, isList }) =>
    resultOf(convert, sample).some((result) => {
      if (plain.length > 0 && (typeof result === 'string' || isEqual(result, plain[0]))) return false;
      return !isList || (Array.isArray(result) && result.length === 2 && typeof result[0] !== 'string');
    }),
  );
}

function mayBeFallback(result: unknown): boolean {
  return (
    result === undefined || result === null || typeof result === 'number' || isEqual(result, []) || isEqual(result, {})
  );
}

/**
 * Returns the conversion's result in a list, or an empty list if it throws, reports an issue or gives NaN or an invalid
 * date.
 */
function resultOf(convert: Conversion, text: string): unknown[] {
  const issues: unknown[] = [];
  const context = { value: text, path: [], issues, addIssue: (issue: unknown) => issues.push(issue) };
  const results = attempt(() => convert(text as never, context as never));
  return issues.length > 0 || misreadingsIn(results).length > 0 ? [] : results;
}

/**
 * Whether the schema accepts any string of up to `length` characters, so that narrowing it to a text form cannot
 * contradict it.
 */
function isFreeText(schema: Schema, length: number): boolean {
  const definition = definitionOf(schema);
  const isFree = definition.checks.every(
    (check) => check.kind === 'overwrite' || (check.kind === 'size' && check.min <= 3 && check.max >= length),
  );
  switch (definition.type) {
    case 'scalar':
      return isFree && definition.name === 'string';
    case 'optional':
    case 'nullable':
    case 'default':
    case 'alias':
      return isFree && isFreeText(definition.inner, length);
    case 'union':
      return isFree && definition.options.some((option) => isFreeText(option, length));
    default:
      return false;
  }
}
