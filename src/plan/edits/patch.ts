import { FakeError } from '../../errors/fake-error.js';
import { clone } from '../../values/clone.js';
import { once } from '../../values/memoize.js';
import { getField, isObject, isPlainObject, setField, shallowCopy, type Fields } from '../../values/records.js';
import type { Run } from '../core/run.js';
import type { EditTree } from '../steps/edit-tree.js';
import { isRaw } from '../steps/raw.js';
import { knownAt, resolved } from './known-values.js';
import { inPickedOption } from './switched-option.js';

/**
 * A copy of the assigned value. `generate` supplies what only a site can make: a builder's record, what stands for a
 * raw value, and in a preview a value that is not computed yet.
 */
export function assignedValue(given: EditTree, run: Run, generate: (given?: unknown) => unknown): unknown {
  const editTree = resolved(given, run);
  const known = knownAt(editTree, run);
  if (!known || isRaw(known.value)) return generate();
  const { assignment } = editTree;
  if (assignment?.kind === 'set' && assignment.instances)
    run.findings.noteInstances(assignment.path, assignment.instances);
  const value = clone(known.value);
  return editTree.deeper.length > 0 ? patch(value, editTree, run, () => generate(value)) : value;
}

/**
 * Applies the edits in `editTree` to a value that was given and not generated. Missing parents come from `generate`.
 */
export function patch(value: unknown, editTree: EditTree, run: Run, generate: () => unknown): unknown {
  if (editTree.resize && !editTree.resize.isMet) return generate();
  if (!isObject(value)) return editTree.startingWith([]).isDemanded ? generate() : value;
  try {
    return patchCopy(
      shallowCopy(inPickedOption(value, editTree, run.plan, generate)) as Fields,
      editTree,
      run,
      generate,
    );
  } catch (cause) {
    if (!(cause instanceof TypeError) || Array.isArray(value) || isPlainObject(value)) throw cause;
    const problem = 'a later step reaches into an instance that cannot be copied; set the field where it is made';
    throw new FakeError('INVALID_ASSIGNMENT', problem, { path: editTree.path, cause });
  }
}

function patchCopy(patched: Fields, editTree: EditTree, run: Run, generate: () => unknown): unknown {
  const generated = once(generate);
  const dropped = new Set<string>();
  for (const key of new Set([...Object.keys(patched), ...editTree.keys])) {
    const child = editTree.child(key);
    const held = getField(patched, key);
    const generateChild = (): unknown => getField(generated(), key);
    if (child?.ignore) {
      run.findings.ignore(child.ignore.path, true);
      dropped.add(key);
      delete patched[key];
    } else if (child?.assignment || child?.standIn) setField(patched, key, assignedValue(child, run, generateChild));
    else if (child && (held !== undefined || child.isDemanded))
      setField(patched, key, patch(held, child, run, generateChild));
  }
  if (!Array.isArray(patched)) return patched;
  const filled = Array.from(patched, (element: unknown, at) =>
    at in patched || dropped.has(String(at)) ? element : getField(generated(), String(at)),
  );
  return filled.filter((_, at) => !dropped.has(String(at)));
}
