import { planFor } from '../plan/compile/plan-for.js';
import type { Plan } from '../plan/core/plan.js';
import type { Edit, Step } from '../plan/steps/step.js';
import { likelyTypes } from '../schema/algebra/navigate.js';
import { fits } from '../schema/check/violation.js';
import { typeOf } from '../schema/tree/nodes.js';
import { parsePath } from '../values/path.js';
import type { Chain } from './chain.js';
import { reseeded } from './reseeded.js';
import type { Changes, PathEdit } from './table-source.js';

/** The chain as if the changes had been written at its end, for every position. */
export function withChanges(chain: Chain, { seed, count, settings, edits, uniques, warn }: Changes): Chain {
  const { schema, settings: own } = chain.plan;
  const plan = Object.keys(settings).length > 0 ? planFor(schema, { ...own, ...settings }) : chain.plan;
  const added: Step[] = edits.map((edit) => stepFor(edit, plan));
  if (warn) added.push({ kind: 'warn', write: warn });
  return {
    ...(seed === undefined ? chain : (reseeded(new Map([['', chain]]), () => seed).get('') as Chain)),
    plan,
    ...(count !== undefined && { count, isCollection: true }),
    steps: [...chain.steps, ...added.map((step) => ({ step, appliesTo: undefined }))],
    uniques: [...chain.uniques, ...uniques.map((paths) => paths.map(parsePath))],
  };
}

function stepFor(edit: PathEdit, plan: Plan): Edit {
  const path = parsePath(edit.path);
  if (edit.kind === 'ignore') return { kind: 'ignore', path };
  const nodes = plan.nodesAt(path);
  const meant = edit.readings.filter((reading) => nodes.some((node) => likelyTypes(node) & typeOf(reading)));
  const fitting = meant.filter((reading) => nodes.some((node) => fits(node, reading)));
  // If no interpretation of the text fits, the likeliest is used anyway, since its validation error is the most
  // helpful.
  const [value] = [...fitting, ...meant, ...edit.readings];
  return { kind: 'set', path, value };
}
