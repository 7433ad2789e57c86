import type { Recipe } from '../plan/recipe.js';
import type { Place } from '../plan/run.js';
import type { Breach } from './breach.js';
import { CaseList } from './case-list.js';
import { collectionBreaches } from './collection-breaches.js';
import { commitBreach } from './commit-breach.js';
import { Examples } from './examples.js';
import { keyBreaches } from './keys.js';
import { logicBreaches } from './logic-breaches.js';
import { boundBreaches, stepBreaches } from './number-breaches.js';
import { objectBreaches } from './object-breaches.js';
import { pipedBreaches } from './pipes.js';
import { isPastRecursion } from './recursion.js';
import { refinementBreaches } from './refinement-breaches.js';
import { isUndefined, type Spot } from './spot.js';
import { stringBreaches } from './string-breaches.js';
import { listBreaches, typeBreaches } from './type-breaches.js';
import { spotsOf } from './walk.js';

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

  for (const spot of spotsOf(examples, false)) {
    for (const breach of breachesAt(spot, examples)) {
      if (cases.isFull || examples.isSpent) return cases.toArray();
      const found = commitBreach(spot, breach, examples);
      if (found) cases.add(spot, breach.label, { keyword: breach.keyword, value: found.value }, found.below);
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
