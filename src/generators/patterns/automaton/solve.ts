import { LIMITS } from '../../../errors/limits.js';
import type { Range } from '../../../schema/tree/tree.js';
import { ASCII_RANK, LEGIBLE_RANK, readablePart } from '../direct/alphabet.js';
import { Automaton } from './automaton.js';
import { fixedCodeGraph } from './fixed-code.js';
import { PathCounts } from './path-counts.js';
import { Exploration, narrowed, type Graph } from './exploration.js';
import { OutOfWork, type Meter } from './formula.js';
import { END, isAnchored, partsOf, repeat, sequence, shortestText, START, type Language } from '../syntax/term.js';

/** The explored part of a language's automaton, which is known to accept at least one text of an allowed length. */
export interface Solution {
  /** All states and transitions that the search has found. */
  readonly graph: Graph;
  /** The text lengths for which the graph is exact. */
  readonly length: Range;
  /**
   * The readability rank of the least readable characters allowed. `readable` is the graph without any less readable
   * ones.
   */
  readonly rank: number;
  readonly readable: Graph;
  readonly pathCounts: PathCounts;
  /** The length of the shortest text in `readable`. It is 0 only if no non-empty readable text exists. */
  readonly shortest: number;
}

export type Failure = 'impossible' | 'too long' | 'too hard';

/** The limits of a search: its work budget, and how many states it expands before it first looks for a text. */
export interface Effort {
  readonly work: number;
  readonly states: number;
  /** The first pass considers only texts up to this many characters longer than the minimum. */
  readonly reach: number;
  readonly meter?: Meter;
}

/** Rewrites `^x{m,n}$` as `^x*$` plus a length range, so that the automaton needs no state for each count. */
function withLengthsHoisted({ required, forbidden, length }: Language): Language {
  let { min, max } = length;
  const hoisted = required.map((term) => {
    min = Math.max(min, shortestText(term));
    if (isAnchored(term, 'start') && isAnchored(term, 'end')) max = Math.min(max, term.max);
    const parts = partsOf(term);
    const [run, ...others] = parts.filter((part) => part.max > 0);
    const isRun = run?.kind === 'repeat' && run.body.kind === 'character' && others.length === 0;
    if (!isRun || parts[0] !== START || parts.at(-1) !== END) return term;
    return sequence(parts.with(parts.indexOf(run), repeat(run.body, 0, Infinity)));
  });
  return { required: hoisted, forbidden, length: { min, max } };
}

function solutionIn(graph: Graph, length: Range): Solution | Failure {
  // If any text is long enough, one exists that repeats no state after the minimum length, which bounds the search.
  const most = Math.min(length.max, length.min + graph.length, LIMITS.stringLength);
  const nonEmpty = Math.max(1, length.min);
  const within = (rank: number, least: number): Solution => {
    const readable = narrowed(graph, (set) => (readablePart(set).rank <= rank ? set : []));
    const pathCounts = new PathCounts(readable, 1);
    return { graph, length, rank, readable, pathCounts, shortest: pathCounts.shortest(0, least, most) };
  };
  for (const rank of [ASCII_RANK, LEGIBLE_RANK]) {
    const solution = within(rank, nonEmpty);
    if (solution.shortest < Infinity) return solution;
  }
  const solution = within(Number.MAX_VALUE, length.min);
  if (solution.shortest < Infinity) return solution;
  return solution.pathCounts.hasGivenUp ? 'too hard' : 'impossible';
}

function search({ required, forbidden }: Language, length: Range, effort: Effort): Solution | Failure {
  const code = forbidden.length === 0 ? fixedCodeGraph(required) : undefined;
  if (code) return solutionIn(code, length);
  let exploration: Exploration | undefined;
  try {
    exploration = new Exploration(
      new Automaton(required, forbidden, length.max, effort.work, effort.meter),
      length.max,
    );
    for (let states = effort.states; ; states *= 3) {
      exploration.expand(states);
      const outcome = solutionIn(exploration.graph, length);
      if (typeof outcome === 'object' || exploration.isComplete) return outcome;
    }
  } catch (error) {
    if (!(error instanceof OutOfWork)) throw error;
    const outcome = exploration && solutionIn(exploration.graph, length);
    return typeof outcome === 'object' ? outcome : 'too hard';
  }
}

/**
 * Searches for texts of a language. It tries short texts first, because a bound such as `{1,255}` needs no states if no
 * text reaches it.
 */
export function solve(whole: Language, effort: Effort): Solution | Failure {
  if (whole.required.some((term) => whole.forbidden.includes(term))) return 'impossible';
  const language = withLengthsHoisted(whole);
  const { min, max } = language.length;
  if (min > max) return 'impossible';
  if (min > LIMITS.stringLength) return 'too long';
  const horizon = Math.min(max, min + effort.reach, LIMITS.stringLength);
  const outcome = search(language, { min, max: horizon }, effort);
  if (typeof outcome === 'object' || horizon === max) return outcome;
  return search(language, { min, max }, outcome === 'too hard' ? { ...effort, work: effort.work / 4 } : effort);
}
