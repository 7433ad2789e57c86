import type { Range, StringRules } from '../../schema/tree/tree.js';
import type { Generate, Random } from '../random.js';
import { drawWords, LONGEST_WORD, SHORTEST_WORD, WORDS } from '../words.js';
import { hasBackreference, withoutBackreferences } from './syntax/backreferences.js';
import { ASTRAL, overlaps } from './syntax/char-set.js';
import { requiredPatterns } from './check.js';
import { compileEnumeration } from './automaton/enumerate.js';
import type { Meter } from './automaton/formula.js';
import { withinLimit } from './language.js';
import { asWholeText, filler, inTurn } from './direct/open-ends.js';
import { parsePattern } from './syntax/parse.js';
import { compileSample } from './automaton/sample.js';
import { solve, type Failure } from './automaton/solve.js';
import { alphabetOf, END, sequence, START, type Term, type Language } from './syntax/term.js';
import { compileWalk, type Style } from './direct/walk.js';
import { withBackreferencesRepaired } from './backtracking/repair-backreferences.js';

/** One way to generate texts for a set of string rules. Its texts may not fit, so each must be checked. */
export interface TextSource {
  readonly draw: Generate<string | undefined>;
  /** How many different texts the source can give, if that is known. */
  readonly size?: number;
  /** A multiplier for the number of failed tries allowed before the next source is used. */
  readonly triesFactor?: number;
}

/**
 * The rules and limits from which text sources are built. With `exhaustive`, different draws must give different texts.
 */
export interface TextRequest {
  readonly rules: StringRules;
  readonly language: Language;
  readonly exhaustive: boolean;
  /** The work budget for solving the whole language. Searches in a narrowed language get a fraction of it. */
  readonly work: number;
  readonly meter?: Meter;
}

const DIGITS_IN_NAME = 7;

/**
 * Compiles a generator of a few words. With `exhaustive`, it uses four words, or a word and a number, so that unique
 * values do not run out.
 */
export function compilePhrase({ min, max }: Range, exhaustive: boolean): Generate<string> | undefined {
  const least = Math.max(min, Math.min(1, max));
  if (!exhaustive) return (random) => drawWords(random, least, max, ' ', random.between(1, 3));
  const isRoomy = max >= 4 * (LONGEST_WORD + 1) + 1;
  const longestWord = max - DIGITS_IN_NAME - 3;
  if (longestWord < SHORTEST_WORD) return undefined;
  return (random) => {
    const head = isRoomy
      ? `${random.pick(WORDS)} ${random.pick(WORDS)} ${random.pick(WORDS)} ${random.pick(WORDS)}`
      : `${drawWords(random, 1, longestWord, ' ', 1)} ${random.between(10 ** (DIGITS_IN_NAME - 1), 10 ** DIGITS_IN_NAME - 1)}`;
    if (head.length >= min) return head;
    return `${head} ${drawWords(random, Math.max(1, min - head.length - 1), max - head.length - 1, ' ', 1)}`;
  };
}

export function* walked(term: Term, length: Range, style: Style = 'readable'): Generator<TextSource> {
  const draw = compileWalk(asWholeText(term, length.min), withinLimit(length), style);
  if (draw) yield { draw };
}

/** Yields sources built from the language's automaton, or returns the reason that there are none. */
function* solved(
  language: Language,
  { exhaustive, work, meter }: TextRequest,
  share = 1,
): Generator<TextSource, Failure | undefined> {
  const extent = exhaustive ? { states: 1000, reach: 256 } : { states: 150, reach: 40 };
  const solution = solve(language, { work: work * share, meter, ...extent });
  if (typeof solution === 'string') return solution;
  if (exhaustive && !language.required.some(hasBackreference)) yield compileEnumeration(solution);
  const sample = compileSample(solution);
  const referring = language.required.filter(hasBackreference);
  const repair = (random: Random): string =>
    referring.reduce((text, term) => withBackreferencesRepaired(text, term, random), sample(random));
  yield referring.length > 0 ? { draw: repair, triesFactor: 8 } : { draw: sample };
  // Offer the shortest texts too, since a pattern that backtracks badly may be safe to test only on those.
  yield { draw: compileSample(solution, true) };
  return undefined;
}

/**
 * Yields a source of the language's texts that also match `term`. Its budget is small, because a more general source is
 * tried next.
 */
export function* narrowedTo(term: Term, request: TextRequest): Generator<TextSource> {
  const { language } = request;
  const { value } = solved({ ...language, required: [term, ...language.required] }, request, 1 / 5).next();
  if (typeof value === 'object') yield value;
}

/** As `solved`, but where length counts UTF-16 units it also tries texts of astral characters, which count twice. */
function* solvedInUnits(request: TextRequest): Generator<TextSource, Failure | undefined> {
  const { rules, language } = request;
  const failure = yield* solved(language, request);
  const mayBeAstral = rules.countsUnits && language.required.some((term) => overlaps(alphabetOf(term), ASTRAL));
  if (!mayBeAstral || language.length.min < 2) return failure;
  const { min, max } = language.length;
  const halved = { min: Math.ceil(min / 2), max: Math.max(Math.floor(max / 2), Math.ceil(min / 2)) };
  const second = yield* solved({ ...language, length: halved }, request);
  return failure && second && failure;
}

/** Yields every source for the lengths, patterns and affixes of a request, the cheapest and most readable first. */
export function* patternSources(request: TextRequest): Generator<TextSource, Failure | undefined> {
  const { rules, language, exhaustive } = request;
  const { required, forbidden, length } = language;
  const patterns = requiredPatterns(rules).map(parsePattern);
  function* walks(style: Style): Generator<TextSource> {
    for (const term of patterns) yield* walked(term, length, style);
    const draw =
      required.length > Math.min(1, patterns.length) && compileWalk(inTurn(required), withinLimit(length), style);
    if (draw) yield { draw };
  }
  const phrase = required.length === 0 && compilePhrase(withinLimit(length), exhaustive);
  if (phrase) yield { draw: phrase };
  // Unique values prefer the automaton, which can number its texts, unless there is a backreference, which it cannot
  // follow.
  const walksFirst = !exhaustive || required.some(hasBackreference);
  if (walksFirst) yield* walks('readable');
  else if (patterns[0]) yield* narrowedTo(sequence([START, asWholeText(patterns[0], length.min), END]), request);
  const failure = yield* solvedInUnits(request);
  if (failure === 'impossible' || failure === 'too long') return failure;
  if (!walksFirst) yield* walks('readable');
  if ([...required, ...forbidden].some(hasBackreference)) {
    // Solve a stricter language without backreferences, whose texts fit whatever the groups capture.
    const certain = required.map((term) => withoutBackreferences(term, false));
    const ruledOut = forbidden.map((term) => withoutBackreferences(term, true));
    yield* solved({ required: certain, forbidden: ruledOut, length }, request, 1 / 5);
  }
  yield* walks('varied');
  yield* walked(filler(), length, 'varied');
  return failure;
}
