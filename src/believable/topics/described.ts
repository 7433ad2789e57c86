import { BASE_62, characters, DIGITS, fillMask } from '../data/word-list.js';
import { WORDS } from '../../generators/words.js';
import { varyNumber } from '../examples/numbers.js';
import { varyText } from '../examples/vary.js';
import { FieldContext, type Draw } from '../field-context.js';
import { choicesIn, descriptionOf, layoutIn, leadOf, maskIn, rangeIn, sampleIn } from '../naming/description-text.js';
import { between, fromList, masked, oneOf } from '../simple-generators.js';
import { defineTopic, type Generator } from '../topic.js';
import { DATES } from './dates.js';

/** Draws the date that the field's name calls for, so that it keeps its order among its siblings. */
function dates(context: FieldContext, print: (date: Date) => string): Draw<string> {
  const { field, owner, meaning, tools, tuning } = context;
  const all: Partial<Record<string, Generator>> = DATES.generators();
  const generator = meaning.refines && all[meaning.refines]?.date ? meaning.refines : 'timestamp';
  const draw = all[generator]?.date?.(new FieldContext(field, owner, { ...meaning, generator }, tools, tuning));
  return (random, around) => {
    const date = draw?.(random, around);
    return date && print(date);
  };
}

function unixTimes(context: FieldContext): Draw<string> {
  const isFine = context.nameHas('ms', 'millis') || /millis|\bms\b/i.test(descriptionOf(context.field));
  return dates(context, (date) => String(Math.floor(date.getTime() / (isFine ? 1 : 1000))));
}

/** Prints a date in a layout such as `DD/MM/YYYY HH:MM`, where `MM` after the hours stands for minutes. */
function inDescribedLayout(date: Date, layout: string): string {
  const [year = '', month, day, hours, minutes, seconds, milliseconds] = date.toISOString().split(/\D/);
  const parts = { YYYY: year, YY: year.slice(2), MM: month, DD: day, SSS: milliseconds, SS: seconds };
  return layout
    .replace(/HH(:?)MM/, (_, colon: string) => hours + colon + minutes)
    .replace(/YYYY|YY|MM|DD|SSS|SS/g, (part) => parts[part as keyof typeof parts] ?? part);
}

function asNumbers(draw: Draw<string>, { field }: FieldContext): Draw<number> {
  return (random, around) => {
    const value = Number(draw(random, around));
    return field.fits(field.type === 'bigint' && Number.isInteger(value) ? BigInt(value) : value) ? value : undefined;
  };
}

function choices(context: FieldContext): Draw<string> {
  const { field } = context;
  const listed = choicesIn(descriptionOf(field)) ?? [];
  const fitting = listed.filter((choice) => field.fits(field.type === 'string' ? choice : Number(choice)));
  return fromList(context, fitting);
}

function commaLists(context: FieldContext): Draw<string> {
  const about = `${context.meaning.words.join(' ')} ${leadOf(descriptionOf(context.field))}`;
  const entry: (word: string, number: number) => string = /\be?-?mails?\b/.test(about)
    ? (word) => `${word}@example.com`
    : /\b(url|uri)s?\b/.test(about)
      ? (word) => `https://example.com/${word}`
      : /\bips?\b/.test(about)
        ? (_, number) => `10.0.0.${number}`
        : (word, number) => (/\b(ids?|numbers|integers)\b/.test(about) ? String(number) : word);
  return (random) =>
    Array.from({ length: random.between(2, 3) }, () => entry(random.pick(WORDS), random.between(1, 250))).join(',');
}

/** Values whose form a description spells out, and codes of which nothing more is known. */
export const DESCRIBED = defineTopic({
  names: {
    choice: '',
    range: '',
    sample: '',
    mask: '',
    dateLayout: '',
    unixTime: '',
    isoDuration: '',
    commaList: '',
    base64: '',
    compassPoint: '',
    digits: '',
    smallNumber: '',
    abbreviation: 'abbr abbrev abbreviation acronym',
  },
  terms: { 'unitabbreviation unitsabbreviation unitabbr unitsymbol': 'kg|cm|ml|m|g' },
  generators: () => ({
    choice: { text: choices, number: (context) => asNumbers(choices(context), context) },
    range: {
      number(context) {
        const range = rangeIn(descriptionOf(context.field));
        return range && context.numbers(range.min, range.max, range.decimals);
      },
    },
    sample: {
      text: ({ field, tools }) =>
        varyText(sampleIn(descriptionOf(field)) ?? '', tools.settings.now, field.name?.toLowerCase()).draw,
      number(context) {
        const { draw } = varyNumber(Number(sampleIn(descriptionOf(context.field))), context.tools.settings.now);
        return asNumbers((random) => String(draw(random)), context);
      },
    },
    mask: { text: (context) => masked(maskIn(leadOf(descriptionOf(context.field))) ?? '').text?.(context) },
    dateLayout: {
      text(context) {
        const layout = layoutIn(descriptionOf(context.field)) ?? '';
        return dates(context, (date) => inDescribedLayout(date, layout));
      },
    },
    unixTime: { text: unixTimes, number: (context) => asNumbers(unixTimes(context), context) },
    isoDuration: oneOf('PT15M|PT30M|PT1H|PT2H30M|P1D|P7D'),
    compassPoint: oneOf('north|north-east|east|south-east|south|south-west|west|north-west'),
    commaList: { text: commaLists },
    base64: { text: () => (random) => btoa(characters(random, BASE_62, 24)) },
    digits: {
      text(context) {
        const isShort = context.nameHas(
          ...'room floor seat table gate desk bay line page row box unit suite'.split(' '),
        );
        const size = Math.max(context.length.min, Math.min(context.length.max, isShort ? 2 : 8));
        return (random) => random.between(1, 9) + characters(random, DIGITS, size - 1);
      },
      number: (context) => context.numbers(1, 99),
    },
    smallNumber: between(1, 10),
    abbreviation: { text: () => ['???', '??'].map((mask) => (random) => fillMask(random, mask)) },
  }),
});
