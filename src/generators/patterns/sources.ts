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
import { withBackreferencesMended } from './backtracking/repair-backreferences.js';

/** One way to make candidates, which must then be checked. */
export interface Source {
  readonly draw: Generate<string | undefined>;
  /** How many different texts it has, where that is known. */
  readonly size?: number;
  /** How many times the usual number of tries it deserves. */
  readonly patience?: number;
  /** It is written to meet the built-in format of its name. */
  readonly meetsFormat?: boolean;
  /** Set where each position of its texts has one class of characters, whatever the others hold. */
  readonly codeLength?: number;
  /** A pattern that all of its texts match. */
  readonly shape?: RegExp;
}

/** What sources are made for. Under `exhaustive`, different draws must give different texts. */
export interface Request {
  readonly rules: StringRules;
  readonly language: Language;
  readonly exhaustive: boolean;
  /** What the search for all of the language may do. Searches for parts of it get less. */
  readonly work: number;
  readonly meter?: Meter;
}

const DIGITS_IN_NAME = 7;

/** A few words. An exhaustive walk gets enough of them, or a number after one, never to run out. */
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

export function* walked(term: Term, length: Range, style: Style = 'readable'): Generator<Source> {
  const draw = compileWalk(asWholeText(term, length.min), withinLimit(length), style);
  if (draw) yield { draw };
}

/** Sources from the automaton for a language, or else why there are none. */
function* solved(
  language: Language,
  { exhaustive, work, meter }: Request,
  share = 1,
): Generator<Source, Failure | undefined> {
  const extent = exhaustive ? { states: 1000, reach: 256 } : { states: 150, reach: 40 };
  const solution = solve(language, { work: work * share, meter, ...extent });
  if (typeof solution === 'string') return solution;
  if (exhaustive && !language.required.some(hasBackreference)) yield compileEnumeration(solution);
  const sample = compileSample(solution);
  const referring = language.required.filter(hasBackreference);
  const mend = (random: Random): string =>
    referring.reduce((text, term) => withBackreferencesMended(text, term, random), sample(random));
  yield referring.length > 0 ? { draw: mend, patience: 8 } : { draw: sample };
  // A pattern that backtracks badly may bear only the shortest texts.
  yield { draw: compileSample(solution, true) };
  return undefined;
}

/** The texts that also match `term`. It spends little effort, as a wider source comes next. */
export function* narrowedTo(term: Term, request: Request): Generator<Source> {
  const { language } = request;
  const { value } = solved({ ...language, required: [term, ...language.required] }, request, 1 / 5).next();
  if (typeof value === 'object') yield value;
}

/** As `solved`, but where length counts UTF-16 units it also tries texts of astral characters, which count twice. */
function* solvedInUnits(request: Request): Generator<Source, Failure | undefined> {
  const { rules, language } = request;
  const failure = yield* solved(language, request);
  const mayBeAstral = rules.countsUnits && language.required.some((term) => overlaps(alphabetOf(term), ASTRAL));
  if (!mayBeAstral || language.length.min < 2) return failure;
  const { min, max } = language.length;
  const halved = { min: Math.ceil(min / 2), max: Math.max(Math.floor(max / 2), Math.ceil(min / 2)) };
  const second = yield* solved({ ...language, length: halved }, request);
  return failure && second && failure;
}

/** Every way to meet lengths, patterns and affixes, the cheapest and most readable first. */
export function* patternSources(request: Request): Generator<Source, Failure | undefined> {
  const { rules, language, exhaustive } = request;
  const { required, forbidden, length } = language;
  const patterns = requiredPatterns(rules).map(parsePattern);
  function* walks(style: Style): Generator<Source> {
    for (const term of patterns) yield* walked(term, length, style);
    const draw =
      required.length > Math.min(1, patterns.length) && compileWalk(inTurn(required), withinLimit(length), style);
    if (draw) yield { draw };
  }
  const phrase = required.length === 0 && compilePhrase(withinLimit(length), exhaustive);
  if (phrase) yield { draw: phrase };
  // An automaton can number its texts, but it cannot follow a backreference.
  const walksFirst = !exhaustive || required.some(hasBackreference);
  if (walksFirst) yield* walks('readable');
  else if (patterns[0]) yield* narrowedTo(sequence([START, asWholeText(patterns[0], length.min), END]), request);
  const failure = yield* solvedInUnits(request);
  if (failure === 'impossible' || failure === 'too long') return failure;
  if (!walksFirst) yield* walks('readable');
  if ([...required, ...forbidden].some(hasBackreference)) {
    // Texts that fit whatever the groups hold.
    const certain = required.map((term) => withoutBackreferences(term, false));
    const ruledOut = forbidden.map((term) => withoutBackreferences(term, true));
    yield* solved({ required: certain, forbidden: ruledOut, length }, request, 1 / 5);
  }
  yield* walks('varied');
  yield* walked(filler(), length, 'varied');
  return failure;
}
