import { DeadEnd } from '../../errors/dead-end.js';
import type { Random } from '../../generators/random.js';
import { clone } from '../../values/clone.js';
import { isPlainObject, merged, type Fields } from '../../values/records.js';
import { show } from '../../values/show.js';
import type { Scope } from '../core/scope.js';
import type { Site } from '../core/site.js';
import { codecsOf, inputsOf } from '../steps/codecs.js';
import { EditTree } from '../steps/edit-tree.js';
import { isRaw } from '../steps/raw.js';
import type { Edit } from '../steps/step.js';
import { checkGiven, remedyFor } from './given-checks.js';
import { resolved } from './known-values.js';
import { makeNested, type Place } from './nested-value.js';
import { assignedValue, patch } from './patch.js';
import { makeRaw } from './raw-value.js';
import { elementsReached } from './switched-option.js';

/** The value that a step assigned here, with any later steps below it applied. */
export function makeAssigned(site: Site, random: Random, scope: Scope, editTree: EditTree): unknown {
  const { run } = scope;
  const value = givenValue({ site, random, scope }, resolved(editTree, run), (twin) => site.make(random, scope, twin));
  if (run.validatesEagerly && !run.isPreview)
    checkGiven(site, value, scope, 'the assigned value', (path) => remedyFor(path, editTree, run.plan));
  const { assignment } = editTree;
  const label = assignment?.kind === 'draw' ? assignment.label : assignment?.kind === 'nest' && 'builder';
  run.trace?.credit(label ? `assign: ${label}` : 'assign');
  return value;
}

/** Places what `editTree` assigns. `generate` makes the schema's own value for that place. */
export function givenValue(
  place: Place,
  editTree: EditTree,
  generate: (edits: EditTree | undefined) => unknown,
): unknown {
  const { site, scope } = place;
  const { assignment } = editTree;
  if (assignment?.kind === 'nest') return makeNested(assignment.builder, place, editTree, generate);
  if (assignment?.kind === 'set' && isRaw(assignment.value))
    return makeRaw(assignment.value, site, scope, editTree, () => generate(undefined));
  if (assignment?.kind === 'encode') {
    const input = withOutputFields(generate(undefined), assignment.partial, site);
    return editTree.deeper.length > 0
      ? patch(input, editTree, scope.run, () => generate(twinOf(input, editTree)))
      : input;
  }
  return assignedValue(editTree, scope.run, (given) => generate(twinOf(given, editTree)));
}

/** The edits for a generated twin of an assigned value, which supplies the parts that later steps add to it. */
function twinOf(given: unknown, editTree: EditTree): EditTree | undefined {
  const { deeper, path, resize } = editTree;
  if (deeper.length === 0 && !resize) return undefined;
  // A builder within the value reads the fields around it, so the twin must have the assigned ones.
  const isRead = (isPlainObject(given) || Array.isArray(given)) && deeper.some(({ kind }) => kind === 'nest');
  const members = Object.entries(isRead ? (given as Fields) : {}).map(([key, value]): Edit => ({
    kind: 'set',
    path: [...path, key],
    value,
  }));
  return new EditTree([...members, ...(resize ? [resize] : []), ...deeper, ...elementsReached(given, editTree)], path);
}

/** Changes a codec's input so that its output has the fields of `partial`. */
function withOutputFields(input: unknown, partial: object, site: Site): unknown {
  for (const { validator } of codecsOf(site.node)) {
    const verdict = validator.validate(clone(input), []);
    if (verdict.kind !== 'valid') continue;
    for (const changed of inputsOf(merged(verdict.output, partial), [site.node])) return changed;
  }
  const problem = `the codec has no input for an output with ${show(partial)}; assign its input, or use raw(value)`;
  throw new DeadEnd('INVALID_ASSIGNMENT', problem);
}
