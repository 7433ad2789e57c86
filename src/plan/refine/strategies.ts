import { candidatePool, platformInstance } from '../../generators/candidate-pool.js';
import { fragmentsIn, graftsOf } from '../../generators/grafts.js';
import { WORDS } from '../../generators/words.js';
import { likelyTypes } from '../../schema/algebra/navigate.js';
import { fits } from '../../schema/check/violation.js';
import { Type } from '../../schema/tree/tree.js';
import { isPlainObject } from '../../values/records.js';
import { rulesAt } from '../inspect/site-rules.js';
import { REFINEMENT, STEP_COSTS } from '../options/search-limits.js';
import { followIssues } from './follow-issues.js';
import { guessedSites, spelledIn } from './guessed-sites.js';
import { mendParts } from './mend-parts.js';
import { repairsFor } from './repairs.js';
import type { Failed, Search } from './search.js';

export interface Strategy {
  readonly name: string;
  /** The first attempt that uses it. */
  readonly from: number;
  /** The last one, if there is a last. */
  readonly to?: number;
}

export interface CandidateSource extends Strategy {
  candidates(search: Search, attempt: number): Iterable<unknown>;
}

interface Mender extends Strategy {
  /** A value that passes, or undefined. */
  mend(search: Search, failed: Failed, attempt: number): unknown;
}

/** Where candidates come from, after the plain draw of each attempt. None is used where a step or rule has a say. */
export const SOURCES: readonly CandidateSource[] = [
  { name: 'far side of a pipe', from: 0, candidates: encodedTargets },
  { name: 'pool, for no known type', from: 0, to: 0, candidates: (search) => (isOpaque(search) ? pool(search) : []) },
  {
    name: 'pool',
    from: REFINEMENT.poolAt,
    to: REFINEMENT.poolAt,
    candidates: (search) => (isOpaque(search) ? [] : pool(search)),
  },
  { name: 'clues', from: REFINEMENT.guessesAt, to: REFINEMENT.guessesAt, candidates: guesses },
  { name: 'grafts', from: REFINEMENT.guessesAt, to: REFINEMENT.guessesAt, candidates: grafts },
];

/** What is done with a candidate that failed. */
export const MENDERS: readonly Mender[] = [
  { name: 'follow issues', from: REFINEMENT.repairsFrom, to: REFINEMENT.poolAt - 1, mend: follow },
  { name: 'follow the issues of clues', from: REFINEMENT.guessesAt, to: REFINEMENT.guessesAt, mend: follow },
  { name: 'mend parts, where luck will not do', from: 0, to: REFINEMENT.repairsFrom - 1, mend: mendMany },
  { name: 'mend parts', from: REFINEMENT.repairsFrom, to: REFINEMENT.poolAt - 1, mend: mendParts },
  { name: 'climb', from: REFINEMENT.repairsFrom, mend: climb },
];

function isOpaque({ site: { resolved } }: Search): boolean {
  return resolved.shape.preferred === 0 && resolved.choices.length === 0;
}

function* encodedTargets(search: Search, attempt: number): Generator<unknown> {
  for (const { refinement, site } of search.subject.targets) {
    const make = (): unknown =>
      search.vary(attempt, (random) => site.make(search.aside(random), search.scope, undefined));
    for (const output of search.attempt(make)) yield* refinement.encode?.(output) ?? [output];
  }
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
  for (const site of guessedSites(search.site, [...search.complaints].join('\n'))) {
    search.run.budget.spend(STEP_COSTS.guess);
    const made = search.attempt(() => site.make(search.aside(), search.scope, undefined));
    yield* made.filter((guess) => fits(search.site.node, guess));
  }
}

function* grafts(search: Search): Generator<unknown> {
  const text = search.blamed?.value;
  if (typeof text !== 'string') return;
  const complaint = [...search.complaints].join('\n');
  const fragments = [...new Set([...fragmentsIn(complaint), ...spelledIn(search.site, complaint)])];
  const word = search.aside().pick(WORDS);
  const graft = (texts: readonly string[], fragment: string): string[] => {
    search.run.budget.spend(STEP_COSTS.guess);
    const all = new Set(texts.flatMap((stock) => graftsOf(stock, fragment, word)));
    return [...all].filter((candidate) => fits(search.site.node, candidate));
  };
  for (const fragment of fragments) yield* graft([text], fragment);
  // Two may be wanted at once, such as a host and an extension.
  const [first, ...later] = fragments;
  if (first !== undefined) for (const fragment of later) yield* graft(graft([text], first), fragment);
}

function follow(search: Search, { value, issues }: Failed, attempt: number): unknown {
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

function mendMany(search: Search, failed: Failed, attempt: number): unknown {
  return failed.issues.length >= REFINEMENT.manyIssues ? mendParts(search, failed, attempt) : undefined;
}

/** Climbs by small changes, each of which must lessen the issues. */
function climb(search: Search, start: Failed, attempt: number): unknown {
  if (search.repairsLeft <= 0 || (!isPlainObject(start.value) && !Array.isArray(start.value))) return undefined;
  const followsGuide = search.fits(start.value);
  let best: unknown = start.value;
  let { issues } = start;
  let donors = 0;
  const context = {
    isFixed: (path: readonly string[]): boolean => search.isFixed(path),
    donor: (): unknown => search.donor(attempt * REFINEMENT.donors + (donors++ % REFINEMENT.donors)),
    pool: (types: number): unknown[] => (attempt === REFINEMENT.poolAt ? commonValues(search, types) : []),
  };
  for (let isClimbing = true; isClimbing;) {
    isClimbing = false;
    for (const candidate of repairsFor(best, issues[0]?.path ?? [], context)) {
      if (--search.repairsLeft < 0) return undefined;
      if (followsGuide && !search.fits(candidate)) continue;
      const left = search.judge(candidate);
      if (!left) return candidate;
      if (left.length >= issues.length) continue;
      [best, issues, isClimbing] = [candidate, left, true];
      break;
    }
  }
  return undefined;
}
