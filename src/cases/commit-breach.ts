import type { Recipe } from '../plan/recipe.js';
import type { Edit } from '../plan/step.js';
import { ANY } from '../schema/nodes.js';
import { resolve } from '../schema/resolve.js';
import { fits } from '../schema/violation.js';
import { clone } from '../values/clone.js';
import { isEqual } from '../values/equality.js';
import { pathsIn, valueAt } from '../values/records.js';
import type { Breach, Candidate } from './breach.js';
import type { Example } from './example.js';
import type { Examples } from './examples.js';
import { readAt, replacedAt } from './locate.js';
import { sidesOf } from './option-spots.js';
import type { Spot } from './spot.js';

const MOST_COMPARED = 8;
const MOST_CONDITIONS = 32;

interface Outcome extends Candidate {
  readonly faults: number;
  readonly start: Example;
}

/** A whole input that the validator rejects for this breach, and where possible for nothing else. */
export function commitBreach(spot: Spot, breach: Breach, examples: Examples): Candidate | undefined {
  const first = attempt(spot, breach, examples);
  // Changing a field that a condition tests may tip the item to its other side. It may do no harm from that side.
  for (const side of first ? brokenSides(spot, first) : []) {
    const other = attempt({ ...spot, routes: spot.routes.map((route) => [...route, side]) }, breach, examples);
    if (other && brokenSides(spot, other).length === 0) return other;
  }
  return first;
}

function attempt(
  spot: Spot,
  { starts = [{ node: ANY }], candidates }: Breach,
  examples: Examples,
): Outcome | undefined {
  const start = starts.reduce((found: Example | undefined, wish) => found ?? examples.find(spot, wish), undefined);
  if (!start) return undefined;
  const valid = start.copy();
  let best: Outcome | undefined;
  let rejected = 0;
  for (const candidate of candidates(readAt(valid, spot.path))) {
    const value = replacedAt(valid, spot.path, clone(candidate.value));
    if (!examples.keepsSteps(value) || !keepsAssigned(examples.recipe, valid, value)) continue;
    const verdict = examples.judge(value, start);
    if (verdict.kind !== 'invalid') continue;
    const faults = verdict.issues.length;
    if (faults < (best?.faults ?? Infinity)) best = { ...candidate, value, faults, start };
    if (faults === 1 || ++rejected === MOST_COMPARED) break;
  }
  return best;
}

/** Both sides of the first condition around the spot that the outcome breaks by the way. */
function brokenSides(spot: Spot, { value, start }: Outcome): Edit[] {
  const taken = spot.routes[0]?.map((edit) => edit.kind === 'narrow' && edit.settles);
  for (let around: Spot | undefined = spot; around; around = around.parent) {
    const { path, focus } = around;
    const conditions = resolve(focus).choices.filter(
      (choice) => choice.kind === 'condition' && !taken?.includes(choice),
    );
    const broken = conditions.slice(0, MOST_CONDITIONS).find(({ options }) => {
      const reading = { exact: false, waived: start.waivedBelow(path) };
      return !options.some((option) => fits(option, readAt(value, path), reading));
    });
    if (broken) return sidesOf(broken).map((node) => ({ kind: 'narrow', path, node, settles: broken }));
  }
  return [];
}

/** Whether each assigned value that is left in `changed` is as it was. */
function keepsAssigned({ edits }: Recipe, valid: unknown, changed: unknown): boolean {
  return edits.every(({ kind, path }) =>
    (kind === 'ignore' ? [] : pathsIn(changed, path)).every((at) => {
      const held = valueAt(valid, at);
      return held === undefined || isEqual(held, valueAt(changed, at));
    }),
  );
}
