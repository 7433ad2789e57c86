import type { StringFormat } from '../../schema/tree/tree.js';
import { languageOf } from '../patterns/language.js';
import { parsePattern } from '../patterns/syntax/parse.js';
import { narrowedTo, walked, type Request, type Source } from '../patterns/sources.js';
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

/** Common kinds of text, for a format of which only its verdict is known. */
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

/** What a pattern's matches look like where its author meant a format. */
const LOOKS: Readonly<Record<string, RegExp>> = {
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

function* grammarSources(grammar: RegExp, request: Request): Generator<Source> {
  const term = parsePattern(grammar);
  if (!request.exhaustive) yield* walked(term, request.language.length);
  if (!request.exhaustive && request.rules.formats.some(({ pattern }) => pattern)) {
    // A format's own pattern can be huge, and a grammar usually meets it without being told.
    const [source] = narrowedTo(term, { ...request, language: languageOf({ ...request.rules, formats: [] }) });
    if (!source) return;
    yield source;
  }
  yield* narrowedTo(term, request);
}

/** The ways to make a format's texts together with the other rules. A mere hint gets only the most believable ways. */
export function* formatSources(
  format: StringFormat,
  recipe: FormatRecipe | undefined,
  request: Request,
): Generator<Source> {
  const { makers = [], grammars = [], mend } = recipe ?? {};
  const isBuiltIn = !format.options?.hostname && !format.options?.span;
  for (const maker of makers) yield { ...maker, meetsFormat: isBuiltIn };
  const hinted = [...grammars.slice(0, 2), ...(format.pattern ? [format.pattern] : [])];
  for (const grammar of format.test ? grammars : hinted)
    for (const source of grammarSources(grammar, request)) yield mend ? mended(source, mend) : source;
}

function mended({ draw, size }: Source, mend: (text: string) => string): Source {
  return {
    size,
    draw: (random) => {
      const text = draw(random);
      return text && mend(text);
    },
  };
}

/** The usual texts of the format that a pattern seems to describe, so that `\d{4}-\d\d-\d\d` gives real dates. */
export function* impliedSources({ language }: Request, context: RecipeContext): Generator<Source> {
  const [source] =
    language.required[0] && language.length.min < 100 ? walked(language.required[0], language.length) : [];
  const sample = source?.draw(new Random(0, 0)) ?? '';
  const name = Object.keys(LOOKS).find((each) => LOOKS[each]?.test(sample));
  if (name) yield* recipeFor(name, context)?.makers ?? [];
}

/** Texts of many kinds, in the hope that one passes a test that says nothing about itself. */
export function* guessedSources(context: RecipeContext): Generator<Source> {
  for (const guess of GUESSES) yield* walked(parsePattern(guess), context.length);
  for (const recipeOf of FAMILIES.flatMap((recipes) => Object.values(recipes))) {
    const { makers = [], grammars, mend = (text) => text } = recipeOf(context);
    const [maker] = makers;
    const sources = maker ? [maker] : walked(parsePattern(grammars[0] as RegExp), context.length);
    for (const source of sources) yield mended(source, mend);
  }
}
