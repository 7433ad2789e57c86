import { intersect } from '../../schema/algebra/intersect.js';
import { ANY_OBJECT, shapeOf } from '../../schema/tree/nodes.js';
import type { Mutation } from '../invalid/mutation.js';
import { edgesOf, type EdgeCase } from '../boundary/edges.js';
import type { Examples } from '../examples.js';
import { freeKey } from '../targets/member-targets.js';
import { roomFor, withEntry } from '../invalid/object-mutations.js';
import { describesType, detached, ownShape, type CaseTarget } from '../targets/case-target.js';
import { stringMutations } from '../invalid/string-mutations.js';
import { listMutations } from '../invalid/type-mutations.js';

/** A target for an object's `propertyNames` schema, so that keys get the same cases as string values. */
function keyTargetOf(caseTarget: CaseTarget): CaseTarget | undefined {
  const keys = describesType(caseTarget, 'object') ? ownShape(caseTarget).object?.keys : undefined;
  return keys && detached(caseTarget, intersect(keys, shapeOf('string')));
}

export function keyEdges(caseTarget: CaseTarget, examples: Examples): EdgeCase[] {
  const keyTarget = keyTargetOf(caseTarget);
  if (!keyTarget) return [];
  return edgesOf(keyTarget)
    .filter(({ label }) => label !== 'empty')
    .map((edge) => {
      const keys = examples.valuesFor(keyTarget, edge.requests) as string[];
      const requests = keys.map((key) => ({
        node: shapeOf('object', { object: { ...ANY_OBJECT, required: new Set([key]) } }),
      }));
      return { ...edge, label: `key ${edge.label}`, requests };
    });
}

export function keyMutations(caseTarget: CaseTarget, examples: Examples): Mutation[] {
  const keyTarget = keyTargetOf(caseTarget);
  if (!keyTarget) return [];
  return [...listMutations(keyTarget), ...stringMutations(keyTarget, examples)].map(({ label, candidates }) => ({
    label: `key ${label}`,
    keyword: 'propertyNames',
    starts: roomFor(caseTarget, 1),
    *candidates(held) {
      for (const { value: key } of candidates(freeKey(caseTarget, examples, keyTarget.focus) ?? '')) {
        if (typeof key === 'string') yield { value: withEntry(caseTarget, examples, held, key).value };
      }
    },
  }));
}
