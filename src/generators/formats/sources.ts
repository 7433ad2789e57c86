import type { StringFormat } from '../../schema/tree/tree.js';
import { languageOf } from '../patterns/language.js';
import { parsePattern } from '../patterns/syntax/parse.js';
import { narrowedTo, walked, type TextRequest, type TextSource } from '../patterns/sources.js';
import { Random } from '../random.js';
import { ADDRESSES } from './addresses.js';
import { ENCODINGS, hashRecipe } from './encodings.js';
import { IDENTIFIERS } from './identifiers.js';
import { INTERNET } from './internet.js';
import { canonicalName } from './names.js';
import { NOTATIONS } from './notations.js';
import { PAYMENTS } from './payments.js';
import type { FormatRecipe, RecipeContext } from './recipe.js';
import { TEMPORAL } from './temporal.js';

const FAMILIES = [TEMPORAL, INTERNET, IDENTIFIERS, ADDRESSES, ENCODINGS, PAYMENTS, NOTATIONS];

/** Common kinds of text to try for a custom format, of which only the test function is known. */
const GUESSES = [
  /^[a-z]+$/,
  /^\d+$/,
  /^[A-Z]+$/,
  /^[A-Z][a-z]+$/,
  /^[a-z]+-[a-z]+$/,
  /^[a-z]{2}$/,
  /^[A-Z]{2,3}$/,
  /^\d{4,12}$/,
  /^\{"[a-z]+":\d\}$/,
];

/**
 * If a sample match of the user's pattern fits one of these, the pattern is assumed to describe the format of that
 * name.
 */
const FORMAT_SHAPES: Readonly<Record<string, RegExp>> = {
  date: /^\d{4}-\d\d-\d\d$/,
  'date-time': /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d/,
  time: /^\d\d:\d\d:\d\d/,
  uuid: /^\w{8}-\w{4}-\w{4}-\w{4}-\w{12}$/,
  ipv4: /^\d{1,3}(?:\.\d{1,3}){3}$/,
  email: /^[^@:/]+@[^@:/]+$/,
  uri: /^https?:\/\//,
};

export function recipeFor(name: string, context: RecipeContext): FormatRecipe | undefined {
  const canonical = canonicalName(name);
  const family = FAMILIES.find((recipes) => Object.hasOwn(recipes, canonical));
  return family?.[canonical]?.(context) ?? hashRecipe(canonical);
}

function* grammarSources(grammar: RegExp, request: TextRequest): Generator<TextSource> {
  const term = parsePattern(grammar);
  if (!request.exhaustive) yield* walked(term, request.language.length);
  if (!request.exhaustive && request.rules.formats.some(({ pattern }) => pattern)) {
    // A format's own pattern can be huge, so first solve without it. The grammar's texts usually match it anyway.
    const [source] = narrowedTo(term, { ...request, language: languageOf({ ...request.rules, formats: [] }) });
    if (!source) return;
    yield source;
  }
  yield* narrowedTo(term, request);
}

/**
 * Yields sources of texts that fit both the format and the other rules. A format with no test uses only its first two
 * grammars.
 */
export function* formatSources(
  format: StringFormat,
  recipe: FormatRecipe | undefined,
  request: TextRequest,
): Generator<TextSource> {
  const { samplers = [], grammars = [], repair } = recipe ?? {};
  yield* samplers;
  const hinted = [...grammars.slice(0, 2), ...(format.pattern ? [format.pattern] : [])];
  for (const grammar of format.test ? grammars : hinted)
    for (const source of grammarSources(grammar, request)) yield repair ? repaired(source, repair) : source;
}

function repaired({ draw, size }: TextSource, repair: (text: string) => string): TextSource {
  return {
    size,
    draw: (random) => {
      const text = draw(random);
      return text && repair(text);
    },
  };
}

/** Yields the generators of the format that a pattern seems to describe, so that `\d{4}-\d\d-\d\d` gives real dates. */
export function* impliedSources({ language }: TextRequest, context: RecipeContext): Generator<TextSource> {
  const [source] =
    language.required[0] && language.length.min < 100 ? walked(language.required[0], language.length) : [];
  const sample = source?.draw(new Random(0, 0)) ?? '';
  const name = Object.keys(FORMAT_SHAPES).find((each) => FORMAT_SHAPES[each]?.test(sample));
  if (name) yield* recipeFor(name, context)?.samplers ?? [];
}

/**
 * Yields sources of many kinds of text, as a last resort for a custom format whose test function cannot be analysed.
 */
export function* guessedSources(context: RecipeContext): Generator<TextSource> {
  for (const guess of GUESSES) yield* walked(parsePattern(guess), context.length);
  for (const recipeOf of FAMILIES.flatMap((recipes) => Object.values(recipes))) {
    const { samplers = [], grammars, repair = (text) => text } = recipeOf(context);
    const [sampler] = samplers;
    const sources = sampler ? [sampler] : walked(parsePattern(grammars[0] as RegExp), context.length);
    for (const source of sources) yield repaired(source, repair);
  }
}
