import type { Random } from '../../generators/random.js';
import { isPlausible } from '../parts/guards.js';
import { isScalar, type Change, type Place } from '../parts/place.js';
import { scaleOf, type Scale } from '../parts/scale.js';
import { resized } from './texts.js';

const MOST_STEPS = 64;
const LONGEST_TEXT = 1024;
const FARTHEST = { number: 2 ** 40, time: 100 * 365 * 86_400_000 };

/**
 * Moves one refined value up or down until a refinement refuses it, and bisects to the last value that passes. `accept`
 * gives the result of a change that leaves the input valid. There is no result if nothing is refused.
 */
export function atRefinementEdge<Result>(
  places: readonly Place[],
  random: Random,
  accept: (change: Change) => Result | undefined,
): Result | undefined {
  const place = random.pick(places.filter(isScalar)) as Place | undefined;
  const line = place?.isRefined ? lineOf(place.value) : undefined;
  if (!place || !line) return undefined;
  const unit = (random.chance(0.5) ? 1 : -1) * line.unit;
  const attempt = (steps: number): Result | undefined => {
    const change: Change = [place, line.at(line.position + steps * unit)];
    return isPlausible(change) ? accept(change) : undefined;
  };
  const reach = scaleOf(place.value) ? FARTHEST[line.kind] + Math.abs(line.position) : LONGEST_TEXT;
  let [inside, outside] = [0, Math.ceil(reach / line.unit)];
  let last: Result | undefined;
  if (attempt(outside)) return undefined;
  for (let count = 0; count < MOST_STEPS && outside - inside > 1; count++) {
    const middle = Math.floor(inside / 2 + outside / 2);
    const result = attempt(middle);
    if (result) [inside, last] = [middle, result];
    else outside = middle;
  }
  return last;
}

/** A number starts from a whole one, as edges mostly are. A text moves by its length. */
function lineOf(value: unknown): Scale | undefined {
  const scale = scaleOf(value);
  if (scale) return { ...scale, position: Math.round(scale.position) };
  if (typeof value !== 'string') return undefined;
  const at = (length: number): string | undefined =>
    length < 0 ? undefined : resized(value, { min: length, max: length }, { countsUnits: true });
  return { kind: 'number', position: value.length, unit: 1, at };
}
