import { canonicalName } from '../../generators/formats/names.js';
import type { Production } from '../../plan/options/rule.js';
import type { Draw, FieldContext } from '../field-context.js';
import { fitText, samplesOf } from '../fit-text.js';
import { countingRandomFor } from '../unique-codes.js';
import { magnitudeOf, varyNumber } from './numbers.js';
import type { Variation } from './variation.js';
import { varyText } from './vary.js';
import { WORDS } from './words.js';

/** The name under which `believable({ without })` switches this off, and which `explain()` shows. */
export const EXAMPLE = 'example';

/** Generators whose values must not repeat. */
const DISTINCT = /^(id|sku|reference|username|slug)$/;
/** Generators that know only that a field is some code or label, so that a sample of words knows better. */
const VAGUE = /^(id|sku|reference|identifier|type|term|errorcode|provider|source|model|event|unit|format)$/;
/** Generators whose values have check digits, which varying a sample would break. */
const CHECKED = /iban|cardnumber|barcode|^vin$|isbn|issn|imei|isin|cusip|routing|^npi$|iccid/i;
/** Generators of numbers on a fixed scale, where the sample's magnitude is chance. */
const SCALED = /^(age|latitude|longitude|port|httpStatus|month|day|hour)$/;
/** Formats that leave nothing for a sample to say. */
const COMPLETE_FORMATS = new Set(['uuid', 'email', 'date']);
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
  const own = named?.produce;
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

function likeText(context: FieldContext, sample: string, own: Draw<unknown> | undefined): Draw<unknown> | undefined {
  const { field, meaning, tools, links } = context;
  const rules = field.shape.string;
  if (rules?.formats.some(({ name }) => COMPLETE_FORMATS.has(canonicalName(name)))) return own;
  const vary = (text: string): Variation => varyText(text, tools.settings.now, field.name?.toLowerCase());
  const variation = vary(sample);
  const { kind, respell } = variation;
  if (own) {
    if (CHECKED.test(meaning.generator) && /^[A-Z\d -]{8,}$/.test(sample)) return own;
    if (kind === WORDS && (links.length > 0 || !VAGUE.test(meaning.generator))) return own;
    const values = samplesOf(own).filter((value) => typeof value === 'string');
    // A decimal's kind leaves its magnitude open.
    const isAlike = (value: string): boolean =>
      vary(value).kind === kind && (!kind.startsWith('number') || isNear(Number(value), Number(sample)));
    if (kind !== WORDS && values.length > 0 && values.every(isAlike)) return own;
    if (respell && values.some((value) => respell(value) !== undefined)) {
      const respelt: Draw<string> = (random, around) => respell(own(random, around)) ?? variation.draw(random);
      return fitText(rules, [respelt], false);
    }
    if (links.length > 0 && mustAgree(meaning.generator, kind, values)) {
      const decimals = /^-?\d+\.(\d+)$/.exec(sample)?.[1]?.length;
      if (decimals === undefined || !/^(lat|long)itude$/.test(meaning.generator)) return own;
      return fitText(rules, [(random, around) => Number(own(random, around)).toFixed(decimals)], false);
    }
    // Digits make a name such as "Room 12" look like a code, but the field's own words read better than a varied one.
    if (/^\S+( \S+){2,}$/.test(sample) && kind.startsWith('layout') && values.every((value) => value.includes(' ')))
      return own;
  }
  const draw = DISTINCT.test(meaning.generator) ? distinct(context, sample, variation) : variation.draw;
  // A date that breaks its own schema still shows that the field is a date.
  const others = kind.startsWith('date') && !own ? USUAL_DATES.map((date) => vary(date).draw) : [];
  return fitText(rules, [draw, ...others], kind === WORDS);
}

/** Whether a value that follows its siblings is close enough to the sample's kind for agreement to matter more. */
function mustAgree(generator: string, kind: string, values: readonly string[]): boolean {
  if (generator === 'postcode' || generator === 'street') return true;
  return kind.startsWith('number') && values.every((value) => /^-?\d+\.\d+$/.test(value));
}

/** Counts through the sample's layout. Once that is used up, a number is added, so that no value comes twice. */
function distinct(context: FieldContext, sample: string, { kind, draw, size = Infinity }: Variation): Draw<string> {
  const walk = countingRandomFor(context);
  if (kind === WORDS) return (_, { ordinal }) => `${sample}${/[ _-]/.exec(sample)?.[0] ?? '-'}${ordinal + 1}`;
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
  const { min, max, decimals } = magnitudeOf(sample);
  return typed(context.numbers(min, max, decimals));
}

function isNear(value: number, sample: number): boolean {
  return value / sample >= 0.1 && value / sample <= 10;
}
