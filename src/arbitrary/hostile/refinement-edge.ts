import { tidy } from '../../cases/constraints/neighbours.js';
import { DAY } from '../../generators/formats/instant-text.js';
import type { Random } from '../../generators/random.js';
import { clone } from '../../values/clone.js';
import { isPlausible } from '../parts/guards.js';
import { isScalar, type Change, type Place } from '../parts/place.js';
import { scaleOf, type Scale } from '../parts/scale.js';
import { resized } from './texts.js';

const MOST_STEPS = 64;
const LONGEST_TEXT = 1024;
const LONGEST_LIST = 128;
const FARTHEST = { number: 2 ** 40, time: 100 * 365 * DAY };

/** A scale, with how far along it an edge is looked for. */
type Line = Scale & { readonly reach: number };

/**
 * Moves one refined value up or down until a refinement refuses it, and bisects to the last value that passes. `accept`
 * gives the result of a change that leaves the input valid. There is no result if nothing is refused.
 */
export function atRefinementEdge<Result>(
  places: readonly Place[],
  random: Random,
  accept: (change: Change) => Result | undefined,
): Result | undefined {
  const place = random.pick(
    places.filter((one) => isScalar(one) || (Array.isArray(one.value) && !one.hasFixedLength)),
  ) as Place | undefined;
  const line = place?.isRefined ? lineOf(place, random) : undefined;
  if (!place || !line) return undefined;
  const unit = (random.chance(0.5) ? 1 : -1) * line.unit;
  const attempt = (steps: number): Result | undefined => {
    const change: Change = [place, line.at(tidy(line.position + steps * unit))];
    return isPlausible(change) ? accept(change) : undefined;
  };
  let [inside, outside] = [0, Math.ceil(line.reach / line.unit)];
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

/** A number moves in ones or in hundredths, as edges mostly lie on those. A text or a list moves by its length. */
function lineOf({ value, shape }: Place, random: Random): Line {
  const scale = scaleOf(value);
  const unit = typeof value === 'number' && !shape.number?.integer && random.chance(0.5) ? 0.01 : scale?.unit;
  if (scale && unit) {
    const position = unit < 1 ? Number(scale.position.toFixed(2)) : Math.round(scale.position);
    return { ...scale, unit, position, reach: FARTHEST[scale.kind] + Math.abs(position) };
  }
  const whole = value as string | unknown[];
  const at = (length: number): unknown => {
    if (length < 0) return undefined;
    if (typeof whole === 'string') return resized(whole, { min: length, max: length }, { countsUnits: true });
    return whole.length > 0 ? Array.from({ length }, (_, index) => clone(whole[index % whole.length])) : undefined;
  };
  return {
    kind: 'number',
    position: whole.length,
    unit: 1,
    at,
    reach: Array.isArray(whole) ? LONGEST_LIST : LONGEST_TEXT,
  };
}
