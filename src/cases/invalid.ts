import type { Recipe } from '../plan/recipe.js';
import type { Place } from '../plan/run.js';
import { ANY } from '../schema/nodes.js';
import { clone } from '../values/clone.js';
import { isEqual } from '../values/equality.js';
import { pathsIn, valueAt } from '../values/records.js';
import type { Breach } from './breach.js';
import { CaseList } from './case-list.js';
import { collectionBreaches } from './collection-breaches.js';
import type { Example } from './example.js';
import { Examples } from './examples.js';
import { keyBreaches } from './keys.js';
import { readAt, replacedAt } from './locate.js';
import { logicBreaches } from './logic-breaches.js';
import { boundBreaches, stepBreaches } from './number-breaches.js';
import { objectBreaches } from './object-breaches.js';
import { pipedBreaches } from './pipes.js';
import { refinementBreaches } from './refinement-breaches.js';
import { isUndefined, type Spot } from './spot.js';
import { stringBreaches } from './string-breaches.js';
import { listBreaches, typeBreaches } from './type-breaches.js';
import { isPastRecursion, spotsOf } from './walk.js';

export interface Invalid {
  readonly label: string;
  readonly path: string;
  readonly keyword: string;
  readonly value: unknown;
}

/** For each constraint, a valid variant of the item at `place` with one value changed so as to break it. */
export function invalidInputsOf(recipe: Recipe, place: Place): Invalid[] {
  const examples = new Examples(recipe, place);
  const cases = new CaseList<{ keyword: string; value: unknown }>();

  function commit(spot: Spot, { label, keyword, starts = [{ node: ANY }], candidates }: Breach): void {
    const example = starts.reduce((found: Example | undefined, wish) => found ?? examples.find(spot, wish), undefined);
    if (!example) return;
    const valid = example.copy();
    for (const candidate of candidates(readAt(valid, spot.path))) {
      const value = replacedAt(valid, spot.path, clone(candidate.value));
      if (!examples.keepsSteps(value) || !keepsAssigned(recipe, valid, value)) continue;
      if (examples.judge(value, example).kind === 'invalid')
        return cases.add(spot, label, { keyword, value }, candidate.below);
    }
  }

  for (const spot of spotsOf(examples, false)) {
    for (const breach of breachesAt(spot, examples)) {
      if (cases.isFull || examples.isSpent) return cases.toArray();
      commit(spot, breach);
    }
  }
  return cases.toArray();
}

function breachesAt(spot: Spot, examples: Examples): Breach[] {
  if (isUndefined(spot) && spot.role === 'option') return [];
  const wholesale = spot.overlay?.isDemanded ? [] : [...typeBreaches(spot), ...listBreaches(spot)];
  if (isPastRecursion(spot)) return wholesale;
  const kinds = [
    boundBreaches,
    stepBreaches,
    stringBreaches,
    collectionBreaches,
    objectBreaches,
    keyBreaches,
    logicBreaches,
    pipedBreaches,
    refinementBreaches,
  ];
  return [...wholesale, ...kinds.flatMap((kind) => kind(spot, examples))];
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
