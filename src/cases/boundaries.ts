import type { Recipe } from '../plan/recipe.js';
import type { Place } from '../plan/run.js';
import { CaseList } from './case-list.js';
import { edgesOf, presenceEdges, type Edge } from './edges.js';
import { Examples } from './examples.js';
import { keyEdges } from './keys.js';
import { pipedEdges } from './pipes.js';
import { isPastRecursion } from './recursion.js';
import type { Spot, Wish } from './spot.js';
import { rootSpot, spotsOf } from './walk.js';

export interface Boundary {
  readonly label: string;
  readonly path: string;
  readonly value: unknown;
}

/** Valid inputs that together touch every edge of the schema, each a variant of the item at `place`. */
export function boundariesOf(recipe: Recipe, place: Place): Boundary[] {
  const examples = new Examples(recipe, place);
  const cases = new CaseList<{ value: unknown }>();
  const isDone = (): boolean => cases.isFull || examples.isSpent;

  function touch(spot: Spot, { label, wishes }: Edge): void {
    for (const wish of wishes) {
      const example = isDone() || undoesSteps(spot, wish) ? undefined : examples.find(spot, wish);
      if (example) return cases.add(spot, label, { value: example.copy() });
    }
  }

  cases.add(rootSpot(examples), 'typical', { value: examples.typical.copy() });
  const spare: [Spot, Edge][] = [];
  for (const spot of spotsOf(examples, true)) {
    const inner = isPastRecursion(spot)
      ? []
      : [...edgesOf(spot), ...keyEdges(spot, examples), ...pipedEdges(spot, examples)];
    for (const edge of [...presenceEdges(spot), ...inner]) {
      if (edge.isSpare) spare.push([spot, edge]);
      else touch(spot, edge);
    }
    if (isDone()) break;
  }
  for (const [spot, edge] of spare) touch(spot, edge);
  return cases.toArray();
}

function undoesSteps({ overlay }: Spot, wish: Wish): boolean {
  return overlay?.isDemanded === true && (wish === 'absent' || 'value' in wish);
}
