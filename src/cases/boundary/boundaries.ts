import type { CompiledChain } from '../../plan/item/compiled-chain.js';
import type { ItemAddress } from '../../plan/steps/item-address.js';
import { CaseList } from '../case-list.js';
import { Examples } from '../examples.js';
import { keyEdges } from '../constraints/keys.js';
import { pipedEdges } from '../constraints/pipes.js';
import type { CaseTarget, ValueRequest } from '../targets/case-target.js';
import { isPastRecursion } from '../targets/recursion.js';
import { rootTarget, targetsOf } from '../targets/walk.js';
import { edgesOf, presenceEdges, type EdgeCase } from './edges.js';

export interface Boundary {
  readonly label: string;
  readonly path: string;
  readonly value: unknown;
}

/** Valid inputs that together touch every edge of the schema, each a variant of the item at `itemAddress`. */
export function boundariesOf(compiledChain: CompiledChain, itemAddress: ItemAddress): Boundary[] {
  const examples = new Examples(compiledChain, itemAddress);
  const cases = new CaseList<{ value: unknown }>();
  const isDone = (): boolean => cases.isFull || examples.isOverBudget;

  function touch(caseTarget: CaseTarget, { label, requests }: EdgeCase): void {
    for (const request of requests) {
      const example = isDone() || undoesSteps(caseTarget, request) ? undefined : examples.find(caseTarget, request);
      if (example) return cases.add(caseTarget, label, { value: example.copy() });
    }
  }

  cases.add(rootTarget(examples), 'typical', { value: examples.typical.copy() });
  const postponed: [CaseTarget, EdgeCase][] = [];
  for (const caseTarget of targetsOf(examples, true)) {
    const inner = isPastRecursion(caseTarget)
      ? []
      : [...edgesOf(caseTarget), ...keyEdges(caseTarget, examples), ...pipedEdges(caseTarget, examples)];
    for (const edge of [...presenceEdges(caseTarget), ...inner]) {
      if (edge.isLowPriority) postponed.push([caseTarget, edge]);
      else touch(caseTarget, edge);
    }
    if (isDone()) break;
  }
  for (const [caseTarget, edge] of postponed) touch(caseTarget, edge);
  return examples.finished(cases.toArray());
}

function undoesSteps({ editTree }: CaseTarget, request: ValueRequest): boolean {
  return editTree?.isDemanded === true && (request === 'absent' || 'value' in request);
}
