import { resolve } from '../../schema/algebra/resolve.js';
import type { Examples } from '../examples.js';
import { CASE_LIMITS } from '../limits.js';
import { memberTargets } from './member-targets.js';
import { optionTargets } from './option-targets.js';
import { isPastRecursion } from './recursion.js';
import { isUndefined, type CaseTarget } from './case-target.js';

export function rootTarget({ compiledChain: { plan, editTree } }: Examples): CaseTarget {
  const { root: site } = plan;
  return {
    path: [],
    site,
    focus: site.node,
    routes: [[]],
    tags: [],
    editTree,
    parent: undefined,
    order: [],
    role: 'required',
  };
}

/**
 * Yields every target that a valid input can reach and no step has fixed. Shallow ones come first, and repeats of a
 * shared schema last, so that a list cut short by the limits still covers the schema broadly.
 */
export function* targetsOf(examples: Examples, entersTests: boolean): Generator<CaseTarget> {
  const entered = new Set<object>();
  const fresh: Iterable<CaseTarget>[] = [[rootTarget(examples)]];
  const repeated: Iterable<CaseTarget>[] = [];
  for (let caseTargets; (caseTargets = fresh.shift() ?? repeated.shift());) {
    for (const candidate of caseTargets) {
      if (examples.isOverBudget) return;
      const caseTarget = reachable(candidate, examples);
      if (!caseTarget) continue;
      yield caseTarget;
      if (isPastRecursion(caseTarget) || caseTarget.order.length >= CASE_LIMITS.depth) continue;
      const { structures } = resolve(caseTarget.focus);
      const isRepeated = structures.length > 0 && structures.every((part) => entered.has(part));
      for (const part of structures) entered.add(part);
      (isRepeated ? repeated : fresh).push(targetsWithin(caseTarget, examples, entersTests));
    }
  }
}

function* targetsWithin(caseTarget: CaseTarget, examples: Examples, entersTests: boolean): Generator<CaseTarget> {
  let index = 0;
  for (const inner of [memberTargets(caseTarget, examples), optionTargets(caseTarget, entersTests)]) {
    for (const found of inner) yield { ...found, order: [...caseTarget.order, index++] };
  }
}

/**
 * Drops the target's `routes` up to the first that gives a valid input. Returns undefined if none does, or if a step
 * assigns or ignores the target.
 */
function reachable(caseTarget: CaseTarget, examples: Examples): CaseTarget | undefined {
  if (caseTarget.editTree?.assignment || caseTarget.editTree?.ignore) return undefined;
  const request = isUndefined(caseTarget) ? { value: undefined } : undefined;
  const first = caseTarget.routes.findIndex((route) => examples.find({ ...caseTarget, routes: [route] }, request));
  return first < 0 ? undefined : { ...caseTarget, routes: caseTarget.routes.slice(first) };
}
