import { FakeError } from '../../errors/fake-error.js';
import { fits, RUN_REFINEMENTS } from '../../schema/check/violation.js';
import type { Node } from '../../schema/tree/tree.js';
import { clone } from '../../values/clone.js';
import { cycleIn } from '../../values/cycle.js';
import type { Plan } from '../core/plan.js';
import type { Scope } from '../core/scope.js';
import type { Site } from '../core/site.js';
import type { EditTree } from '../steps/edit-tree.js';
import type { RawValue } from '../steps/raw.js';
import { withInputsRestored } from '../steps/restored-inputs.js';

/**
 * What the input holds in the place of a raw value, which replaces it after validation. A value that fits the field
 * stands for itself, so that related fields follow it.
 */
export function makeRaw(raw: RawValue, site: Site, scope: Scope, editTree: EditTree, generate: () => unknown): unknown {
  const path = site.pathIn(scope);
  if (editTree.deeper.some(({ kind }) => kind !== 'vary')) {
    const problem = 'a later step reaches into a raw value, which is never changed; give another raw value';
    throw new FakeError('INVALID_ASSIGNMENT', problem, { path });
  }
  const isRepairable = editTree.standIn !== undefined;
  const fitting = isRepairable ? [] : asInput(raw, [site.node], path, site.plan);
  const held = fitting.length > 0 ? clone(fitting[0]) : standIn(site, scope, generate);
  scope.run.findings.noteRaw({ path, raw, held, isRepairable });
  return held;
}

/** The raw value as an input for one of `nodes`, in a list that is empty if it fits none. */
export function asInput({ value }: RawValue, nodes: readonly Node[], path: readonly string[], plan: Plan): unknown[] {
  if (value === undefined || cycleIn(value)) return [];
  const input = withInputsRestored(value, path, plan.schema);
  return nodes.some((node) => fits(node, input, RUN_REFINEMENTS)) ? [input] : [];
}

/** A valid value for the rest of the item to be checked with. If there is none, as for a class, the field is excused. */
function standIn(site: Site, scope: Scope, generate: () => unknown): unknown {
  const { run } = scope;
  const { size } = run.budget;
  try {
    return run.withEagerValidation(generate);
  } catch (error) {
    run.budget.recover(error, size);
    run.findings.waive(site.path);
    return undefined;
  }
}
