import { DAY } from '../../generators/formats/instant-text.js';
import type { Random } from '../../generators/random.js';
import { instantOf } from '../data/calendar.js';
import { wordList } from '../data/word-list.js';
import type { Variation } from './variation.js';

const MONTHS = wordList('January|February|March|April|May|June|July|August|September|October|November|December');
const WEEKDAYS = wordList('Sunday|Monday|Tuesday|Wednesday|Thursday|Friday|Saturday');

const YEAR = '(?<year>(?:19|2\\d|99)\\d\\d)';
const MONTH = '(?<month>1[0-2]|0?[1-9])';
const DATE = '(?<day>[12]\\d|3[01]|0?[1-9])';
const NAME = '(?<name>(?:Jan|Feb|Ma[ry]|Apr|Ju[nl]|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6})';
const WEEKDAY = '(?:(?<weekday>(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]{0,6}),? )?';
const ZONE = '(?: ?(?:Z|UTC|GMT)?(?<offset>[+-]\\d\\d(?::?\\d\\d)?)?)';
const CLOCK = `(?<hour>[0-2]?\\d):(?<minute>[0-5]\\d)(?::(?<second>\\d\\d)(?:[.,:]?(?<fraction>\\d+))?)?(?: ?(?<half>[AP]M))?${ZONE}`;
const THEN_CLOCK = `(?:(?:T|,? | at )${CLOCK})?`;
const PACKED = `${YEAR}(?<month>0[1-9]|1[0-2])(?<day>0[1-9]|[12]\\d|3[01])`;
const LAYOUTS = [
  `${YEAR}[-/.]${MONTH}[-/.]${DATE}${THEN_CLOCK}`,
  `${MONTH}/${DATE}/(?<year>\\d{4}|\\d\\d)${THEN_CLOCK}`,
  `${DATE}[-/.]${MONTH}[-/.]${YEAR}${THEN_CLOCK}`,
  `${MONTH}[-.]${DATE}[-.]${YEAR}${THEN_CLOCK}`,
  `${WEEKDAY}${DATE}[ -]${NAME}[ -]${YEAR}${THEN_CLOCK}`,
  `${WEEKDAY}${NAME} (?:${DATE},? )?${YEAR}${THEN_CLOCK}`,
  `${WEEKDAY}${NAME} ${DATE} ${CLOCK} ${YEAR}`,
  `${PACKED}(?:T?(?<hour>[0-2]\\d)(?<minute>[0-5]\\d)(?<second>[0-5]\\d)Z?)?`,
  `${YEAR}-(?<month>0[1-9]|1[0-2])`,
  `(?<month>0[1-9]|1[0-2])/(?<year>20\\d\\d|[2-4]\\d)`,
  CLOCK,
];
let readers: readonly RegExp[] | undefined;

/** A whole second in the year before `now`. The sample's own date is not used, as a default may read the clock. */
export function recentInstant(random: Random, now: number): number {
  return (Math.floor(now / 1000) - random.below((365 * DAY) / 1000)) * 1000;
}

/** Real dates and times of day in the sample's layout, if it is one. */
export function varyDate(sample: string, now: number): Variation | undefined {
  readers ??= LAYOUTS.map((layout) => new RegExp(`^${layout}$`, 'di'));
  const match = readers.find((reader) => reader.test(sample))?.exec(sample);
  if (!match?.groups) return undefined;
  const parts = match.groups;
  const spans = Object.entries(match.indices?.groups ?? {}).filter(([part]) => parts[part] && part !== 'offset');
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(parts.offset ?? '') ?? [];
  const shift = (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  const isPadded = parts.month?.length !== 1 && parts.day?.length !== 1;
  const print = (instant: number): string => {
    const date = new Date(instant + shift);
    let [text, done] = ['', 0];
    for (const [part, [start, end] = [0, 0]] of spans) {
      text += sample.slice(done, start) + printPart(part, sample.slice(start, end), date, isPadded, !!parts.half);
      done = end;
    }
    return text + sample.slice(done);
  };
  return {
    kind: parts.year ? `date ${print(0)}` : `time ${print(0)}`,
    draw: (random) => print(recentInstant(random, now)),
    respell(value) {
      const clock = !parts.year && /^\d\d:\d\d/.exec(String(value))?.[0];
      const instant = instantOf(clock ? `1970-01-01T${clock}` : value);
      return instant === undefined || Number.isNaN(new Date(instant).getTime()) ? undefined : print(instant);
    },
  };
}

function printPart(part: string, sample: string, date: Date, isPadded: boolean, isTwelveHour: boolean): string {
  const padded = (number: number, width = 2): string => String(number).padStart(width, '0');
  const named = (name = ''): string => (sample.length === 3 ? name.slice(0, 3) : name);
  const hour = date.getUTCHours();
  switch (part) {
    case 'year':
      return padded(date.getUTCFullYear(), 4).slice(-sample.length);
    case 'month':
      return padded(date.getUTCMonth() + 1, isPadded ? 2 : 1);
    case 'day':
      return padded(date.getUTCDate(), isPadded ? 2 : 1);
    case 'name':
      return named(MONTHS()[date.getUTCMonth()]);
    case 'weekday':
      return named(WEEKDAYS()[date.getUTCDay()]);
    case 'hour':
      return padded(isTwelveHour ? hour % 12 || 12 : hour, sample.length);
    case 'minute':
      return padded(date.getUTCMinutes());
    case 'second':
      return padded(date.getUTCSeconds());
    case 'half':
      return (/[ap]/.test(sample) ? ['am', 'pm'] : ['AM', 'PM'])[hour < 12 ? 0 : 1] ?? '';
    default:
      return padded(date.getUTCMilliseconds(), 3).padEnd(sample.length, '0').slice(0, sample.length);
  }
}
