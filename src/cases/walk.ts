import { resolve } from '../schema/resolve.js';
import type { Examples } from './examples.js';
import { CASE_LIMITS } from './limits.js';
import { memberSpots } from './member-spots.js';
import { optionSpots } from './option-spots.js';
import { isPastRecursion } from './recursion.js';
import { isUndefined, type Spot } from './spot.js';

export function rootSpot({ recipe: { plan, overlay } }: Examples): Spot {
  const { root: site } = plan;
  return {
    path: [],
    site,
    focus: site.node,
    routes: [[]],
    tags: [],
    overlay,
    parent: undefined,
    order: [],
    role: 'required',
  };
}

/**
 * Every spot that a valid input can reach and no step has fixed. Shallow ones come first, and a schema that is used in
 * many places is entered once before any is entered twice, so that a list cut short by the limits is still broad.
 */
export function* spotsOf(examples: Examples, entersTests: boolean): Generator<Spot> {
  const entered = new Set<object>();
  const fresh: Iterable<Spot>[] = [[rootSpot(examples)]];
  const repeated: Iterable<Spot>[] = [];
  for (let spots; (spots = fresh.shift() ?? repeated.shift());) {
    for (const candidate of spots) {
      if (examples.isSpent) return;
      const spot = reachable(candidate, examples);
      if (!spot) continue;
      yield spot;
      if (isPastRecursion(spot) || spot.order.length >= CASE_LIMITS.depth) continue;
      const { structures } = resolve(spot.focus);
      const isRepeated = structures.length > 0 && structures.every((part) => entered.has(part));
      for (const part of structures) entered.add(part);
      (isRepeated ? repeated : fresh).push(spotsWithin(spot, examples, entersTests));
    }
  }
}

function* spotsWithin(spot: Spot, examples: Examples, entersTests: boolean): Generator<Spot> {
  let index = 0;
  for (const inner of [memberSpots(spot, examples), optionSpots(spot, entersTests)]) {
    for (const found of inner) yield { ...found, order: [...spot.order, index++] };
  }
}

/** The spot, with only the routes that lead to it. */
function reachable(spot: Spot, examples: Examples): Spot | undefined {
  if (spot.overlay?.assignment || spot.overlay?.ignore) return undefined;
  const wish = isUndefined(spot) ? { value: undefined } : undefined;
  const first = spot.routes.findIndex((route) => examples.find({ ...spot, routes: [route] }, wish));
  return first < 0 ? undefined : { ...spot, routes: spot.routes.slice(first) };
}
