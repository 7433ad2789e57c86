import { LIMITS } from '../../../errors/limits.js';
import type { Range } from '../../../schema/tree/tree.js';
import { ASCII_RANK, LEGIBLE_RANK, readablePart } from '../direct/alphabet.js';
import { Automaton } from './automaton.js';
import { PathCounts } from './path-counts.js';
import { Exploration, narrowed, type Graph } from './exploration.js';
import { OutOfWork, type Meter } from './formula.js';
import { END, isAnchored, partsOf, repeat, sequence, shortestText, START, type Language } from '../syntax/term.js';

/** Some of a language's texts, and all of those of a modest length unless its automaton is large. */
export interface Solution {
  /** Every edge that is known. */
  readonly graph: Graph;
  /** The lengths for which the graph holds. */
  readonly length: Range;
  /** The worst rank of character that a text needs, and the graph without worse ones. */
  readonly rank: number;
  readonly readable: Graph;
  readonly endings: PathCounts;
  /** The length of the shortest readable text; 0 only where there is no other. */
  readonly shortest: number;
}

export type Failure = 'impossible' | 'too long' | 'too hard';

/** How far a search goes: the work that it may do, and how many states it looks at even if fewer hold a text. */
export interface Effort {
  readonly work: number;
  readonly states: number;
  /** How much longer than the shortest possible text the longest one of interest is. */
  readonly reach: number;
  readonly meter?: Meter;
}

/** Turns `^x{m,n}$` into `^x*$` and a length, which saves an automaton from counting. */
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
  // A graph with any long enough text has one that passes no state twice after the minimum.
  const most = Math.min(length.max, length.min + graph.length, LIMITS.stringLength);
  const nonEmpty = Math.max(1, length.min);
  const within = (rank: number, least: number): Solution => {
    const readable = narrowed(graph, (set) => (readablePart(set).rank <= rank ? set : []));
    const endings = new PathCounts(readable, 1);
    return { graph, length, rank, readable, endings, shortest: endings.shortest(0, least, most) };
  };
  for (const rank of [ASCII_RANK, LEGIBLE_RANK]) {
    const solution = within(rank, nonEmpty);
    if (solution.shortest < Infinity) return solution;
  }
  const solution = within(Number.MAX_VALUE, length.min);
  if (solution.shortest < Infinity) return solution;
  return solution.endings.hasGivenUp ? 'too hard' : 'impossible';
}

function search({ required, forbidden }: Language, length: Range, effort: Effort): Solution | Failure {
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

/** Looks among short texts first, as a bound such as `{1,255}` costs no states where no text can reach it. */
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
