import { DAY } from '../../generators/formats/instant-text.js';
import { instantOf } from '../data/calendar.js';
import type { Field, Surroundings } from '../../plan/options/rule.js';
import type { Range } from '../../schema/tree/tree.js';
import type { Draw, FieldContext } from '../field-context.js';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;

/** A point in a record's life. Each is also the name of a generator of dates. */
export type Stage =
  | 'birthDate'
  | 'createdAt'
  | 'processedAt'
  | 'shippedAt'
  | 'completedAt'
  | 'updatedAt'
  | 'deletedAt'
  | 'startsAt'
  | 'endsAt'
  | 'expiresAt'
  | 'timestamp';

interface Timing {
  /** When the stage usually falls, in days from now. */
  readonly window: readonly [first: number, last: number];
  /** The stages that must come before this one. */
  readonly after: readonly Stage[];
  /** If set, the stage comes at most this many days after the latest of those stages. */
  readonly within?: number;
}

const TIMINGS: Readonly<Record<Stage, Timing>> = {
  birthDate: { window: [-29_000, -6600], after: [] },
  createdAt: { window: [-730, -60], after: ['birthDate'] },
  processedAt: { window: [-730, -40], after: ['createdAt'], within: 3 },
  shippedAt: { window: [-730, -30], after: ['createdAt', 'processedAt'], within: 3 },
  startsAt: { window: [-365, -30], after: ['createdAt'], within: 14 },
  endsAt: { window: [-335, -10], after: ['startsAt', 'createdAt'], within: 14 },
  completedAt: { window: [-365, -10], after: ['createdAt', 'processedAt', 'shippedAt', 'startsAt'], within: 7 },
  updatedAt: { window: [-365, -3], after: ['createdAt', 'processedAt', 'shippedAt', 'completedAt'] },
  deletedAt: { window: [-90, 0], after: ['createdAt', 'processedAt', 'shippedAt', 'completedAt', 'updatedAt'] },
  expiresAt: { window: [7, 365], after: ['createdAt', 'processedAt', 'startsAt'] },
  timestamp: { window: [-90, 0], after: [] },
};

const ALWAYS: Range = { min: -8.64e15, max: 8.64e15 };

/**
 * Draws milliseconds since 1970, as a multiple of `unit`, after the siblings of earlier stages and before the given
 * siblings of later ones. `windowAt` replaces the stage's usual window.
 */
export function compileInstant(
  context: FieldContext,
  stage: Stage,
  unit: number,
  bounds: Range = ALWAYS,
  windowAt?: (around: Surroundings) => Range,
): Draw<number> {
  const { now } = context.tools.settings;
  const { window, after, within } = TIMINGS[stage];
  const usual = { min: now + window[0] * DAY, max: now + window[1] * DAY };
  const isPaired = stage === 'startsAt' || stage === 'endsAt';
  const relatives = (other: Stage): Field[] =>
    context.field.isElement
      ? []
      : context.relatives(other, isPaired && /^(starts|ends)At$/.test(other) ? context.meaning.group : '');
  const laterStages = (Object.keys(TIMINGS) as Stage[]).filter((other) => TIMINGS[other].after.includes(stage));
  const laterFields = laterStages.flatMap(relatives);
  const earlier = after.flatMap(relatives).map((relative) => context.link(relative, true));
  const later = laterFields.map((relative) => context.link(relative, false));
  const ceiling = Math.min(...laterFields.map(({ shape }) => (shape.date?.max ?? Infinity) - 1));
  // An `endTime` comes within three hours of its start, while an `endDate` may come days later.
  const reach = stage === 'endsAt' && unit < DAY && context.nameHas('time') ? DAY / 8 : (within ?? Infinity) * DAY;

  function windowFor(around: Surroundings): Range | undefined {
    let [previous, next] = [-Infinity, ceiling];
    for (const link of earlier) previous = Math.max(previous, instantOf(link(around)) ?? previous);
    for (const link of later) next = Math.min(next, instantOf(link(around)) ?? next);
    const allowed =
      overlap(bounds, previous + 1, next - 1, unit) ??
      overlap(bounds, previous - (previous % unit), next, unit) ??
      // If there is no room, a start may come before `createdAt`, but it must still come before its end.
      (stage === 'startsAt' ? overlap(bounds, -Infinity, next - 1, unit) : undefined) ??
      overlap(bounds, previous + 1, Infinity, unit) ??
      overlap(bounds, -Infinity, Infinity, unit);
    if (!allowed) return undefined;
    const isClose = reach < Infinity && previous > -Infinity;
    const wanted = isClose ? { min: previous + reach / 8, max: previous + reach } : (windowAt?.(around) ?? usual);
    // A stage that records a past event stays before `now`, unless the bounds or siblings leave no room there.
    const possible = (window[1] <= 0 && !isPaired && overlap(allowed, -Infinity, now, unit)) || allowed;
    const { min, max } = overlap(possible, wanted.min, wanted.max, unit) ?? edgeOf(possible, wanted);
    return { min: min / unit, max: max / unit };
  }

  const isAlone = earlier.length + later.length === 0 && !windowAt;
  let fixed: Range | undefined;
  return (random, around) => {
    const units = isAlone ? (fixed ??= windowFor(around)) : windowFor(around);
    return units && random.between(units.min, units.max) * unit;
  };
}

function overlap(range: Range, from: number, to: number, unit: number): Range | undefined {
  const min = Math.ceil(Math.max(range.min, from, ALWAYS.min) / unit) * unit;
  const max = Math.floor(Math.min(range.max, to, ALWAYS.max) / unit) * unit;
  return min <= max ? { min, max } : undefined;
}

/** The part of `possible` that is nearest to `wanted`, for when the two do not overlap. */
function edgeOf(possible: Range, wanted: Range): Range {
  return possible.min >= wanted.min
    ? { min: possible.min, max: Math.min(possible.max, possible.min + 30 * DAY) }
    : { min: Math.max(possible.min, possible.max - 180 * DAY), max: possible.max };
}
