import { DAY } from '../../generators/formats/instant-text.js';
import { instantOf, millisecondsPerUnit } from '../data/calendar.js';
import type { Field, Surroundings } from '../../plan/options/rule.js';
import type { Range } from '../../schema/tree/tree.js';
import { wordsOf } from '../../names/spelling.js';
import type { Draw, FieldContext } from '../field-context.js';
import { eventOfStatus } from '../lifecycle/events.js';
import { lifeOf } from '../lifecycle/signs.js';
import { FORECASTS, meaningOfWords } from '../naming/meaning.js';
import { compileSpanEnd } from './duration.js';
import { readSibling } from './relatives.js';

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
  expiresAt: { window: [7, 60], after: ['createdAt', 'processedAt', 'startsAt'] },
  timestamp: { window: [-30, 0], after: [], within: 3 },
};

/** Without a `now`, an expiry lies this many days ahead, so that it also holds by a real clock. */
const FAR_AHEAD = [6 * 365, 9 * 365] as const;
/** A record that still has a deadline is recent, so its past shrinks to this share of the usual one. */
const RECENT_SHARE = 1 / 12;
/** A current billing period began this many days ago, and lasts 30. */
const CURRENT_PERIOD = [-28, -1] as const;
const EXPIRY = /\b(exp|expires?|expiry|expiration|valid (until|till|to|through|thru)|not after)\b/;
/** The order of dates within one stage. */
const SEQUENCE = (
  'previous current first requested invited queued issued issue submitted sent assigned reviewed approved accepted confirmed verified ' +
  'authorized paid captured processed published delivered received read resolved merged completed finished closed ' +
  'failed cancelled canceled returned refunded archived deleted due expires last'
).split(' ');

function isPairedStage(stage: Stage): boolean {
  return stage === 'startsAt' || stage === 'endsAt';
}

/** A number such as `seatsBooked` has the word of an event in its name, but is no time. */
function mayHoldTime(field: Field, { owner }: FieldContext): boolean {
  return field.type !== 'number' || !!(meaningOfWords(wordsOf(field.name ?? ''), owner) ?? millisecondsPerUnit(field));
}

function placeInStage({ name = '' }: Field): number {
  return SEQUENCE.indexOf(wordsOf(name).find((word) => SEQUENCE.includes(word)) ?? '');
}

/** The words of a date's name that say what it is about: `import` in `importCompletedAt`. */
function prefixOf({ meaning, owner }: FieldContext): string {
  const dateWords = owner.vocabulary.generatorsByDateWord();
  return meaning.words
    .filter((word) => !dateWords.has(word) && !/^(at|on|date|time|timestamp|utc)$/.test(word))
    .join('');
}

/** A sibling about the same event, which this date follows: `eventDate` for `eventTime`, or an estimate for the actual. */
export function twinOf(context: FieldContext): Field | undefined {
  const { field, owner, meaning } = context;
  if (field.isElement || !owner.keys.has(meaning.words.join(''))) return undefined;
  const { words } = meaning;
  const dated = words.at(-1) === 'time' ? owner.keys.get([...words.slice(0, -1), 'date'].join('')) : undefined;
  const event = FORECASTS.includes(words[0] ?? '') ? words.slice(1) : words;
  const key =
    dated ?? FORECASTS.map((form) => owner.keys.get(form + event.join(''))).find((found) => found !== undefined);
  return key === undefined || key === field.name ? dayOfSpan(context) : field.owner?.property(key);
}

/** The date on which a span lies: `date` or `sessionDate` for `startTime` and `endTime`. */
function dayOfSpan(context: FieldContext): Field | undefined {
  const { generator, group } = context.meaning;
  if (!isPairedStage(generator as Stage) || group !== '' || context.nameHas('date')) return undefined;
  return context.relatives('timestamp', '').find(({ name = '' }) => /^(?!last).*date$/i.test(name));
}

