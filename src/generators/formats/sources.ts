import type { StringFormat } from '../../schema/tree.js';
import type { Language } from '../patterns/language.js';
import { parsePattern } from '../patterns/parse.js';
import { FULL_WORK, solved, walked, type Request, type Source } from '../patterns/sources.js';
import { ADDRESSES } from './addresses.js';
import { ENCODINGS, hashRecipe } from './encodings.js';
import { IDENTIFIERS } from './identifiers.js';
import { INTERNET } from './internet.js';
import { canonicalName } from './names.js';
import { NOTATIONS } from './notations.js';
import { PAYMENTS } from './payments.js';
import type { Recipe, RecipeContext } from './recipe.js';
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

export function recipeFor(name: string, context: RecipeContext): Recipe | undefined {
  const canonical = canonicalName(name);
  const family = FAMILIES.find((recipes) => Object.hasOwn(recipes, canonical));
  return family?.[canonical]?.(context) ?? hashRecipe(canonical);
}

function* grammarSources(grammar: RegExp, language: Language, exhaustive: boolean): Generator<Source> {
  const term = parsePattern(grammar);
  if (!exhaustive) yield* walked(term, language.length);
  // One source is enough, as a wider grammar comes next.
  const { value } = solved({ ...language, required: [term, ...language.required] }, exhaustive, FULL_WORK / 5).next();
  if (typeof value === 'object') yield value;
}

/** The ways to make a format's texts together with the other rules. A mere hint gets only the most believable ways. */
export function* formatSources(format: StringFormat, recipe: Recipe | undefined, request: Request): Generator<Source> {
  const { language, exhaustive } = request;
  const { makers = [], grammars = [], mend } = recipe ?? {};
  const isBuiltIn = !format.options?.hostname && !format.options?.span;
  for (const draw of makers) yield { draw, meetsFormat: isBuiltIn };
  const hinted = [...grammars.slice(0, 2), ...(format.pattern ? [format.pattern] : [])];
  for (const grammar of format.test ? grammars : hinted)
    for (const source of grammarSources(grammar, language, exhaustive)) yield mend ? mended(source, mend) : source;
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

/** Texts of many kinds, in the hope that one passes a test that says nothing about itself. */
export function* guessedSources(context: RecipeContext): Generator<Source> {
  for (const guess of GUESSES) yield* walked(parsePattern(guess), context.length);
  for (const recipeOf of FAMILIES.flatMap((recipes) => Object.values(recipes))) {
    const { makers = [], grammars, mend = (text) => text } = recipeOf(context);
    const [draw] = makers;
    const sources = draw ? [{ draw }] : walked(parsePattern(grammars[0] as RegExp), context.length);
    for (const source of sources) yield mended(source, mend);
  }
}
