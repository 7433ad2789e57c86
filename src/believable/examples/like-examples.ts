import { canonicalName } from '../../generators/formats/names.js';
import type { Production } from '../../plan/options/rule.js';
import type { Draw, FieldContext } from '../field-context.js';
import { fitText, samplesOf } from '../fit-text.js';
import { fromList } from '../simple-generators.js';
import { compileSerial, countingRandomFor } from '../unique-codes.js';
import { statusesLike } from './codes.js';
import { decimalsOf, magnitudeOf, varyNumber } from './numbers.js';
import { repeatsAnExample } from './samples.js';
import type { Variation } from './variation.js';
import { varyText } from './vary.js';
import { WORDS } from './words.js';

/** The name under which `believable({ without })` switches this off, and which `explain()` shows. */
export const EXAMPLE = 'example';

/** Generators whose values must not repeat. */
const DISTINCT = /^(id|sku|reference|username|slug|name|identifier)$/;
/** Generators that know only that a field is some code or label, so that a sample of words knows better. */
const VAGUE = /^(id|sku|reference|identifier|type|term|errorCode|source|format|status|name|category)$/;
/** A word in one case, such as `wheat` or `ON_HOLD`, which is a member of a set rather than a sample of free text. */
const CODE = /^([a-z]+([_-][a-z]+)*|[A-Z]+([_-][A-Z]+)*)$/;
/** Generators whose values have check digits, which varying a sample would break. */
const CHECKED = /iban|cardnumber|barcode|^vin$|isbn|issn|imei|isin|cusip|routing|^npi$|iccid/i;
/** Generators whose digits mean something, so that changing them gives nonsense. */
const SPELT_OUT = /^(userAgent|cron|password|algorithm|encoding|cloudRegion)$/;
/** Generators of numbers on a fixed scale, where the sample's magnitude is chance. */
const SCALED = /^(age|latitude|longitude|port|httpStatus|month|day|hour)$/;
/** Formats that leave nothing for a sample to say. */
const COMPLETE_FORMATS = new Set(['uuid', 'email', 'date']);
/** The usual ends of the scales of ratios, ratings and percentages. */
const TOPS = [1, 5, 10, 100];
/** The range of each part of a date that may be written as digits. */
const CALENDAR: Readonly<Record<string, readonly [number, number]>> = { month: [1, 12], day: [1, 28], hour: [0, 23] };
const USUAL_DATES = ['2020-01-01T00:00:00Z', '2020-01-01T00:00:00+00:00', '2020-01-01T00:00:00.000Z', '2020-01-01'];

/**
 * Makes values with the shape of a field's samples. `named` is what the field's name calls for. It is returned as it is
 * where it has that shape already, since it also agrees with the field's siblings.
 */
export function likeExamples(
  context: FieldContext,
  samples: readonly (string | number)[],
  named: Production | undefined,
): Production | undefined {
  if (isCategory(context, samples)) {
    const fitting = samples.filter((sample) => context.field.fits(sample)) as string[];
    if (fitting.length > 0) return { label: `one of the ${EXAMPLE}s`, produce: fromList(context, fitting) };
  }
  const own = /^(placeholder|smallNumber)$/.test(context.meaning.generator) ? undefined : named?.produce;
  const draws = samples.flatMap(
    (sample) => (typeof sample === 'string' ? likeText(context, sample, own) : likeNumber(context, sample, own)) ?? [],
  );
  const [first] = draws;
  if (!first || draws.every((draw) => draw === own)) return named;
  // Values of two layouts could coincide, so an id follows one sample.
  const isSingle = draws.length === 1 || DISTINCT.test(context.meaning.generator);
  const draw: Draw<unknown> = isSingle ? first : (random, around) => random.pick(draws)(random, around);
  return { label: `like the ${EXAMPLE}`, produce: (random, around) => draw(random, around) ?? own?.(random, around) };
}

/** Whether the examples list a field's values: one of them repeats, or all look like codes. */
function isCategory({ field, meaning, links }: FieldContext, samples: readonly (string | number)[]): boolean {
  const isFree = field.type === 'string' && links.length === 0 && !field.shape.string?.formats.length;
  if (!isFree || DISTINCT.test(meaning.generator) || /^(token|hash|password)$/.test(meaning.generator)) return false;
  return (
    repeatsAnExample(field) ||
    samples.every((sample) => CODE.test(String(sample)) && (samples.length > 1 || String(sample).length > 3))
  );
}

