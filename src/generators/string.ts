import { DeadEnd } from '../errors/dead-end.js';
import { LIMITS } from '../errors/limits.js';
import { describeSize } from '../schema/tree/describe.js';
import type { StringRules } from '../schema/tree/tree.js';
import { memoize, once } from '../values/memoize.js';
import { show } from '../values/show.js';
import type { RecipeContext } from './formats/recipe.js';
import { formatSources, guessedSources, impliedSources, recipeFor } from './formats/sources.js';
import { compileCheck, withoutHarmlessFormats } from './patterns/check.js';
import type { Meter } from './patterns/automaton/formula.js';
import { languageOf, withinLimit } from './patterns/language.js';
import { Selection, type CheckedSource } from './patterns/selection.js';
import type { Failure } from './patterns/automaton/solve.js';
import { compilePhrase, patternSources, type TextSource } from './patterns/sources.js';
import { shortestText } from './patterns/syntax/term.js';
import type { Random } from './random.js';
import { WideRandom } from './wide-random.js';

/**
 * The work budget for one automaton search. It amounts to a few tenths of a second, spent once for each set of rules.
 */
const SEARCH_WORK = 800_000;

/** Draws a string. `report` receives the set-up work behind the draw, even if that work was cached. */
export type GenerateText = (random: Random, report?: (work: number) => void) => string;

/** Makes strings that fit `rules`, or throws a `DeadEnd`. Dates fall shortly before `now`, in milliseconds. */
export function compileString(rules: StringRules, now: number): GenerateText {
  if (rules.length.min > rules.length.max) throw deadEnd(rules, 'impossible');
  if (rules.length.min > LIMITS.stringLength) throw deadEnd(rules, 'too long');
  // The generators for ordinary and exhaustive draws are compiled separately, each on first use.
  let usual: GenerateText | undefined;
  let exhaustive: GenerateText | undefined;
  let widened: ((alphabet: RegExp) => GenerateText) | undefined;
  return (random, report) => {
    if (!random.exhaustive) return (usual ??= compileFor(rules, now, false))(random, report);
    if (random instanceof WideRandom && rules.formats.every(({ test }) => !test)) {
      widened ??= memoize((alphabet: RegExp) =>
        compileFor({ ...rules, patterns: [...rules.patterns, alphabet] }, now, true),
      );
      try {
        return widened(random.alphabet)(random, report);
      } catch (error) {
        // These rules allow no character of the wider alphabet, so fall back to the normal exhaustive generator.
        if (!(error instanceof DeadEnd)) throw error;
      }
    }
    return (exhaustive ??= compileFor(rules, now, true))(random, report);
  };
}

function compileFor(rules: StringRules, now: number, exhaustive: boolean): GenerateText {
  const { patterns, negatedPatterns, prefixes, suffixes, infixes, formats } = rules;
  const isPlain = [patterns, negatedPatterns, prefixes, suffixes, infixes, formats].every(({ length }) => length === 0);
  const phrase = isPlain && compilePhrase(withinLimit(rules.length), exhaustive);
  if (phrase) return phrase;
  let intact: Selection | undefined;
  let problem: DeadEnd | undefined;
  return (random, report) => {
    const selection = intact ?? selectionFor(rules, now, exhaustive);
    // A throw ends the selection's sources, and it would then report that no text exists. So it is not kept.
    intact = undefined;
    const text = selection.draw(random);
    intact = selection;
    report?.(selection.work);
    if (text !== undefined) return text;
    problem ??= selection.failure instanceof DeadEnd ? selection.failure : deadEnd(rules, selection.failure);
    throw new DeadEnd(problem.code, problem.problem, problem.cause);
  };
}

function selectionFor(rules: StringRules, now: number, exhaustive: boolean): Selection {
  const meter = { work: 0 };
  return new Selection(candidates(rules, now, exhaustive, meter), exhaustive, meter);
}

/**
 * Yields every source of texts, the most believable first, and then returns the reason that no text exists, if one is
 * known.
 */
function* candidates(
  rules: StringRules,
  now: number,
  exhaustive: boolean,
  meter: Meter,
): Generator<CheckedSource, Failure | undefined> {
  // A format's own generator usually serves, and then its pattern is never parsed.
  const language = once(() => languageOf(rules));
  const request = {
    rules,
    get language() {
      return language();
    },
    exhaustive,
    work: SEARCH_WORK,
    meter,
  };
  const shortest = Math.max(0, ...languageOf(withoutHarmlessFormats(rules)).required.map(shortestText));
  if (shortest > LIMITS.stringLength) return shortest > rules.length.max ? 'impossible' : 'too long';
  const check = compileCheck(rules);
  const checked = (source: TextSource): CheckedSource => ({ ...source, check });
  const context: RecipeContext = {
    now,
    length: withinLimit(rules.length),
    options: {},
    exhaustive,
    compile: (part) => compileString(part, now),
  };
  let isOutOfRange = false;
  for (const format of rules.formats.toSorted((a, b) => Number(!a.test) - Number(!b.test))) {
    const recipe = recipeFor(format.name, { ...context, options: format.options ?? {} });
    const { min, max } = (format.test && recipe?.length) || rules.length;
    if (min > rules.length.max || max < rules.length.min) isOutOfRange = true;
    else for (const source of formatSources(format, recipe, request)) yield checked(source);
  }
  if (rules.formats.length === 0) for (const source of impliedSources(request, context)) yield checked(source);
  // The length rules out the standard format, but a custom format of the same name may allow it, so search briefly.
  const fromPatterns = patternSources(isOutOfRange ? { ...request, work: SEARCH_WORK / 50 } : request);
  let next = fromPatterns.next();
  for (; !next.done; next = fromPatterns.next()) yield checked(next.value);
  if (next.value === undefined && rules.formats.some(({ test }) => test))
    for (const source of guessedSources(context)) yield checked(source);
  return isOutOfRange ? 'impossible' : next.value;
}

function deadEnd(rules: StringRules, failure: Failure | undefined): DeadEnd {
  const demands = [
    ...rules.formats.filter(({ test }) => test).map(({ name }) => `is a valid ${name}`),
    ...rules.patterns.map((pattern) => `matches ${show(pattern)}`),
    ...rules.negatedPatterns.map((pattern) => `does not match ${show(pattern)}`),
    ...rules.prefixes.map((prefix) => `starts with ${show(prefix)}`),
    ...rules.infixes.map((infix) => `includes ${show(infix)}`),
    ...rules.suffixes.map((suffix) => `ends with ${show(suffix)}`),
    ...[describeSize(rules.length, 'characters')].filter(Boolean).map((size) => `has ${size}`),
  ].join(' and ');
  if (failure === 'impossible') return new DeadEnd('UNSATISFIABLE', `no string ${demands}; correct the schema`);
  if (failure !== 'too long')
    return new DeadEnd('SEARCH_EXHAUSTED', `no string was found that ${demands}; assign a value, or add a rule for it`);
  const problem = `a string that ${demands} is over the limit of ${LIMITS.stringLength} characters`;
  return new DeadEnd('LIMIT_EXCEEDED', `${problem}; allow a shorter one, or assign a value`);
}
