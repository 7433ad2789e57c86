import type { Field } from '../../plan/options/rule.js';
import { attempt } from '../../schema/callbacks/attempt.js';
import type { Range } from '../../schema/tree/tree.js';
import { memoize, once } from '../../values/memoize.js';
import { DAY } from '../../generators/formats/instant-text.js';

const ISO_TEXT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:?\d\d)?)?$/i;

/** Date layouts other than ISO. An ambiguous text such as `01/02/2020` is read in the first layout that matches. */
export const DAY_LAYOUTS = [
  ...['MM/DD/YYYY', 'DD/MM/YYYY', 'DD.MM.YYYY', 'DD-MM-YYYY', 'MM-DD-YYYY', 'YYYY/MM/DD', 'YYYYMMDD'],
  ...['YYYY-MM', 'MM/YYYY', 'MM/YY'],
];
const LAYOUT_READERS = once(() =>
  DAY_LAYOUTS.filter((layout) => layout.includes('DD')).map((layout) => {
    const parts = layout.replaceAll('.', '\\.').replace('YYYY', '(?<year>\\d{4})');
    return new RegExp(`^${parts.replace('MM', '(?<month>0\\d|1[0-2])').replace('DD', '(?<day>[0-3]\\d)')}$`);
  }),
);

export function inLayout(instant: number, layout: string): string {
  const [year = '', month = '', day = ''] = new Date(instant).toISOString().split(/[-T]/);
  return layout.replace('YYYY', year).replace('YY', year.slice(2)).replace('MM', month).replace('DD', day);
}

function asIso(text: string): string {
  for (const reader of LAYOUT_READERS()) {
    const parts = reader.exec(text)?.groups;
    if (parts) return `${parts.year}-${parts.month}-${parts.day}`;
  }
  return text;
}

/** Whether a Unix time is in milliseconds. Read as seconds, a number this large would lie past the year 5000. */
export function isInMilliseconds(value: unknown): boolean {
  return (typeof value === 'number' || typeof value === 'bigint') && (value > 1e11 || value < -1e11);
}

const SAMPLE_SECONDS = 1_700_000_000;

/** The unit of a number that its schema shows to be a time: by a default of `Date.now()`, or a transform to a date. */
export const millisecondsPerUnit = memoize((field: Field): number | undefined => {
  const [date] = field.transformed(SAMPLE_SECONDS).filter((output) => output instanceof Date);
  if (date) return [1, 1000].find((unit) => date.getTime() === SAMPLE_SECONDS * unit);
  const [usual] = field.annotations.flatMap((annotation) => (annotation.default ? attempt(annotation.default) : []));
  return typeof usual === 'number' && usual > 1.5e12 && usual < 4e12 ? 1 : undefined;
});

/** Milliseconds since 1970, for a date, its text or a Unix time. A text without a zone is read as UTC. */
export function instantOf(value: unknown): number | undefined {
  let instant = NaN;
  if (value instanceof Date) instant = value.getTime();
  if (typeof value === 'number' || typeof value === 'bigint')
    instant = Number(value) * (isInMilliseconds(value) ? 1 : 1000);
  if (typeof value === 'string') {
    const [, date, time = '00:00', zone = 'Z'] = ISO_TEXT.exec(value) ?? ISO_TEXT.exec(asIso(value)) ?? [];
    if (date) instant = Date.parse(`${date}T${time}${zone}`);
  }
  return Number.isFinite(instant) ? instant : undefined;
}

/** The age in whole years at `now` of someone born at `birth`. */
export function ageOn(now: number, birth: number): number {
  const years = new Date(now).getUTCFullYear() - new Date(birth).getUTCFullYear();
  return yearsBefore(now, years) + DAY > birth ? years : years - 1;
}

/** The days of birth that give one of these ages. */
export function birthWindow(ages: Range, now: number): Range {
  return { min: yearsBefore(now, ages.max + 1) + DAY, max: yearsBefore(now, ages.min) };
}

/** The start of the same calendar day that many years earlier. A missing 29 February becomes the 28th. */
function yearsBefore(now: number, years: number): number {
  const date = new Date(Math.floor(now / DAY) * DAY);
  const month = date.getUTCMonth();
  date.setUTCFullYear(date.getUTCFullYear() - years);
  return date.getTime() - (date.getUTCMonth() === month ? 0 : DAY);
}
