import type { Changes, PathEdit } from '../collections/table-source.js';
import { settingsFor } from '../fluent/settings.js';
import { badValue, type Arguments } from './arguments.js';
import { dataOptionsIn } from './data-options.js';

const ISO_DATE = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/;

/** What the flags of `generate` change in a builder. */
export async function changesIn(args: Arguments): Promise<Changes> {
  const options = await dataOptionsIn(args);
  const { optionals, isTypical, locales } = settingsFor(options);
  return {
    seed: options.seed,
    count: args.wholeNumber('count'),
    settings: { ...(args.has('optionals') && { optionals, isTypical }), ...(args.has('locale') && { locales }) },
    edits: args
      .all('set', 'ignore')
      .map(({ name, value }) => (name === 'set' ? assignmentIn(value) : { kind: 'ignore', path: value })),
    uniques: args.all('unique').map(({ value }) => value.split(',')),
  };
}

function assignmentIn(text: string): PathEdit {
  const at = text.indexOf('=');
  if (at < 1) throw badValue('set', 'a path, = and a value, as in role=admin', text);
  return { kind: 'set', path: text.slice(0, at), readings: readingsOf(text.slice(at + 1)) };
}

/** What a flag's text may stand for, the likeliest first. */
export function readingsOf(text: string): unknown[] {
  const isWhole = /^-?\d+$/.test(text);
  // An integer beyond the safe range is not read as a JSON number, which would silently lose digits.
  const isTooLong = isWhole && !Number.isSafeInteger(Number(text));
  return [...(isTooLong ? [] : asJson(text)), ...(isWhole ? [BigInt(text)] : []), text, ...asDate(text)];
}

function asJson(text: string): unknown[] {
  try {
    return [JSON.parse(text)];
  } catch {
    return [];
  }
}

/** Reads ISO text as a date. A time without a zone is UTC, so that the machine's zone does not matter. */
function asDate(text: string): Date[] {
  if (!ISO_DATE.test(text)) return [];
  const day = text.slice(0, 10);
  const date = new Date(text.replace(/T[\d:.]+$/, '$&Z'));
  // Date rolls 30 February over into March.
  return !Number.isNaN(date.getTime()) && new Date(day).toISOString().startsWith(day) ? [date] : [];
}