/** Tells whether the record's status or flag says that it has expired. */
function compileIsExpired({ field, tools }: FieldContext): ((around: Surroundings) => boolean) | undefined {
  const life = field.owner && !field.isElement ? lifeOf(field.owner) : undefined;
  const flag = life?.signs.find(({ event, isFlag }) => isFlag && event.name === 'expired');
  const key = life?.main?.key;
  if (!flag && key === undefined) return undefined;
  const read = (around: Surroundings, name: string | undefined): unknown =>
    name !== undefined && (tools.settings.isTypical || around.isGiven(name)) && readSibling(around, name);
  return (around) => read(around, flag?.key) === true || eventOfStatus(read(around, key))?.name === 'expired';
}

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
  const { now, isNowGiven } = context.tools.settings;
  const isExpiry = /^(expires|ends)At$/.test(stage) && EXPIRY.test(context.meaning.words.join(' '));
  const { after } = TIMINGS[stage];
  const { window: near, within } = TIMINGS[isExpiry ? 'expiresAt' : stage];
  const isPeriod = isPairedStage(stage) && context.nameHas('current') && context.nameHas('period', 'cycle', 'term');
  const window = isPeriod ? CURRENT_PERIOD : isExpiry && !isNowGiven ? FAR_AHEAD : near;
  const isExpired = isExpiry ? compileIsExpired(context) : undefined;
  const lately = { min: now - 30 * DAY, max: now - DAY };
  const isRecent = window[1] < 0 && !isPeriod && context.relatives('expiresAt', '').length > 0;
  const day = isRecent ? DAY * RECENT_SHARE : DAY;
  const usual = { min: now + window[0] * day, max: now + window[1] * day };
  const isPaired = isPairedStage(stage);
  const prefix = isPaired ? context.meaning.group : prefixOf(context);
  const relatives = (other: Stage): Field[] => {
    if (context.field.isElement) return [];
    if (!isPairedStage(other)) return context.relatives(other, '').filter((one) => mayHoldTime(one, context));
    const own = context.relatives(other, prefix);
    return own.length > 0 || isPaired ? own : context.relatives(other, '');
  };
  const place = placeInStage(context.field);
  const peers = place < 0 || isPaired ? [] : relatives(stage).filter((peer) => placeInStage(peer) >= 0);
  const laterStages = (Object.keys(TIMINGS) as Stage[]).filter((other) => TIMINGS[other].after.includes(stage));
  const laterFields = [...laterStages.flatMap(relatives), ...peers.filter((peer) => placeInStage(peer) > place)];
  // A date without a stage comes soon after `createdAt`. `lastUsedAt` follows `firstUsedAt` too, at any distance.
  const isLoose = stage === 'timestamp' && !context.field.isElement;
  const isLast = isLoose && context.meaning.words[0] === 'last';
  const firsts = [
    ...(isLoose ? relatives('createdAt') : []),
    ...(isLast ? context.relatives('startsAt', prefix.slice('last'.length)) : []),
  ];
  const earlier = [...firsts, ...after.flatMap(relatives), ...peers.filter((peer) => placeInStage(peer) < place)].map(
    (relative) => context.link(relative, true),
  );
  const twinField = twinOf(context);
  const twin = twinField && context.link(twinField, true);
  const later = laterFields.map((relative) => context.link(relative, false));
  const ceiling = Math.min(...laterFields.map(({ shape }) => (shape.date?.max ?? Infinity) - 1));
  // An `endTime` or `endsAt` comes within three hours of its start, while an `endDate` or `trialEnd` may come days later.
  const isBrief =
    context.nameHas('time', 'arrival') || (context.nameHas('end', 'ends') && !context.nameHas('date') && !prefix);
  const reach = stage === 'endsAt' && unit < DAY && isBrief ? DAY / 8 : (within ?? Infinity) * DAY;

  function windowFor(around: Surroundings, notBefore?: number): Range | undefined {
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
    const same = instantOf(twin?.(around)) ?? NaN;
    const close = overlap(allowed, same - (same % unit), same + (same % DAY === 0 ? DAY - 1 : 0), unit);
    if (close) return { min: close.min / unit, max: close.max / unit };
    if (isPeriod && stage === 'endsAt') {
      const end = previous > -Infinity ? previous + 30 * DAY : now + 14 * DAY;
      const fitting = overlap(allowed, end, end + unit - 1, unit);
      if (fitting) return { min: fitting.min / unit, max: fitting.max / unit };
    }
    const isClose = !isPeriod && !isLast && reach < Infinity && previous > -Infinity;
    const wanted = isClose
      ? { min: previous + reach / 8, max: previous + reach }
      : isExpired?.(around)
        ? lately
        : (windowAt?.(around) ?? usual);
    // A stage that records a past event stays before `now`, unless the bounds or siblings leave no room there.
    const isPast = window[1] <= 0;
    const ofChild = notBefore === undefined ? undefined : afterParents(notBefore, previous, next, isPast);
    const possible = ofChild ?? ((isPast && !isPaired && overlap(allowed, -Infinity, now, unit)) || allowed);
    // The child of a young parent takes only a share of the time that is left, to leave room for its own children.
    const latest = ofChild && isPast && !isClose ? ofChild.min + (now - ofChild.min) / 4 : -Infinity;
    const { min, max } = overlap(possible, wanted.min, Math.max(wanted.max, latest), unit) ?? edgeOf(possible, wanted);
    return { min: min / unit, max: max / unit };
  }

  /** The time between the siblings that follows the parents' creation. If it is short, dates may be equal. */
  function afterParents(notBefore: number, previous: number, next: number, isPast: boolean): Range | undefined {
    const first = Math.max(notBefore, previous);
    const last = isPast && first <= now ? now : Infinity;
    const strictly = (until: number): Range | undefined => overlap(bounds, first + 1, Math.min(next - 1, until), unit);
    return (
      strictly(last) ??
      // An end has to follow its start, even if that takes it past `now`.
      (stage === 'endsAt' ? strictly(Infinity) : undefined) ??
      overlap(bounds, first - (first % unit), Math.min(next, last), unit)
    );
  }

  const isAlone = earlier.length + later.length === 0 && !twin && !windowAt && !isExpired;
  const fromSpan = compileSpanEnd(context.field, unit);
  let fixed: Range | undefined;
  return (random, around) => {
    const placed = fromSpan?.(random, around);
    if (placed !== undefined && placed >= bounds.min && placed <= bounds.max) return Math.round(placed / unit) * unit;
    const notBefore = stage === 'birthDate' ? undefined : around.notBefore;
    const units = isAlone && notBefore === undefined ? (fixed ??= windowFor(around)) : windowFor(around, notBefore);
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
