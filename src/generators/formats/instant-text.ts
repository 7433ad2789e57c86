import { stringFault } from '../../schema/check/string-rules.js';
import type { FormatOptions, StringFormat, StringRules } from '../../schema/tree/tree.js';
import { compileCheck, type TextCheck } from '../patterns/check.js';
import { canonicalName } from './names.js';

export const DAY = 86_400_000;

type Print = (milliseconds: number) => string;

/** One text format for an instant: whether it has a date, and the separator, precision and zone of its time. */
export interface Spelling {
  readonly hasDate: boolean;
  /** How the time is written. It is absent for a date without a time. */
  readonly time?: { readonly separator: string; readonly precision: number; readonly zone: string };
}

const PRECISIONS = [3, 0, 6, 9, 7, 1, 2, 4, 5, 8, -1];
const ZONES = ['Z', '+00:00', '', '+0000'];
const SAMPLE_INSTANTS = [1_735_648_496_789, 1_588_636_923_004, 1_917_043_199_120];
const ZERO = 48;

/** The ways to write a `date`, `time` or `date-time`, the most usual first. */
export function spellingsOf(name: string, options: FormatOptions = {}): Spelling[] {
  if (name === 'date') return [{ hasDate: true }];
  const hasDate = name !== 'time';
  const usual = hasDate ? PRECISIONS : [0, ...PRECISIONS.filter(Boolean)];
  const precisions = options.precision === undefined ? usual : [options.precision];
  return (hasDate ? ['T', ' '] : ['']).flatMap((separator) =>
    (options.zoneless ? [''] : ZONES).flatMap((zone) =>
      precisions.map((precision) => ({ hasDate, time: { separator, precision, zone } })),
    ),
  );
}

/**
 * Compiles a function that prints an instant in UTC. For speed it writes digits into a template, which covers the years
 * 0 to 9999.
 */
export function compileSpelling({ hasDate, time }: Spelling): Print {
  const { separator = '', precision = -1, zone = '' } = time ?? {};
  const clock = `00:00${precision < 0 ? '' : ':00'}${precision > 0 ? `.${'0'.repeat(precision)}` : ''}`;
  const template = (hasDate ? '0000-00-00' : '') + (time ? separator + clock + zone : '');
  const codes = Array.from(template, (character) => character.charCodeAt(0));
  const clockAt = hasDate ? 11 : 0;
  return (milliseconds) => {
    const days = Math.floor(milliseconds / DAY);
    if (hasDate) {
      if (!(days >= -719_528 && days <= 2_932_896)) return new Date(milliseconds).toJSON() ?? 'Invalid Date';
      writeDate(codes, days);
    }
    if (time) writeClock(codes, clockAt, precision, (milliseconds - days * DAY) | 0);
    return String.fromCharCode.apply(null, codes);
  };
}

function writePair(codes: number[], at: number, value: number): void {
  const tens = (value / 10) | 0;
  codes[at] = ZERO + tens;
  codes[at + 1] = ZERO + value - tens * 10;
}

function writeDate(codes: number[], days: number): void {
  // Days are counted from 1 March of the year -400, so that a leap day is the last day of its year and no count is
  // negative.
  const shifted = (days + 865_565) | 0;
  const century = ((4 * shifted + 3) / 146_097) | 0;
  const inCentury = shifted - ((146_097 * century) >> 2);
  const yearInCentury = ((4 * inCentury + 3) / 1461) | 0;
  const inYear = inCentury - ((1461 * yearInCentury) >> 2);
  const sinceMarch = ((5 * inYear + 2) / 153) | 0;
  const year = century * 100 + yearInCentury - (sinceMarch < 10 ? 400 : 399);
  writePair(codes, 0, (year / 100) | 0);
  writePair(codes, 2, year % 100);
  writePair(codes, 5, sinceMarch < 10 ? sinceMarch + 3 : sinceMarch - 9);
  writePair(codes, 8, inYear - (((153 * sinceMarch + 2) / 5) | 0) + 1);
}

function writeClock(codes: number[], clockAt: number, precision: number, sinceMidnight: number): void {
  const seconds = (sinceMidnight / 1000) | 0;
  const fraction = sinceMidnight - seconds * 1000;
  writePair(codes, clockAt, (seconds / 3600) | 0);
  writePair(codes, clockAt + 3, ((seconds / 60) | 0) % 60);
  if (precision >= 0) writePair(codes, clockAt + 6, seconds % 60);
  if (precision === 1) codes[clockAt + 9] = ZERO + ((fraction / 100) | 0);
  if (precision >= 2) writePair(codes, clockAt + 9, (fraction / 10) | 0);
  if (precision >= 3) codes[clockAt + 11] = ZERO + (fraction % 10);
}

export function isInstantFormat({ name }: StringFormat): boolean {
  return ['date', 'date-time'].includes(canonicalName(name));
}

/**
 * Prints an instant in the spelling that `rules` accept; undefined where they have no date or date-time format.
 * Rules can also restrict the instant itself, as the pattern `^2030-` does, so check the text where there are patterns.
 */
export function compileInstantText(rules: StringRules): Print | undefined {
  const format = rules.formats.find(isInstantFormat);
  if (!format) return undefined;
  const spellings = spellingsOf(canonicalName(format.name), format.options);
  const firstFitting = (fits: TextCheck): Spelling | undefined =>
    spellings.find((spelling) => SAMPLE_INSTANTS.map(compileSpelling(spelling)).some(fits));
  const formatsAlone = { ...rules, patterns: [], negatedPatterns: [], prefixes: [], infixes: [] };
  const spelling =
    firstFitting(compileCheck(rules)) ?? firstFitting((text) => stringFault(formatsAlone, text) === undefined);
  return compileSpelling(spelling ?? (spellings[0] as Spelling));
}
