import { fullFormats } from 'ajv-formats/dist/formats.js';
import { messageOf } from '../../errors/fake-error.js';
import { getField, type Fields } from '../../values/records.js';
import { compilePattern } from '../ajv/ajv.js';
import { isUuid } from '../ajv/formats.js';
import { expectReachable } from './typebox.js';
import { ANY_NUMBER, ANY_STRING } from '../tree/nodes.js';
import type { ReadOptions } from '../read-options.js';
import type { NumberRules, Range, StringFormat, StringRules } from '../tree/tree.js';
import type { Keywords } from './normalise.js';
import type { Subschema } from './subschema.js';
import { FORMAT_LIMITS, NUMBER_KEYWORDS } from './vocabulary.js';

const INT32: Range = { min: -(2 ** 31), max: 2 ** 31 - 1 };
const NUMBER_FORMATS = ['int32', 'int64', 'float', 'double'];

export function countRange(min = 0, max = Infinity): Range {
  return { min: Math.max(0, Math.ceil(min)), max: Math.floor(max) };
}

export function readPattern(source: string, schema: Subschema): RegExp {
  try {
    return compilePattern(source);
  } catch (error) {
    throw schema.error(`${messageOf(error)}; write the pattern in JavaScript's syntax`);
  }
}

export function readNumberRules(keywords: Keywords): NumberRules | undefined {
  const { type, format, multipleOf } = keywords;
  const integer = (type?.includes('integer') && !type.includes('number')) || format === 'int32' || format === 'int64';
  if (!integer && !type?.includes('number') && NUMBER_KEYWORDS.every((name) => keywords[name] === undefined))
    return undefined;
  const outer = format === 'int32' ? INT32 : ANY_NUMBER;
  const min = Math.max(outer.min, keywords.minimum ?? -Infinity, keywords.exclusiveMinimum ?? -Infinity);
  const max = Math.min(outer.max, keywords.maximum ?? Infinity, keywords.exclusiveMaximum ?? Infinity);
  return {
    ...ANY_NUMBER,
    min,
    max,
    minExclusive: min === keywords.exclusiveMinimum,
    maxExclusive: max === keywords.exclusiveMaximum,
    integer,
    multiplesOf: multipleOf === undefined ? [] : [multipleOf],
  };
}

export function readStringRules(schema: Subschema, options: ReadOptions): StringRules | undefined {
  const keywords = schema.keywords();
  const { minLength, maxLength, pattern } = keywords;
  const format = readFormat(keywords, options) ?? contentHint(schema.raw);
  if (format && !format.test && keywords.natives && !(format.name in fullFormats))
    expectReachable(schema.raw as Fields, format.name);
  if ((minLength ?? maxLength ?? pattern ?? format) === undefined) return undefined;
  return {
    ...ANY_STRING,
    length: countRange(minLength, maxLength),
    patterns: pattern === undefined ? [] : [readPattern(pattern, schema)],
    formats: format ? [format] : [],
  };
}

function contentHint(raw: unknown): StringFormat | undefined {
  return getField(raw, 'contentEncoding') === 'base64' ? { name: 'byte' } : undefined;
}

function readFormat(keywords: Keywords, { formats }: ReadOptions): StringFormat | undefined {
  const { format: name } = keywords;
  if (name === undefined) return undefined;
  // Ajv applies these formats only to numbers. On a string they are a hint, as Google's APIs send an int64 as text.
  if (NUMBER_FORMATS.includes(name)) return [keywords.type].flat().includes('string') ? { name } : undefined;
  const definition = formats.get(name) ?? getField(fullFormats, name);
  const check = getField(definition, 'validate') ?? definition;
  if (check instanceof RegExp) {
    const isHarmless = check === fullFormats.uuid || check === fullFormats.email;
    return { name, pattern: check, isHarmless, test: check === fullFormats.uuid ? isUuid : (text) => check.test(text) };
  }
  if (typeof check !== 'function') return { name };
  const test = check as (text: string) => boolean;
  const compare = getField(definition, 'compare') as Compare | undefined;
  return compare && FORMAT_LIMITS.some((limit) => keywords[limit])
    ? limited(name, test, compare, keywords)
    : { name, test };
}

type Compare = (text: string, limit: string) => number | undefined;

function limited(name: string, test: (text: string) => boolean, compare: Compare, keywords: Keywords): StringFormat {
  const { formatMinimum, formatMaximum, formatExclusiveMinimum, formatExclusiveMaximum } = keywords;
  const holds = (text: string, limit: string | undefined, accepts: (order: number) => boolean): boolean => {
    const order = limit === undefined ? undefined : compare(text, limit);
    return order === undefined || accepts(order);
  };
  const instant = (text: string | undefined, open: number): number => {
    // A time without a zone is read as UTC, since `Date.parse` would use the machine's zone.
    const milliseconds = text === undefined ? NaN : Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text);
    return Number.isNaN(milliseconds) ? open : milliseconds;
  };
  const min = instant(formatExclusiveMinimum ?? formatMinimum, -Infinity);
  // For the `date` format, the maximum extends to the last millisecond of that day.
  const max = instant(formatExclusiveMaximum ?? formatMaximum, Infinity) + (name === 'date' ? 86_399_999 : 0);
  return {
    name,
    options: { span: { min, max } },
    test: (text) =>
      test(text) &&
      holds(text, formatMinimum, (order) => order >= 0) &&
      holds(text, formatMaximum, (order) => order <= 0) &&
      holds(text, formatExclusiveMinimum, (order) => order > 0) &&
      holds(text, formatExclusiveMaximum, (order) => order < 0),
  };
}
