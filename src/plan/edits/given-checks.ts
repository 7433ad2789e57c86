import { DeadEnd } from '../../errors/dead-end.js';
import { violation } from '../../schema/check/violation.js';
import type { Issue } from '../../schema/validator.js';
import { valueAt } from '../../values/records.js';
import { show } from '../../values/show.js';
import type { Plan } from '../core/plan.js';
import type { Scope } from '../core/scope.js';
import type { Site } from '../core/site.js';
import type { EditTree } from '../steps/edit-tree.js';

/** Throws a dead end if a value from a step or rule does not fit the site. */
export function checkGiven(
  site: Site,
  value: unknown,
  scope: Scope,
  subject: string,
  remedyAt: (path: readonly string[]) => string,
): void {
  // Undefined only means that the field is absent, so the field's own schema need not allow it.
  if (value === undefined) return;
  const place = site.pathIn(scope);
  const issue = violation(site.node, value, { exact: true, waived: scope.run.findings.waivedBelow(place) });
  if (!issue) return;
  const path = [...place, ...issue.path];
  throw givenDeadEnd({ ...issue, message: issue.message, path }, valueAt(value, issue.path), subject, remedyAt(path));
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

/** What to do about an assigned value that was refused at `path`. `editTree` lies at or above that path. */
export function remedyFor(path: readonly string[], editTree: EditTree | undefined, plan: Plan): string {
  const usual = 'assign one that fits the schema';
  const assignment = editTree?.assignedAt(path.slice(editTree.path.length))?.assignment;
  if (assignment?.kind === 'set' && typeof assignment.value === 'function')
    return `${usual}. A mock is never called; for its result, assign () => mock()`;
  // Only Zod and classes tell where their transforms are.
  if (plan.transformsAt(path) || (plan.schema.converts?.() && !plan.schema.parses))
    return `${usual}. A field behind a transform takes its input; to give the output, use raw(value)`;
  const isComputed = assignment?.kind === 'compute' || assignment?.kind === 'inherit';
  return isComputed ? `${usual}. If the function is itself the value, give raw(fn)` : usual;
}
