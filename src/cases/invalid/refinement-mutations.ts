import { candidatePool } from '../../generators/candidate-pool.js';
import { repairsFor } from '../../plan/refine/repairs.js';
import { typeOf } from '../../schema/tree/nodes.js';
import { resolve } from '../../schema/algebra/resolve.js';
import type { Refined } from '../../schema/tree/tree.js';
import { UNWORDED, type Issue } from '../../schema/validator.js';
import { fits } from '../../schema/check/violation.js';
import { clone } from '../../values/clone.js';
import { isPlainObject, withValueAt } from '../../values/records.js';
import type { Mutation } from './mutation.js';
import { edgesOf } from '../boundary/edges.js';
import type { Examples } from '../examples.js';
import { readAt } from '../locate.js';
import { brief } from '../targets/option-names.js';
import { detached, type CaseTarget } from '../targets/case-target.js';

const DRAWS = 12;
const MOST_CANDIDATES = 400;
const MOST_MESSAGES = 8;
const BOUND_CODES = ['too_small', 'too_big', 'not_multiple_of'];

/**
 * Finds values that fail a refinement by trying many. Each distinct error message, from a value that is otherwise
 * valid, gives one mutation.
 */
export function refinementMutations(caseTarget: CaseTarget, examples: Examples): Mutation[] {
  const refinements = resolve(caseTarget.focus).refinements.filter(({ masked }) => !masked);
  const example = refinements.length > 0 ? examples.find(caseTarget) : undefined;
  if (!example) return [];
  const checkMode = { exact: true, waived: example.waivedBelow(caseTarget.path) };
  const found = new Map<string, { readonly issue: Issue; readonly value: unknown; readonly others: number }>();
  for (const refinement of refinements) {
    let left = MOST_CANDIDATES;
    for (const value of probes(caseTarget, examples, refinement, readAt(example.input, caseTarget.path))) {
      if (left-- === 0) break;
      if (!fits(refinement.inner, value, checkMode)) continue;
      const verdict = refinement.validator.validate(value, checkMode.waived);
      const issues = verdict.kind === 'invalid' ? verdict.issues : [];
      for (const issue of issues.filter((own) => !isPipedBound(refinement, own))) {
        const key = `${issue.path.filter((step) => !/^\d+$/.test(step)).join('.')} ${issue.message}`;
        if (issues.length - 1 < (found.get(key)?.others ?? Infinity))
          found.set(key, { issue, value, others: issues.length - 1 });
      }
    }
  }
  return [...found.values()].slice(0, MOST_MESSAGES).map(({ issue, value }) => ({
    label: issue.message === UNWORDED ? UNWORDED : `fails "${brief(issue.message)}"`,
    keyword: 'refinement',
    candidates: () => [{ value: clone(value), below: issue.path }],
  }));
}

/** Whether the issue is about a bound on a pipe's output. `pipedMutations` already makes cases for those. */
function isPipedBound({ target }: Refined, { path, keyword }: Issue): boolean {
  return target !== undefined && path.length === 0 && BOUND_CODES.includes(keyword);
}

/** The values to try against a refinement, starting with small changes to the valid value. */
function* probes(caseTarget: CaseTarget, examples: Examples, { inner }: Refined, current: unknown): Generator<unknown> {
  const guide = detached(caseTarget, inner);
  const isFixed = (path: readonly string[]): boolean => caseTarget.editTree?.touches(path) ?? false;
  const pool = (value: unknown): unknown[] =>
    candidatePool(typeOf(value), examples.itemAddress.random.at(0), caseTarget.site.plan.settings.now);
  const drawn = Array.from({ length: DRAWS }, (_, draw) =>
    examples.sample(caseTarget, inner, draw, caseTarget.editTree),
  ).flat();
  if (isPlainObject(current)) {
    const keys = Object.keys(current).filter((key) => !isFixed([key]));
    const changed = (key: string, value: unknown): unknown => withValueAt(current, [key], value);
    for (const donor of drawn.slice(0, 4)) yield* keys.map((key) => changed(key, readAt(donor, [key])));
    yield* repairsFor(current, [], { isFixed, donor: () => current, pool: () => [] });
    yield* drawn;
    for (const key of keys) yield* pool(current[key]).map((value) => changed(key, value));
    return;
  }
  if (Array.isArray(current))
    yield* [current.toReversed(), [...current, ...clone(current.slice(0, 1))], current.slice(0, -1)];
  if (typeof current === 'string')
    yield* [
      current.toLowerCase(),
      current.toUpperCase(),
      current.replace(/\d/g, 'x'),
      current.replace(/[^\p{L}\d]/gu, 'x'),
      ' '.repeat(current.length),
    ];
  yield* drawn;
  if (caseTarget.editTree?.isDemanded) return;
  for (const { requests } of edgesOf(guide)) yield* examples.valuesFor(guide, requests);
  yield* [...pool(current), ...(resolve(inner).shape.preferred === 0 ? ['text', 42, {}, null] : [])];
}
