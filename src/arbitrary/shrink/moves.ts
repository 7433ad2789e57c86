import { tidy } from '../../cases/constraints/neighbours.js';
import type { Plan } from '../../plan/core/plan.js';
import { contentKey, isEqual } from '../../values/equality.js';
import { groupedBy, pairsOf } from '../../values/lists.js';
import { isObject } from '../../values/records.js';
import { isPlausible } from '../parts/guards.js';
import type { Change, Place } from '../parts/place.js';
import { scaleOf, type Scale } from '../parts/scale.js';
import { approaches, isSimplerNumber, simplerScalars } from './scalars.js';
import { smallerValues, withSimplerKeys } from './structure.js';
import { isSimplerText, sharedTextChanges } from './texts.js';

/** One way to simplify an input. It yields its attempts, the boldest first, each a list of changes made together. */
export type Move = () => Iterable<readonly Change[]>;

/** Pairs grow with the square of the values, so they wait until other moves have left few. */
const MOST_PAIRED = 10;
/** Containers are compared by their whole content, which is cheap only once there are few places. */
const MOST_COMPARED = 40;

/** The moves for an input, those that remove most first. */
export function movesFor(places: readonly Place[], plan: Plan): Move[] {
  const scalars = places.filter(({ value }) => !isObject(value) || value instanceof Date);
  const containers = places.filter((place) => isObject(place.value) && place.isFree && place.owner);
  const equals = (list: readonly Place[]): Place[][] => groupsIn(list, ({ value }) => contentKey(value));
  const smaller = (place: Place): Iterable<unknown> => smallerValues(place, plan);
  const pairs = scalars.length > MOST_PAIRED ? [] : pairsOf(scalars);
  return [
    ...places.map((place) => together([place], smaller)),
    ...groupsIn(scalars, ({ column }) => column).map(toSimplest),
    ...equals(scalars).map((group) => together(group, simplerScalars)),
    ...scalars.map((place) => together([place], simplerScalars)),
    ...places.map((place) => together([place], withSimplerKeys)),
    ...(places.length > MOST_COMPARED ? [] : equals(containers)).map((group) => together(group, smaller)),
    ...[...groupsIn(scalars, ({ value }) => scaleOf(value)?.kind ?? typeof value), ...pairs].map(inStep),
    ...pairs.map(handOver),
  ];
}

/** The groups of two or more places that have the same key. */
function groupsIn(places: readonly Place[], keyOf: (place: Place) => string): Place[][] {
  return [...groupedBy(places, keyOf).values()].filter((group) => group.length > 1);
}

/** Places that hold the same value get the same simpler one. */
function together(group: readonly Place[], simpler: (place: Place) => Iterable<unknown>): Move {
  return function* () {
    const first = group[0] as Place;
    const seen = new Set([first.value]);
    for (const value of simpler(first)) {
      if (seen.has(value) && !Object.is(first.value, -0)) continue;
      seen.add(value);
      const changes = group.map((place): Change => [place, value]);
      if (changes.every(isPlausible)) yield changes;
    }
  };
}

/** A whole column goes to its simplest values at once, which saves a step for each element. */
function toSimplest(column: readonly Place[]): Move {
  return function* () {
    const changes = column.flatMap((place): Change[] => {
      for (const value of simplerScalars(place))
        if (!isEqual(value, place.value) && isPlausible([place, value])) return [[place, value]];
      return [];
    });
    if (changes.length > 1) yield changes;
  };
}

/** Values move by the same amount, or lose the same characters, so that what lies between them stays. */
function inStep(group: readonly Place[]): Move {
  return function* () {
    const values = group.map(({ value }) => value);
    const scales = values.map(scaleOf).filter((scale) => scale !== undefined);
    const areTexts = scales.length === 0 && values.every((value) => typeof value === 'string');
    const attempts = areTexts
      ? [...sharedTextChanges(values)].map((change) => values.map(change))
      : scales.length === group.length
        ? shifted(scales)
        : [];
    for (const others of attempts) {
      const changes = group.map((place, at): Change => [place, others[at]]);
      const moved = changes.filter(([place, value]) => !isEqual(place.value, value));
      if (moved.length > 1 && moved.every(isStepDown) && moved.every(isPlausible)) yield moved;
    }
  };
}

/** The second of two numbers takes what the first gives up, so that their sum stays. */
function handOver([first, second]: readonly [Place, Place]): Move {
  return function* () {
    if (typeof first.value !== 'number' || typeof second.value !== 'number') return;
    for (const simpler of new Set(simplerScalars(first))) {
      const changes: Change[] = [
        [first, simpler],
        [second, tidy(second.value + (first.value - Number(simpler)))],
      ];
      if (changes.every(isPlausible)) yield changes;
    }
  };
}

/** A shift can leave a fraction with more digits than it had, and a plain part may be longer than the one before. */
function isStepDown([{ value: before }, after]: Change): boolean {
  if (typeof before === 'number') return isSimplerNumber(Number(after), before);
  return typeof before !== 'string' || scaleOf(before) !== undefined || isSimplerText(String(after), before);
}

/** The values moved towards zero: all by one distance, and then each by the same share of its own. */
function shifted(scales: readonly Scale[]): unknown[][] {
  const unit = Math.max(...scales.map((scale) => scale.unit));
  const nearest = scales.map(({ position }) => position).reduce((a, b) => (Math.abs(b) < Math.abs(a) ? b : a));
  const isOneSided = scales.every(({ position }) => position * nearest > 0);
  const targets = isOneSided ? [0, Math.sign(nearest) * unit, ...approaches(nearest, 0, unit)] : [];
  const shifts = targets.filter((target) => Math.abs(target) < Math.abs(nearest)).map((target) => target - nearest);
  const divisors = scales.every(({ kind }) => kind === 'number') ? [Math.abs(nearest), 1e100, 1e6, 10, 2] : [];
  return [
    ...shifts.map((shift) => scales.map(({ at, position }) => at(position + shift))),
    ...divisors.filter((by) => by > 1).map((by) => scales.map(({ at, position }) => at(Math.trunc(position / by)))),
  ];
}
