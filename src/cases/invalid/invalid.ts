import type { CompiledChain } from '../../plan/item/compiled-chain.js';
import type { ItemAddress } from '../../plan/steps/item-address.js';
import { CaseList } from '../case-list.js';
import { Examples } from '../examples.js';
import { keyMutations } from '../constraints/keys.js';
import { pipedMutations } from '../constraints/pipes.js';
import { isUndefined, type CaseTarget } from '../targets/case-target.js';
import { isPastRecursion } from '../targets/recursion.js';
import { targetsOf } from '../targets/walk.js';
import { applyMutation } from './apply-mutation.js';
import { collectionMutations } from './collection-mutations.js';
import { logicMutations } from './logic-mutations.js';
import type { Mutation } from './mutation.js';
import { boundMutations, stepMutations } from './number-mutations.js';
import { objectMutations } from './object-mutations.js';
import { refinementMutations } from './refinement-mutations.js';
import { stringMutations } from './string-mutations.js';
import { listMutations, typeMutations } from './type-mutations.js';

export interface Invalid {
  readonly label: string;
  readonly path: string;
  readonly keyword: string;
  readonly value: unknown;
}

/**
 * For each constraint, takes a valid variant of the item at `itemAddress` and changes one value to break that
 * constraint.
 */
export function invalidInputsOf(compiledChain: CompiledChain, itemAddress: ItemAddress): Invalid[] {
  const examples = new Examples(compiledChain, itemAddress);
  const cases = new CaseList<{ keyword: string; value: unknown }>();

  for (const caseTarget of targetsOf(examples, false)) {
    for (const mutation of mutationsAt(caseTarget, examples)) {
      if (cases.isFull || examples.isOverBudget) return examples.finished(cases.toArray());
      const found = applyMutation(caseTarget, mutation, examples);
      if (found) cases.add(caseTarget, mutation.label, { keyword: mutation.keyword, value: found.value }, found.below);
    }
  }
  return examples.finished(cases.toArray());
}

function mutationsAt(caseTarget: CaseTarget, examples: Examples): Mutation[] {
  if (isUndefined(caseTarget) && caseTarget.role === 'option') return [];
  const replacements = caseTarget.editTree?.isDemanded
    ? []
    : [...typeMutations(caseTarget), ...listMutations(caseTarget)];
  if (isPastRecursion(caseTarget)) return replacements;
  const kinds = [
    boundMutations,
    stepMutations,
    stringMutations,
    collectionMutations,
    objectMutations,
    keyMutations,
    logicMutations,
    pipedMutations,
    refinementMutations,
  ];
  return [...replacements, ...kinds.flatMap((kind) => kind(caseTarget, examples))];
}
