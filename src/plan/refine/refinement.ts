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
import { recall, remember } from './shortcuts.js';
import { MENDERS, SOURCES, type CandidateSource, type Strategy } from './strategies.js';

const MOST_CULPRITS = 4;

/** Searches for a value that passes the code which the tree cannot see into. */
export function withRefinements(site: Site, make: Maker): Maker {
  const { refinements } = site.resolved;
  const isMasked = refinements.some(({ masked }) => masked);
  const targets = refinements.flatMap((refinement) =>
    refinement.target ? [{ refinement, site: site.branch(refinement.target) }] : [],
  );
  const subject = { site, make, targets };
  return (random, scope, editTree) => {
    const { run } = scope;
    // Most values pass as they are, and the verdict on the whole item will tell.
    if ((!run.validatesEagerly && !isMasked) || (run.isPreview && editTree?.isComputedBelow))
      return make(random, scope, editTree);
    const known = editTree ? undefined : run.memory.failures.get(site);
    if (known) throw known;
    return run.withEagerValidation(() => find(new Search(subject, random, scope, editTree)));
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
        if (!search.blamed) search.blame(value, issues);
        if (attempt <= REFINEMENT.poolAt && search.complaints.size < REFINEMENT.messages)
          search.complaints.add(issues[0]?.message ?? '');
        // A computed value may have read the first candidate, so that one is worth keeping.
        const stage = search.editTree?.isComputedBelow ? Math.max(attempt, REFINEMENT.repairsFrom) : attempt;
        for (const mender of MENDERS) {
          const mended = isDue(mender, stage) ? mender.mend(search, { value, issues }, attempt) : undefined;
          if (mended !== undefined) return mended;
        }
      }
      run.budget.discard(size);
    }
  } catch (error) {
    throw error instanceof OutOfEffort && search.blamed ? limitOf(search) : error;
  }
  throw failureOf(search);
}

function isDue({ from, to = Infinity }: Strategy, attempt: number): boolean {
  return attempt >= from && attempt <= to;
}

function* candidates(search: Search, attempt: number): Generator<[value: unknown, source?: CandidateSource]> {
  const { run, isFree } = search;
  const { size } = run.budget;
  try {
    yield [search.draw(attempt)];
  } catch (error) {
    const failure = run.budget.recover(error, size);
    if (attempt === 0 && !(isFree && search.subject.targets.length > 0)) throw failure;
  }
  if (!isFree) return;
  const early = attempt === REFINEMENT.shortcutAt ? recall(search) : undefined;
  for (const source of SOURCES)
    if (source === early || isDue(source, attempt))
      for (const value of source.candidates(search, attempt)) yield [value, source];
}

function toldBy(issue: Issue | undefined): string {
  return issue && issue.message !== UNWORDED ? ` (${issue.message})` : '';
}

function blamedPath({ site, path, blamed }: Search): string[] {
  return [...path, ...assignablePart(site.node, blamed?.issues[0]?.path ?? [])];
}

/** An issue with the whole item has no path, so its fields that hold lists or references are named instead. */
function culpritsOf(search: Search): string {
  const { value, issues = [] } = search.blamed ?? {};
  if (blamedPath(search).length > 0 || !isPlainObject(value)) return 'it';
  const cells = cellsIn(value);
  const suspects = [...quotedIn(issues[0]?.message ?? '', cells), ...cells.filter(isReference)];
  const lists = Object.keys(value).filter((key) => Array.isArray(value[key]));
  const names = [...new Set([...suspects.flatMap(({ path }) => path.slice(0, 1)), ...lists])];
  return names.length > 0 ? `the fields that it tests, such as ${names.slice(0, MOST_CULPRITS).join(', ')},` : 'it';
}

function limitOf(search: Search): OutOfEffort {
  const told = toldBy(search.blamed?.issues[0]);
  const problem = `the search reached its limit of ${LIMITS.effort} steps at a refinement${told}`;
  return new OutOfEffort('LIMIT_EXCEEDED', `${problem}; assign ${culpritsOf(search)} or add a rule`, {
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
  const told = toldBy(issue);
  const names = assigned.join(' and ');
  const doubt = assigned.length > 0 ? `what is assigned to ${names} may rule it out; if not, ` : '';
  const ignored = run.findings.ignored.find((path) => startsWith(path, search.path));
  const remedy = ignored
    ? `it may need the ignored field ${formatPath(ignored)}; if not, assign it or add a rule`
    : `${doubt}assign ${culpritsOf(search)} or add a rule`;
  const failure = isAssigned
    ? new DeadEnd(
        'INVALID_ASSIGNMENT',
        isWhollyAssigned && issue.path.length === 0
          ? `what is assigned to ${names} failed a refinement${told}; assign values that pass`
          : `the assigned value failed a refinement${told}; assign one that passes`,
        issue.cause,
      )
    : new DeadEnd(
        'SEARCH_EXHAUSTED',
        `${REFINEMENT.attempts} candidates failed a refinement${told}; ${remedy}`,
        issue?.cause,
      );
  failure.path = blamedPath(search);
  if (!editTree) run.memory.failures.set(site, failure);
  return failure;
}