function likeText(context: FieldContext, sample: string, own: Draw<unknown> | undefined): Draw<unknown> | undefined {
  const { field, meaning, tools, links } = context;
  const rules = field.shape.string;
  if (rules?.formats.some(({ name }) => COMPLETE_FORMATS.has(canonicalName(name)))) return own;
  const vary = (text: string): Variation => varyText(text, tools.settings.now, field.name?.toLowerCase());
  const variation = vary(sample);
  const { kind, respell } = variation;
  if (own) {
    if (CHECKED.test(meaning.generator) && /^[A-Z\d -]{8,}$/.test(sample)) return own;
    if (SPELT_OUT.test(meaning.generator) && kind.startsWith('layout')) return own;
    const values = samplesOf(own).filter((value) => typeof value === 'string');
    if (kind === WORDS && (links.length > 0 || !VAGUE.test(meaning.generator))) return own;
    const scaled = SCALED.test(meaning.generator) ? onScale(context, sample, own, values) : undefined;
    if (scaled) return scaled;
    // A decimal's kind leaves its magnitude open.
    const isAlike = (value: string): boolean =>
      vary(value).kind === kind && (!kind.startsWith('number') || isNear(Number(value), Number(sample)));
    if (kind !== WORDS && values.length > 0 && values.every(isAlike)) return own;
    if (respell && values.some((value) => respell(value) !== undefined)) {
      const respelt: Draw<string> = (random, around) => respell(own(random, around)) ?? variation.draw(random);
      return fitText(rules, [respelt], false);
    }
    if (links.length > 0 && mustAgree(meaning.generator, kind, values)) return own;
    // Digits make a name such as "Room 12" look like a code, but the field's own words read better than a varied one.
    if (/^\S+( \S+){2,}$/.test(sample) && kind.startsWith('layout') && values.every((value) => value.includes(' ')))
      return own;
  }
  const draw = DISTINCT.test(meaning.generator) ? distinct(context, sample, variation) : variation.draw;
  // A date that breaks its own schema still shows that the field is a date.
  const others = kind.startsWith('date') && !own ? USUAL_DATES.map((date) => vary(date).draw) : [];
  return fitText(rules, [draw, ...others], kind === WORDS);
}

/** Writes a number on a fixed scale, such as a latitude or a month, with the sample's decimals and padding. */
function onScale(
  context: FieldContext,
  sample: string,
  own: Draw<unknown>,
  values: readonly string[],
): Draw<string> | undefined {
  const [numeral, fraction = ''] = /^-?\d{1,5}(?:\.(\d{1,15}))?$/.exec(sample) ?? [];
  const range = CALENDAR[context.meaning.generator];
  if (!numeral || (!range && values.some((value) => Number.isNaN(Number(value))))) return undefined;
  const draw: Draw<string> = (random, around) => {
    const number = range ? random.between(...range) : Number(own(random, around));
    return Number.isNaN(number) ? undefined : number.toFixed(fraction.length).padStart(range ? sample.length : 0, '0');
  };
  return fitText(context.field.shape.string, [draw], false);
}

/** Whether a value that follows its siblings is close enough to the sample's kind for agreement to matter more. */
function mustAgree(generator: string, kind: string, values: readonly string[]): boolean {
  if (generator === 'postcode' || generator === 'street') return true;
  return kind.startsWith('number') && values.every((value) => /^-?\d+\.\d+$/.test(value));
}

/** Counts through the sample's layout. Once that is used up, a number is added, so that no value comes twice. */
function distinct(context: FieldContext, sample: string, { kind, draw, size = Infinity }: Variation): Draw<string> {
  const walk = countingRandomFor(context);
  const serial = compileSerial(0, context);
  const joint = /[ _-]/.exec(sample)?.[0] ?? (/^[A-Z][a-z]+$/.test(sample) ? ' ' : '-');
  if (kind === WORDS) return (_, around) => sample + joint + serial(around);
  if (size === Infinity) return draw;
  return (_, around) => draw(walk(around)) + (around.ordinal < size ? '' : Math.floor(around.ordinal / size));
}

function likeNumber(context: FieldContext, sample: number, own: Draw<unknown> | undefined): Draw<unknown> | undefined {
  const { field, meaning, tools, links } = context;
  const typed = (draw: Draw<number>): Draw<unknown> =>
    field.type !== 'bigint'
      ? draw
      : (random, around) => {
          const value = draw(random, around);
          return value === undefined ? undefined : BigInt(Math.round(value));
        };
  const { kind, draw, respell } = varyNumber(sample, tools.settings.now);
  const values = own ? samplesOf(own).flatMap((value) => (value === undefined ? [] : Number(value))) : [];
  if (own && meaning.generator === 'id') {
    if (links.length > 0 || sample < 1000 || !Number.isInteger(sample)) return own;
    // The ids still count up, but from a number as long as the sample.
    const unit = 10 ** (String(sample).length - 1);
    const base = respell ? 1.5 * unit : Math.floor(sample / unit) * unit;
    const fits = field.fits(field.type === 'bigint' ? BigInt(base * 2) : base * 2);
    return fits ? typed((random, around) => base + Number(own(random, around))) : own;
  }
  if (respell) {
    const isDate = own && values.length > 0 && values.every((value) => Math.abs(value) > 1e7);
    if (!field.fits(field.type === 'bigint' ? BigInt(Math.round(sample)) : sample)) return own;
    return typed((random, around) => (isDate ? respell(Number(own(random, around))) : undefined) ?? draw(random));
  }
  if (own && (links.length > 0 || SCALED.test(meaning.generator) || meaning.generator === kind)) return own;
  const name = field.name?.toLowerCase() ?? '';
  const statuses = statusesLike(String(sample), name)?.map(Number);
  if (statuses) return typed((random) => random.pick(statuses));
  // A price of 1999 is no year.
  const mayBeYear = !own || /year|date/.test(name) || meaning.generator.endsWith('At');
  const { min, max, decimals } = magnitudeOf(sample, decimalsOf(sample), mayBeYear);
  const top = (/^(percentage|rating|ratio|discount)$/.test(meaning.generator) ? TOPS : []).find((end) => sample <= end);
  if (top === undefined || sample < 0) return typed(context.numbers(min, max, decimals));
  return typed(context.numbers(sample / 2, Math.min(top, sample * 2), top === 1 ? 2 : decimals));
}

function isNear(value: number, sample: number): boolean {
  return value / sample >= 0.1 && value / sample <= 10;
}
