import { EACH, isIndex, pathKey, type Path } from '../../values/path.js';
import type { Plan } from '../core/plan.js';
import { fieldOf } from '../inspect/field.js';
import type { Field, Rule } from '../options/rule.js';
import { EditTree } from '../steps/edit-tree.js';
import { isEdit, type NestedBuilder, type Step } from '../steps/step.js';
import type { Placement } from './host.js';

// Generated keys and ids follow each other by the built-in rules. These are the two cases in which both are given.

function foreignKeyTo(target: Field | undefined, { settings }: Plan): ReturnType<NonNullable<Rule['foreignKeyTo']>> {
  return target && settings.rules.find((rule) => rule.foreignKeyTo)?.foreignKeyTo?.(target);
}

/** Gives a record the id that the outer chain assigned to its key, in place of the one that its builder would compute. */
export function withGivenId<Request extends Placement & { readonly path: readonly string[] }>(
  { steps }: NestedBuilder,
  request: Request,
): Request {
  const { site, scope, run, path, editTree } = request;
  const link = site && foreignKeyTo(fieldOf(site), run.plan);
  const given = link && scope?.assignedAt([link.key, ...(site.path.at(-1) === EACH ? path.slice(-1) : [])]);
  if (!link || given === undefined || given === null) return request;
  const own = steps.filter(isEdit).findLast((edit) => edit.path.length === 1 && edit.path[0] === link.id);
  const field = fieldOf(site).property(link.id);
  const value = [given, String(given), Number(given)].find((candidate) => field?.fits(candidate) ?? true);
  if (own?.kind !== 'compute' || value === undefined) return request;
  const edit = { kind: 'set', path: [...path, link.id], value } as const;
  return { ...request, editTree: editTree?.startingWith([edit]) ?? new EditTree([edit], path) };
}

/** Withdraws a fixed key where a later step gives the built record that it names. */
export function withoutStaleKeys(steps: Step[], plan: Plan): Step[] {
  let kept = steps;
  for (const [at, step] of steps.entries()) {
    if (step.kind !== 'set' || !step.isBuilt || isIndex(step.path.at(-1) ?? '')) continue;
    const link = foreignKeyTo(fieldAt(step.path, plan), plan);
    if (!link) continue;
    const key = pathKey([...step.path.slice(0, -1), link.key]);
    // A key in the same call of `assign` is meant.
    const callStart = steps.findLastIndex((other, before) => before <= at && !('continues' in other));
    const stale = steps.slice(0, callStart).filter((other) => other.kind === 'set' && pathKey(other.path) === key);
    kept = kept.filter((other) => !stale.includes(other));
  }
  return kept;
}

function fieldAt(path: Path, plan: Plan): Field | undefined {
  return path.reduce(
    (field: Field | undefined, key) => (key === EACH || isIndex(key) ? field?.element : field?.property(key)),
    fieldOf(plan.root),
  );
}
