import { compileSpelling, DAY } from '../../generators/formats/instant-text.js';
import type { Random } from '../../generators/random.js';
import type { FormatOptions, Range } from '../../schema/tree/tree.js';
import { pickEarly, type DrawHostile } from './mood.js';

const HOUR = DAY / 24;
/** The years 1 to 9999, which are all that four digits can write. */
export const WRITABLE: Range = { min: -62_135_596_800_000, max: 253_402_300_799_999 };
/** All that a `Date` can hold. */
export const DATE_RANGE: Range = { min: -8.64e15, max: 8.64e15 };

/** Centuries with and without a leap day, the turn of the epoch and of 32 bits, and years of fewer digits. */
const YEARS = [2000, 1969, 1970, 1999, 2038, 2039, 2100, 1900, 1899, 9999, 999, 99, 1];
/** The days on which clocks in Europe and North America went forward or back in 2024. */
const CLOCK_CHANGES = [Date.UTC(2024, 2, 31), Date.UTC(2024, 9, 27), Date.UTC(2024, 2, 10), Date.UTC(2024, 10, 3)];
const CLOCKS = [0, DAY - 1, 12 * HOUR, DAY - 1000, 1, HOUR / 2, 2.5 * HOUR, 12.5 * HOUR, 23 * HOUR];
const ZONES = ['Z', '+00:00', '+02:00', '-05:00', '+05:30', '-08:00', '+14:00', '-12:00', '-03:30', '+05:45', '', 'z'];
const PRECISIONS = [0, 3, 0, 3, 6, 1, 9, -1];
const TRIES = 4;

/** Day 0 is the last of the month before. `Date.UTC` would take a year below 100 for one of the 1900s. */
function dayOf(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month, day);
}

const DAYS: readonly ((random: Random, year: number) => number)[] = [
  (random, year) => dayOf(year, 0, random.between(1, 365)),
  (random, year) => dayOf(year, 0, random.between(1, 365)),
  (random, year) => dayOf(year, random.between(1, 12), 0),
  (random, year) => dayOf(year, random.below(12), 1),
  (random, year) => dayOf(year + (-year & 3), 2, 0),
  (random, year) => dayOf(year + (-year & 3), random.pick([2, 12, 12]), 0),
  (random, year) => dayOf(year, 0, random.pick([1, 0, 0, -1, 2, 3])),
  (random, year) => (random.chance(0.5) ? random.pick(CLOCK_CHANGES) : dayOf(year, random.pick([0, 1, 2]), 29)),
];

/** Instants within the schema's `span` and the type's `limits`, in milliseconds since 1970. */
export function compileHostileInstant(span: Range | undefined, limits: Range, now: number): DrawHostile<number> {
  const min = Math.max(span?.min ?? -Infinity, limits.min);
  const max = Math.min(span?.max ?? Infinity, limits.max);
  const within = (instant: number): number => Math.min(Math.max(instant, min), max);
  const yearOf = (instant: number): number => new Date(within(instant)).getUTCFullYear();
  const edges = { least: min, most: max, blank: within(0) };
  const [thisYear, first, last] = [yearOf(now), yearOf(WRITABLE.min), yearOf(WRITABLE.max)];
  const drawYear = (random: Random): number => {
    if (last - first < 200) return random.between(first, last);
    return random.chance(0.25) ? random.pick(YEARS) : thisYear + random.between(random.chance(0.7) ? -6 : -90, 6);
  };
  return (random, lean) => {
    // Dates that all lie at the end of time would hide the corners of ordinary years.
    if (lean && random.chance(0.5)) return edges[lean];
    for (let count = 0; count < TRIES; count++) {
      const day = random.chance(0.06) ? now + DAY * random.between(-1, 1) : random.pick(DAYS)(random, drawYear(random));
      const instant = day + (random.chance(0.55) ? pickEarly(random, CLOCKS) : random.below(DAY));
      if (instant >= min && instant <= max) return instant;
    }
    return Math.round(min + random.fraction() * (max - min));
  };
}

const printDay = /* @__PURE__ */ compileSpelling({ hasDate: true });
const printFull = /* @__PURE__ */ compileSpelling({ hasDate: true, time: { separator: 'T', precision: 9, zone: '' } });

/** Writes an instant as a `date`, `time` or `date-time`, in any precision and offset. The format may refuse it. */
export function spelledInstant(instant: number, name: string, options: FormatOptions, random: Random): string {
  if (name === 'date') return printDay(instant);
  const precision = options.precision ?? pickEarly(random, PRECISIONS);
  const end = precision < 0 ? 16 : precision === 0 ? 19 : 20 + precision;
  const zone = options.zoneless ? '' : random.chance(0.3) ? 'Z' : random.pick(ZONES);
  const text = printFull(instant).slice(name === 'time' ? 11 : 0, end) + zone;
  if (!random.chance(0.1)) return text;
  return text.includes('23:59:59') ? text.replace('23:59:59', '23:59:60') : text.replace('T', random.pick([' ', 't']));
}
