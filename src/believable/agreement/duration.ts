import { DAY } from '../../generators/formats/instant-text.js';
import type { Field, Producer, Production } from '../../plan/options/rule.js';
import type { Range } from '../../schema/tree/tree.js';
import { memoize } from '../../values/memoize.js';
import { instantOf } from '../data/calendar.js';
import { wordsOf } from '../../names/spelling.js';
import { asNumber, type Draw } from '../field-context.js';
import { readSibling } from './relatives.js';

/** A duration and its two ends, by their keys. */
interface Span {
  readonly length: Field;
  readonly start: string;
  readonly end: string;
  /** The milliseconds in one unit of the duration. */
  readonly unit: number;
  /** The usual durations, in milliseconds. */
  readonly usual: Range;
}

const [MINUTE, HOUR] = [60_000, 3_600_000];
const UNITS: readonly (readonly [RegExp, unit: number, least: number, most: number])[] = [
  [/^(ms|millis|milliseconds)$/, 1, 1000, 5 * MINUTE],
  [/^(seconds|secs?)$/, 1000, 5000, HOUR],
  [/^(minutes|mins)$/, MINUTE, 15 * MINUTE, 3 * HOUR],
  [/^(hours|hrs)$/, HOUR, HOUR, 9 * HOUR],
  [/^(days|nights)$/, DAY, DAY, 14 * DAY],
  [/^weeks$/, 7 * DAY, 7 * DAY, 84 * DAY],
];
const LENGTH = /^(duration|elapsed|runtime|took|length)$/;
const FILLER =
  /^(at|on|date|time|datetime|timestamp|ts|utc|in|of|total|num|number|count|stay|taken|spent|worked|execution|run|processing|rental|trip|requested)$/;
const START = /^(start|starts|started|begin|begins|began|from|checkin|clockin|departure|departs|pickup|opened)$/;
const END =
  /^(end|ends|ended|finish|finished|completed|stop|stopped|to|until|checkout|clockout|arrival|arrives|dropoff|return|closed)$/;

function unitOf(word: string): (typeof UNITS)[number] | undefined {
  return UNITS.find(([pattern]) => pattern.test(word));
}

const spansOf = memoize((owner: Field): Span[] => {
  const keys = [...(owner.shape.object?.properties.keys() ?? [])];
  const lengths = keys.filter((key) => wordsOf(key).some((word) => LENGTH.test(word) || unitOf(word))).slice(0, 8);
  if (lengths.length === 0) return [];
  const prefixOf = (words: readonly string[], role: RegExp): string =>
    words.filter((word) => !role.test(word) && !FILLER.test(word) && !unitOf(word)).join('');
  const endsBy = (role: RegExp): Map<string, string> =>
    new Map(
      keys.toReversed().flatMap((key) => {
        const words = wordsOf(
          key.replace(/(check|clock|pick|drop)[_-]?(in|out|up|off)/i, (_, a: string, b: string) => a + b.toLowerCase()),
        );
        const type = words.some((word) => role.test(word)) && !lengths.includes(key) && owner.property(key)?.type;
        const isNamedTime = words.length === 1 || words.some((word) => /^(at|on|date|time|timestamp)$/.test(word));
        const isTime =
          type === 'date' ||
          (type === 'string' && (isNamedTime || !!owner.property(key)?.shape.string?.formats[0])) ||
          (type === 'number' && words.length > 1 && isNamedTime);
        return isTime ? [[prefixOf(words, role), key] as const] : [];
      }),
    );
  const [starts, ends] = [endsBy(START), endsBy(END)];
  const paired = [...starts.keys()].filter((prefix) => ends.has(prefix));
  return lengths.flatMap((key) => {
    const [words, length] = [wordsOf(key), owner.property(key)];
    const own = prefixOf(words, LENGTH);
    const isOfWhole =
      own === '' || (words.some((word) => /^(duration|elapsed)$/.test(word)) && !/max|min|break|estimated/.test(own));
    const prefix = paired.includes(own) ? own : isOfWhole && paired.length === 1 ? paired[0] : undefined;
    const [start, end] = prefix === undefined ? [] : [starts.get(prefix), ends.get(prefix)];
    if (length?.type !== 'number' || !start || !end || words.join('') === 'length') return [];
    const described = length.annotations.flatMap(({ keywords }) =>
      typeof keywords?.description === 'string' ? wordsOf(keywords.description) : [],
    );
    const isDaily = /date$/i.test(start) || owner.property(start)?.shape.string?.formats[0]?.name === 'date';
    const implied = isDaily ? 'days' : /started/i.test(start) ? 'seconds' : 'minutes';
    const [, unit = 1, min = 0, max = 0] = unitOf([...words, ...described].find(unitOf) ?? implied) ?? [];
    return [{ length, start, end, unit, usual: { min, max } }];
  });
});

function spansAround({ owner, isElement }: Field): Span[] {
  return owner && !isElement ? spansOf(owner) : [];
}

/** The key of the date that ends the duration which `field` holds. */
export function endOfDuration(field: Field): string | undefined {
  return spansAround(field).find(({ length }) => length.name === field.name)?.end;
}

function timeOf(value: unknown): number | undefined {
  const [, hours, minutes] = (typeof value === 'string' && /^(\d\d):(\d\d)/.exec(value)) || [];
  return hours ? Number(hours) * HOUR + Number(minutes) * MINUTE : instantOf(value);
}

/** Measures a duration between its two ends. Where one is missing, the field gets its `usual` value. */
export function compileDuration(field: Field, usual: Production | undefined): Producer | undefined {
  const span = spansAround(field).find(({ length }) => length.name === field.name);
  if (!span) return undefined;
  return (random, around) => {
    const [start, end] = [timeOf(readSibling(around, span.start)), timeOf(readSibling(around, span.end))];
    if (start === undefined || end === undefined || end < start) return usual?.produce(random, around);
    const units = (end - start) / span.unit;
    return field.shape.number?.integer ? Math.round(units) : Math.round(units * 100) / 100;
  };
}

/**
 * Places one end of a duration a whole number of its units from the other. The end follows the start, unless only the
 * end is given. `precision` is the smallest step that the field can show.
 */
export function compileSpanEnd(field: Field, precision: number): Draw<number> | undefined {
  const spans = spansAround(field).filter(({ start, end }) => start === field.name || end === field.name);
  const [span] = spans.sort((a, b) => b.unit - a.unit);
  if (!span) return undefined;
  const isEnd = span.end === field.name;
  const { min = 0, max = Infinity } = span.length.shape.number ?? {};
  const step = Math.max(span.unit === MINUTE && max >= 15 ? 15 * MINUTE : span.unit, precision);
  const [least, most] = [Math.max(Math.ceil((min * span.unit) / step), 1), Math.floor((max * span.unit) / step)];
  const first = Math.min(Math.max(least, Math.ceil(span.usual.min / step)), most);
  const last = Math.min(most, Math.max(Math.floor(span.usual.max / step), first * 2));
  return (random, around) => {
    const other =
      isEnd || around.isGiven(span.end) ? instantOf(readSibling(around, isEnd ? span.start : span.end)) : undefined;
    if (other === undefined) return undefined;
    const given = spans.find(({ length }) => around.isGiven(length.name ?? ''));
    const units = given && asNumber(readSibling(around, given.length.name ?? ''));
    if (given && units !== undefined) return other + (isEnd ? units : -units) * given.unit;
    return least <= most && Number.isSafeInteger(last)
      ? other + (isEnd ? step : -step) * random.between(first, last)
      : undefined;
  };
}
