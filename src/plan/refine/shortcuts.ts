import { rethrowBug } from '../../errors/bugs.js';
import type { Refined } from '../../schema/tree/tree.js';
import { memoize } from '../../values/memoize.js';
import { probeRun, type Run } from '../core/run.js';
import { Scope } from '../core/scope.js';
import { rulesAt } from '../inspect/site-rules.js';
import { REFINEMENT } from '../options/search-limits.js';
import { Search, type RefinedSite } from './search.js';
import { SOURCES, type CandidateSource } from './strategies.js';

/** A source of candidates that has passed a refinement, and so is worth trying ahead of its turn. */
interface Shortcut {
  readonly source: CandidateSource;
  /** The messages from which the source took its guesses. */
  readonly messages: readonly string[];
  /** How many of the source's candidates come before the one that passed. */
  readonly skipped: number;
}

/**
 * Finds a site's shortcut with fixed draws and a budget of its own, so that the answer is the same whichever item asks
 * first. There is none if plain draws sometimes pass, as they are more varied and believable.
 */
const probedShortcut: (refined: RefinedSite) => Shortcut | undefined = memoize((refined: RefinedSite) => {
  const { site, targets } = refined;
  // A probe must call none of the user's rules, which the members of a container or of a pipe's output may have.
  if (site.resolved.structures.length > 0 || targets.length > 0 || rulesAt(site).isGiven) return undefined;
  const run = probeRun(site.plan);
  try {
    return probe((trial) => new Search(refined, run.itemAddress.random.at(trial), Scope.atRoot(run), undefined));
  } catch (error) {
    // An async check or a spent budget only means that there is nothing to learn. The item's own search reports it.
    rethrowBug(error);
    return undefined;
  }
});

function probe(searchAt: (trial: number) => Search): Shortcut | undefined {
  const search = searchAt(0);
  for (let attempt = 0; attempt < REFINEMENT.probeDraws; attempt++) {
    const value = search.draw(attempt);
    const issues = search.judge(value);
    if (!issues) return undefined;
    search.noteFailure({ value, issues }, attempt);
  }
  const messages = [...search.messages];
  const firstPass = (source: CandidateSource, trial: number): number => {
    const other = Object.assign(searchAt(trial), { blamed: search.blamed });
    let index = 0;
    for (const value of candidatesOf(other, { source, messages, skipped: 0 })) {
      if (!other.judge(value)) return index;
      index++;
    }
    return Infinity;
  };
  const source = SOURCES.find((each) => firstPass(each, 0) < Infinity);
  if (!source) return undefined;
  // An early candidate may be random, and pass only at times. To skip it would leave every row with the same later one.
  const passes = Array.from({ length: REFINEMENT.probeTrials }, (_, trial) => firstPass(source, trial));
  return { source, messages, skipped: Math.min(...passes) };
}

/** These shortcuts are kept with the run's memory, so that an item never depends on those before it. */
const rememberedIn = memoize<Run['memory'], Map<Refined | undefined, Shortcut>>(() => new Map());

/** Records a shortcut that no probe can find, as for an async check, since a large item may need it hundreds of times. */
export function remember({ run, site, messages }: Search, source: CandidateSource): void {
  rememberedIn(run.memory).set(site.resolved.refinements[0], { source, messages: [...messages], skipped: 0 });
}

/** Yields the candidates of the shortcut that is due at an attempt, if there is one. */
export function* shortcutCandidates(search: Search, attempt: number): Generator<unknown> {
  const { run, site, refined } = search;
  if (attempt > 1) return;
  const shortcut = attempt === 0 ? probedShortcut(refined) : rememberedIn(run.memory).get(site.resolved.refinements[0]);
  // A search for a different value, as for a set's element, needs every candidate.
  if (shortcut) yield* candidatesOf(search, run.preferences.isVaried ? { ...shortcut, skipped: 0 } : shortcut);
}

function* candidatesOf(search: Search, shortcut: Shortcut): Generator<unknown> {
  search.messages.clear();
  for (const message of shortcut.messages) search.messages.add(message);
  let index = 0;
  for (const value of shortcut.source.candidates(search, 0)) if (index++ >= shortcut.skipped) yield value;
}
