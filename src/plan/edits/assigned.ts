import { DeadEnd } from '../../errors/dead-end.js';
import { FakeError } from '../../errors/fake-error.js';
import type { Random } from '../../generators/random.js';
import { violation } from '../../schema/check/violation.js';
import type { Issue } from '../../schema/validator.js';
import { clone } from '../../values/clone.js';
import { once } from '../../values/memoize.js';
import {
  getField,
  isObject,
  isPlainObject,
  setField,
  shallowCopy,
  valueAt,
  type Fields,
} from '../../values/records.js';
import { show } from '../../values/show.js';
import type { Run } from '../core/run.js';
import type { Scope } from '../core/scope.js';
import type { Site } from '../core/site.js';
import type { EditTree } from '../steps/edit-tree.js';
import { elementsReached, inPickedOption } from './switched-option.js';

/** The value that a step assigned here, with any later steps below it applied. */
export function makeAssigned(site: Site, random: Random, scope: Scope, editTree: EditTree): unknown {
  const { run } = scope;
  const generate = (given?: unknown): unknown =>
    site.make(
      random,
      scope,
      editTree.deeper.length > 0 ? editTree.withoutAssignment(elementsReached(given, editTree)) : undefined,
    );
  const value = assignedValue(editTree, run, generate);
  if (run.validatesEagerly && !run.isPreview)
    checkGiven(site, value, scope, 'the assigned value', 'assign one that fits the schema');
  run.trace?.credit(editTree.assignment?.kind === 'draw' ? `assign: ${editTree.assignment.label}` : 'assign');
  return value;
}

/** A copy of the assigned value. In a preview, a value that is not computed yet comes from `generate`. */
export function assignedValue(editTree: EditTree, run: Run, generate: (given?: unknown) => unknown): unknown {
  const { assignment } = editTree;
  const known = assignment?.kind === 'set' ? assignment : run.computations?.knownAt(editTree, run);
  if (!known) return generate();
  if ('nested' in known && known.nested && assignment) run.findings.adopt(known.nested, assignment.path);
  const value = clone(known.value);
  return editTree.deeper.length > 0 ? patch(value, editTree, run, () => generate(value)) : value;
}

/**
 * Applies the edits in `editTree` to a value that was given and not generated. Missing parents come from `generate`.
 */
export function patch(value: unknown, editTree: EditTree, run: Run, generate: () => unknown): unknown {
  if (!isObject(value)) return editTree.withoutAssignment().isDemanded ? generate() : value;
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
    } else if (child?.assignment) setField(patched, key, assignedValue(child, run, generateChild));
    else if (child && (held !== undefined || child.isDemanded))
      setField(patched, key, patch(held, child, run, generateChild));
  }
  if (!Array.isArray(patched)) return patched;
  const filled = Array.from(patched, (element: unknown, at) =>
    at in patched || dropped.has(String(at)) ? element : getField(generated(), String(at)),
  );
  return filled.filter((_, at) => !dropped.has(String(at)));
}

/** Throws a dead end if a value from a step or rule does not fit the site. */
export function checkGiven(site: Site, value: unknown, scope: Scope, subject: string, remedy: string): void {
  const path = site.pathIn(scope);
  // Undefined only means that the field is absent, so the field's own schema need not allow it.
  if (value === undefined) return;
  const issue = violation(site.node, value, { exact: true, waived: scope.run.findings.waivedBelow(path) });
  if (issue)
    throw givenDeadEnd(
      { ...issue, message: issue.message, path: [...path, ...issue.path] },
      valueAt(value, issue.path),
      subject,
      remedy,
    );
}

export function givenDeadEnd(issue: Issue, value: unknown, subject: string, remedy: string): DeadEnd {
  const failure = new DeadEnd(
    'INVALID_ASSIGNMENT',
    `${subject} ${value === undefined ? 'is missing here' : `${show(value)} is not valid`} (${issue.message}); ${remedy}`,
    issue.cause,
  );
  failure.path = issue.path;
  return failure;
}
