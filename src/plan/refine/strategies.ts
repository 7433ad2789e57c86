import { candidatePool, platformInstance } from '../../generators/candidate-pool.js';
import { fragmentsIn, graftsOf } from '../../generators/grafts.js';
import { WORDS } from '../../generators/words.js';
import { likelyTypes } from '../../schema/algebra/navigate.js';
import { fits } from '../../schema/check/violation.js';
import { Type } from '../../schema/tree/tree.js';
import { isPlainObject } from '../../values/records.js';
import { isUntyped } from '../inspect/branch-list.js';
import { rulesAt } from '../inspect/site-rules.js';
import { REFINEMENT, STEP_COSTS } from '../options/search-limits.js';
import { followIssues } from './follow-issues.js';
import { guessedSites, literalsIn } from './guessed-sites.js';
import { repairParts } from './repair-parts.js';
import { repairsFor } from './repairs.js';
import type { FailedCandidate, Search } from './search.js';

export interface Strategy {
  readonly name: string;
  /** The first attempt that uses it. */
  readonly from: number;
  /** The last attempt that uses it. Without this it is used to the end. */
  readonly to?: number;
}

export interface CandidateSource extends Strategy {
  candidates(search: Search, attempt: number): Iterable<unknown>;
}

interface Repairer extends Strategy {
  /** Returns a changed value that passes, or undefined. */
  repair(search: Search, failed: FailedCandidate, attempt: number): unknown;
}

const { repairsFrom, poolAt, guessesAt } = REFINEMENT;

/**
 * The sources of extra candidates, tried in this order after each attempt's plain draw. None is used for an edited
 * value or under a strict rule.
 */
export const SOURCES: readonly CandidateSource[] = [
  { name: "values for a pipe's output", from: 0, candidates: encodedTargets },
  { name: 'stock values, at once if no type is known', from: 0, to: 0, candidates: poolIfUntyped },
  { name: 'stock values', from: poolAt, to: poolAt, candidates: poolIfTyped },
  { name: 'guesses from code and messages', from: guessesAt, to: guessesAt, candidates: guesses },
  { name: 'fragments inserted into a failed string', from: guessesAt, to: guessesAt, candidates: grafts },
];

/** The ways to repair a failed candidate, tried in this order. */
export const REPAIRERS: readonly Repairer[] = [
  { name: 'follow the issues', from: repairsFrom, to: poolAt - 1, repair: follow },
  { name: 'follow the issues of guesses', from: guessesAt, to: guessesAt, repair: follow },
  { name: 'repair parts, early if there are many issues', from: 0, to: repairsFrom - 1, repair: repairIfManyIssues },
  { name: 'repair parts', from: repairsFrom, to: poolAt - 1, repair: repairParts },
  { name: 'hill climbing', from: repairsFrom, repair: climb },
];

/** Generates a value for each pipe's output schema, and turns it back into an input if the pipe can. */
function* encodedTargets(search: Search, attempt: number): Generator<unknown> {
  for (const { refinement, site } of search.refined.targets) {
    const make = (): unknown =>
      search.vary(attempt, (random) => site.make(search.aside(random), search.scope, undefined));
    for (const output of search.attempt(make)) yield* refinement.encode?.(output) ?? [output];
  }
}

function poolIfUntyped(search: Search): unknown[] {
  return isUntyped(search.site) ? pool(search) : [];
}

function poolIfTyped(search: Search): unknown[] {
  return isUntyped(search.site) ? [] : pool(search);
}

function pool(search: Search): unknown[] {
  const { site, run } = search;
  const classes = site.resolved.refinements.flatMap(({ instanceOf }) =>
    instanceOf ? platformInstance(instanceOf) : [],
  );
  run.budget.spend(STEP_COSTS.pool);
  const common = commonValues(search, likelyTypes(site.node) & ~Type.null);
  return [...common, ...classes].filter((candidate) => fits(site.node, candidate));
}

function commonValues(search: Search, types: number): unknown[] {
  return candidatePool(types, search.aside(), search.run.plan.settings.now);
}

function* guesses(search: Search): Generator<unknown> {
  for (const site of guessedSites(search.site, [...search.messages].join('\n'))) {
    search.run.budget.spend(STEP_COSTS.guess);
    const made = search.attempt(() => site.make(search.aside(), search.scope, undefined));
    yield* made.filter((guess) => fits(search.site.node, guess));
  }
}

/** Inserts fragments from the refinement's code and messages into a string that failed. */
function* grafts(search: Search): Generator<unknown> {
  const text = search.blamed?.value;
  if (typeof text !== 'string') return;
  const message = [...search.messages].join('\n');
  const fragments = [...new Set([...fragmentsIn(message), ...literalsIn(search.site, message)])];
  const word = search.aside().pick(WORDS);
  const graft = (texts: readonly string[], fragment: string): string[] => {
    search.run.budget.spend(STEP_COSTS.guess);
    const all = new Set(texts.flatMap((stock) => graftsOf(stock, fragment, word)));
    return [...all].filter((candidate) => fits(search.site.node, candidate));
  };
  for (const fragment of fragments) yield* graft([text], fragment);
  // A refinement may need two fragments at once, such as a host and an extension.
  const [first, ...later] = fragments;
  if (first !== undefined) for (const fragment of later) yield* graft(graft([text], first), fragment);
}

function follow(search: Search, { value, issues }: FailedCandidate, attempt: number): unknown {
  const { site, scope } = search;
  if (rulesAt(site).value) return undefined;
  return search.attempt(() =>
    followIssues(value, issues, {
      site,
      scope,
      random: search.aside().at(attempt),
      judge: (candidate) => (search.fits(candidate) ? search.judge(candidate) : []),
      isFixed: (path) => search.isFixed(path),
    }),
  )[0];
}

function repairIfManyIssues(search: Search, failed: FailedCandidate, attempt: number): unknown {
  return failed.issues.length >= REFINEMENT.manyIssues ? repairParts(search, failed, attempt) : undefined;
}

/** Hill climbing: applies one small change at a time, and keeps it only if it reduces the number of issues. */
function climb(search: Search, start: FailedCandidate, attempt: number): unknown {
  if (search.repairsLeft <= 0 || (!isPlainObject(start.value) && !Array.isArray(start.value))) return undefined;
  const startFits = search.fits(start.value);
  let best: unknown = start.value;
  let { issues } = start;
  let donors = 0;
  const context = {
    isFixed: (path: readonly string[]): boolean => search.isFixed(path),
    donor: (): unknown => search.donor(attempt * REFINEMENT.donors + (donors++ % REFINEMENT.donors)),
    pool: (types: number): unknown[] => (attempt === poolAt ? commonValues(search, types) : []),
  };
  for (let isClimbing = true; isClimbing;) {
    isClimbing = false;
    for (const candidate of repairsFor(best, issues[0]?.path ?? [], context)) {
      if (--search.repairsLeft < 0) return undefined;
      if (startFits && !search.fits(candidate)) continue;
      const left = search.judge(candidate);
      if (!left) return candidate;
      if (left.length >= issues.length) continue;
      [best, issues, isClimbing] = [candidate, left, true];
      break;
    }
  }
  return undefined;
}
