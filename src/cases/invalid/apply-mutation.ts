import type { CompiledChain } from '../../plan/item/compiled-chain.js';
import type { Edit } from '../../plan/steps/step.js';
import { ANY } from '../../schema/tree/nodes.js';
import { resolve } from '../../schema/algebra/resolve.js';
import { fits } from '../../schema/check/violation.js';
import { clone } from '../../values/clone.js';
import { isEqual } from '../../values/equality.js';
import { pathsIn, valueAt } from '../../values/records.js';
import type { Mutation, MutatedValue } from './mutation.js';
import type { Example } from '../example.js';
import type { Examples } from '../examples.js';
import { readAt, replacedAt } from '../locate.js';
import { sidesOf } from '../targets/option-targets.js';
import type { CaseTarget } from '../targets/case-target.js';

const MOST_COMPARED = 8;
const MOST_CONDITIONS = 32;

interface RejectedInput extends MutatedValue {
  readonly faults: number;
  readonly start: Example;
}

/**
 * Returns a whole input that the validator rejects because of this mutation, and where possible for no other reason.
 */
export function applyMutation(
  caseTarget: CaseTarget,
  mutation: Mutation,
  examples: Examples,
): MutatedValue | undefined {
  const first = attempt(caseTarget, mutation, examples);
  // Changing a field that an `if` tests can switch the branch and cause a second error. Starting from each branch in
  // turn may avoid that.
  for (const side of first ? brokenSides(caseTarget, first) : []) {
    const other = attempt(
      { ...caseTarget, routes: caseTarget.routes.map((route) => [...route, side]) },
      mutation,
      examples,
    );
    if (other && brokenSides(caseTarget, other).length === 0) return other;
  }
  return first;
}

function attempt(
  caseTarget: CaseTarget,
  { starts = [{ node: ANY }], candidates }: Mutation,
  examples: Examples,
): RejectedInput | undefined {
  const start = starts.reduce(
    (found: Example | undefined, request) => found ?? examples.find(caseTarget, request),
    undefined,
  );
  if (!start) return undefined;
  const valid = start.copy();
  let best: RejectedInput | undefined;
  let rejected = 0;
  for (const candidate of candidates(readAt(valid, caseTarget.path))) {
    const value = replacedAt(valid, caseTarget.path, clone(candidate.value));
    if (!examples.keepsSteps(value) || !keepsAssigned(examples.compiledChain, valid, value)) continue;
    const verdict = examples.judge(value, start);
    if (verdict.kind !== 'invalid') continue;
    const faults = verdict.issues.length;
    if (faults < (best?.faults ?? Infinity)) best = { ...candidate, value, faults, start };
    if (faults === 1 || ++rejected === MOST_COMPARED) break;
  }
  return best;
}

/**
 * Finds the nearest enclosing condition that the mutated input breaks as a side effect, and returns an edit that
 * selects each of its branches.
 */
function brokenSides(caseTarget: CaseTarget, { value, start }: RejectedInput): Edit[] {
  const taken = caseTarget.routes[0]?.map((edit) => edit.kind === 'narrow' && edit.settles);
  for (let around: CaseTarget | undefined = caseTarget; around; around = around.parent) {
    const { path, focus } = around;
    const conditions = resolve(focus).choices.filter(
      (choice) => choice.kind === 'condition' && !taken?.includes(choice),
    );
    const broken = conditions.slice(0, MOST_CONDITIONS).find(({ options }) => {
      const checkMode = { exact: false, waived: start.waivedBelow(path) };
      return !options.some((option) => fits(option, readAt(value, path), checkMode));
    });
    if (broken) return sidesOf(broken).map((node) => ({ kind: 'narrow', path, node, settles: broken }));
  }
  return [];
}

/** Whether the mutation left unchanged every user-assigned value that is still present. */
function keepsAssigned({ edits }: CompiledChain, valid: unknown, changed: unknown): boolean {
  return edits.every(({ kind, path }) =>
    (kind === 'ignore' ? [] : pathsIn(changed, path)).every((at) => {
      const current = valueAt(valid, at);
      return current === undefined || isEqual(current, valueAt(changed, at));
    }),
  );
}
