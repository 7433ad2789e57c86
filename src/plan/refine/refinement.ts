import { DeadEnd } from '../../errors/dead-end.js';
import { LIMITS } from '../../errors/limits.js';
import { assignablePart } from '../../schema/algebra/assignable.js';
import { keysOf } from '../../schema/algebra/navigate.js';
import { UNWORDED, type Issue } from '../../schema/validator.js';
import { formatPath, startsWith } from '../../values/path.js';
import { isPlainObject } from '../../values/records.js';
import { OutOfEffort } from '../core/budget.js';
import type { Maker, Site } from '../core/site.js';
import { REFINEMENT } from '../options/search-limits.js';
import { cellsIn, isReference, quotedIn } from './links.js';
import { Search } from './search.js';
import { remember, shortcutCandidates } from './shortcuts.js';
import { REPAIRERS, SOURCES, type CandidateSource, type Strategy } from './strategies.js';

const MOST_NAMED_FIELDS = 4;

/**
 * Wraps a maker in a search for a value that passes the site's refinements, the user's code that the schema tree cannot
 * describe. This is the main file of `refine`. Each attempt of the search:
 *
 * 1. draws a plain candidate, with preferences that vary more as attempts go on;
 * 2. adds candidates from the `SOURCES` that are due, such as stock values and guesses from the refinement's text, and
 *    from a source that is known to work here (see `shortcuts.ts`);
 * 3. validates each candidate, and returns the first that passes;
 * 4. gives each failed candidate to the `REPAIRERS` that are due, which change parts of it.
 *
 * `strategies.ts` lists the sources and repairers with the attempts that use them, and `Search` holds their shared
 * state. If all attempts fail, the error quotes one failed candidate's issue and names the fields to assign.
 */
export function withRefinements(site: Site, make: Maker): Maker {
  const { refinements } = site.resolved;
  const isMasked = refinements.some(({ masked }) => masked);
  const targets = refinements.flatMap((refinement) =>
    refinement.target ? [{ refinement, site: site.branch(refinement.target) }] : [],
  );
  const refined = { site, make, targets };
  return (random, scope, editTree) => {
    const { run } = scope;
    // Most values pass unaided, so the first attempt at an item skips the search and relies on validating the whole
    // item.
    if ((!run.validatesEagerly && !isMasked) || (run.isPreview && editTree?.isComputedBelow))
      return make(random, scope, editTree);
    const known = editTree ? undefined : run.memory.failures.get(site);
    if (known) throw known;
    return run.withEagerValidation(() => find(new Search(refined, random, scope, editTree)));
  };
}

function find(search: Search): unknown {
  const { run } = search;
  const { size } = run.budget;
  try {
    for (let attempt = 0; attempt < REFINEMENT.attempts; attempt++) {
      for (const [value, source] of candidates(search, attempt)) {
        const issues = search.judge(value);
        if (!issues) {
          if (source && source.from >= REFINEMENT.poolAt) remember(search, source);
          return value;
        }
        search.noteFailure({ value, issues }, attempt);
        // A computed value may have read this candidate, so repairs start at once to keep most of it.
        const stage = search.editTree?.isComputedBelow ? Math.max(attempt, REFINEMENT.repairsFrom) : attempt;
        for (const repairer of REPAIRERS) {
          const repaired = isDue(repairer, stage) ? repairer.repair(search, { value, issues }, attempt) : undefined;
          if (repaired !== undefined) return repaired;
        }
      }
      run.budget.discard(size);
    }
  } catch (error) {
    throw error instanceof OutOfEffort && search.blamed ? outOfEffortError(search) : error;
  }
  throw failureOf(search);
}

function isDue({ from, to = Infinity }: Strategy, attempt: number): boolean {
  return attempt >= from && attempt <= to;
}

function* candidates(search: Search, attempt: number): Generator<[value: unknown, source?: CandidateSource]> {
  const { run, isUnconstrained } = search;
  const { size } = run.budget;
  try {
    yield [search.draw(attempt)];
  } catch (error) {
    const failure = run.budget.recover(error, size);
    if (attempt === 0 && !(isUnconstrained && search.refined.targets.length > 0)) throw failure;
  }
  if (!isUnconstrained) return;
  for (const value of shortcutCandidates(search, attempt)) yield [value];
  for (const source of SOURCES)
    if (isDue(source, attempt)) for (const value of source.candidates(search, attempt)) yield [value, source];
}

function quotedMessage(issue: Issue | undefined): string {
  return issue && issue.message !== UNWORDED ? ` (${issue.message})` : '';
}

function blamedPath({ site, path, blamed }: Search): string[] {
  return [...path, ...assignablePart(site.node, blamed?.issues[0]?.path ?? [])];
}

/**
 * Names what the user should assign. An issue with the whole item has no path, so its lists and references are named.
 */
function fieldsToAssign(search: Search): string {
  const { value, issues = [] } = search.blamed ?? {};
  if (blamedPath(search).length > 0 || !isPlainObject(value)) return 'it';
  const cells = cellsIn(value);
  const suspects = [...quotedIn(issues[0]?.message ?? '', cells), ...cells.filter(isReference)];
  const lists = Object.keys(value).filter((key) => Array.isArray(value[key]));
  const names = [...new Set([...suspects.flatMap(({ path }) => path.slice(0, 1)), ...lists])];
  return names.length > 0 ? `the fields that it tests, such as ${names.slice(0, MOST_NAMED_FIELDS).join(', ')},` : 'it';
}

function outOfEffortError(search: Search): OutOfEffort {
  const quote = quotedMessage(search.blamed?.issues[0]);
  const problem = `the search reached its limit of ${LIMITS.effort} steps at a refinement${quote}`;
  return new OutOfEffort('LIMIT_EXCEEDED', `${problem}; assign ${fieldsToAssign(search)} or add a rule`, {
    path: blamedPath(search),
  });
}

function failureOf(search: Search): DeadEnd {
  const { site, editTree, run } = search;
  const issue = search.blamed?.issues[0];
  const assigned = editTree?.keys.filter((key) => editTree.child(key)?.assignment) ?? [];
  // A list or a record declares no keys, and has more members than those assigned.
  const declared = keysOf(site.node);
  const isWhollyAssigned = declared.length > 0 && declared.every((key) => assigned.includes(key));
  const isAssigned = issue !== undefined && (isWhollyAssigned || editTree?.assignedAt(issue.path) !== undefined);
  const quote = quotedMessage(issue);
  const names = assigned.join(' and ');
  const doubt = assigned.length > 0 ? `what is assigned to ${names} may rule it out; if not, ` : '';
  const ignored = run.findings.ignored.find((path) => startsWith(path, search.path));
  const remedy = ignored
    ? `it may need the ignored field ${formatPath(ignored)}; if not, assign it or add a rule`
    : `${doubt}assign ${fieldsToAssign(search)} or add a rule`;
  const failure = isAssigned
    ? new DeadEnd(
        'INVALID_ASSIGNMENT',
        isWhollyAssigned && issue.path.length === 0
          ? `what is assigned to ${names} failed a refinement${quote}; assign values that pass`
          : `the assigned value failed a refinement${quote}; assign one that passes`,
        issue.cause,
      )
    : new DeadEnd(
        'SEARCH_EXHAUSTED',
        `${REFINEMENT.attempts} candidates failed a refinement${quote}; ${remedy}`,
        issue?.cause,
      );
  failure.path = blamedPath(search);
  if (!editTree) run.memory.failures.set(site, failure);
  return failure;
}
