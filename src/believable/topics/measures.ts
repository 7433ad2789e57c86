import { DAY } from '../../generators/formats/instant-text.js';
import type { Random } from '../../generators/random.js';
import { inLayout } from '../data/calendar.js';
import { placeholders } from '../placeholders.js';
import { between, fromList, percent } from '../simple-generators.js';
import type { Draw, FieldContext } from '../field-context.js';
import { defineTopic } from '../topic.js';

const SECONDS = [5, 10, 15, 30, 60, 120, 300, 600];

/** Picks one of the `usual` values. If fewer than two fit the schema, it draws any number in their range. */
function round(context: FieldContext, usual: readonly number[]): Draw<number> {
  const fitting = usual.filter((value) => context.field.type !== 'number' || context.field.fits(value));
  return fitting.length > 1
    ? (random) => random.pick(fitting)
    : context.numbers(Math.min(...usual), Math.max(...usual));
}

/** A bare `duration` outside software is that of a lesson, a visit or the like. */
function isEverydayDuration({ meaning }: FieldContext): boolean {
  return meaning.words.join() === 'duration' && meaning.kind !== 'software';
}

function duration(context: FieldContext): Draw<number> {
  if (context.nameHas('ms', 'millis', 'milliseconds'))
    return round(context, [100, 250, 500, 1000, 3000, 5000, 10_000, 30_000]);
  if (context.nameHas('expires') && !context.nameHas('days', 'hours', 'minutes'))
    return round(context, [900, 1800, 3600, 7200, 86_400]);
  if (context.nameHas('days')) return round(context, [1, 3, 7, 14, 30, 90]);
  if (context.nameHas('hours')) return round(context, [1, 2, 3, 4, 6, 8]);
  const isInMinutes = context.nameHas('minutes', 'mins') || isEverydayDuration(context);
  return round(context, isInMinutes ? [5, 10, 15, 30, 45, 60] : SECONDS);
}

function count(context: FieldContext): Draw<number> {
  if (context.nameHas('word', 'words')) return context.numbers(300, 2500);
  if (context.nameHas('view', 'views', 'downloads', 'hits')) return context.numbers(150, 20_000);
  return context.owner.noun === 'pool' ? context.numbers(1, 20) : context.numbers(0, 120);
}

function quantity(context: FieldContext): Draw<number> {
  return context.numbers(1, context.nameHas('quantity', 'qty') ? 10 : 5);
}

function isOfData(context: FieldContext): boolean {
  return context.nameHas('memory', 'file', 'mb', 'gb') || /^(file|software)$/.test(context.meaning.kind ?? '');
}

/** Counts, sizes, durations and other plain numbers. */
export const MEASURES = defineTopic({
  names: {
    count:
      'count views likes comments followers following votes stock inventory hits downloads forks watchers ' +
      'employees points issues',
    quantity:
      'quantity qty retries attempts replicas instances threads workers seats guests adults nights rooms cpus ' +
      'cores concurrency depth level dependents children bedrooms bathrooms',
    limit: 'limit pagesize perpage batchsize capacity connections',
    position: 'position index rank page pagenumber order sortorder step offset revision generation floor',
    rating: 'rating stars',
    percentage: 'percent percentage pct progress score utilization',
    ratio: 'ratio rate probability opacity confidence fraction',
    duration:
      'duration timeout interval delay ttl period latency elapsed expiresin ms millis milliseconds seconds ' +
      'secs sec minutes mins hours days',
    dimension: 'width height length distance radius',
    weight: 'weight kg mass grams lbs',
    size: 'size bytes filesize contentlength memory',
    factor: 'factor multiplier scale',
    temperature: 'temperature celsius fahrenheit',
    month: 'month',
    day: 'day dayofmonth',
    hour: 'hour',
  },
  generators: () => ({
    count: { number: count },
    quantity: {
      number: quantity,
      text(context) {
        const draw = quantity(context);
        const digits: Draw<string> = (random, around) => draw(random, around)?.toString();
        return context.nameHas('level') ? [fromList(context, ['low', 'medium', 'high']), digits] : digits;
      },
    },
    limit: { number: (context) => round(context, [10, 20, 25, 50, 100, 200]) },
    position: { number: (context) => context.numbers(context.nameHas('index', 'offset') ? 0 : 1, 12) },
    rating: {
      number(context) {
        const { max } = context.numberRules;
        return context.numbers(1, max <= 100 ? max : 5, 1);
      },
    },
    percentage: { number: (context) => percent(context, 0, context.nameHas('discount', 'tax', 'vat') ? 25 : 100) },
    ratio: {
      number(context) {
        const { integer, max } = context.numberRules;
        if (context.nameHas('tax', 'vat', 'interest', 'discount'))
          return integer || (max > 1 && max <= 100) ? context.numbers(1, 25) : context.numbers(0.01, 0.25, 2);
        const isFraction = !integer && !context.nameHas('hourly', 'daily', 'bit', 'frame', 'sample');
        return isFraction ? context.numbers(0, 1, 2) : percent(context, 0, 100);
      },
    },
    duration: {
      number: duration,
      text(context) {
        const draw = duration(context);
        const hasUnit = context.nameHas(...'expires ms millis milliseconds seconds minutes hours days'.split(' '));
        if (isEverydayDuration(context))
          return [' minutes', 'm', ''].map((unit) => (random, around) => `${draw(random, around)}${unit}`);
        // `30s` is how software writes a time, and suits no `payPeriod`.
        if (context.nameHas('duration', 'period') && !hasUnit && context.meaning.kind !== 'software')
          return placeholders(context, context.meaning.words);
        return (hasUnit ? [''] : ['s', '']).map((unit) => (random, around) => `${draw(random, around)}${unit}`);
      },
    },
    dimension: {
      number(context) {
        const { kind } = context.meaning;
        if (kind === 'person' && context.nameHas('height'))
          return context.numberRules.max <= 3 ? context.numbers(1.5, 2, 2) : context.numbers(150, 200);
        const isOnScreen =
          kind === 'file' ||
          ['url', 'src'].some((key) => context.owner.keys.has(key) && kind !== 'product') ||
          context.nameHas('px', 'screen', 'window', 'viewport');
        return isOnScreen ? round(context, [320, 480, 640, 800, 1024, 1280, 1920]) : context.numbers(5, 120);
      },
    },
    weight: {
      number(context) {
        if (context.nameHas('g', 'grams')) return context.numbers(50, 5000);
        if (context.meaning.kind !== 'person') return context.numbers(0.2, 25, 1);
        return context.nameHas('lb', 'lbs') ? context.numbers(110, 240) : context.numbers(50, 110, 1);
      },
    },
    size: {
      number: (context) =>
        context.nameHas('bytes', 'file', 'content') || context.meaning.kind === 'file'
          ? context.numbers(2000, 5_000_000)
          : round(context, isOfData(context) ? [8, 16, 32, 64, 128, 256, 512] : [10, 20, 30, 40, 50]),
      text(context) {
        if (context.nameHas('bytes')) return (random) => String(random.between(2000, 5_000_000));
        const isWorn =
          context.meaning.kind === 'product' ||
          (context.field.name?.toLowerCase() === 'size' && !context.owner.noun) ||
          context.nameHas('shirt');
        if (isWorn) return fromList(context, ['S', 'M', 'L', 'XL']);
        return fromList(context, isOfData(context) ? ['10MB', '256MB', '512MB', '1GB'] : ['small', 'medium', 'large']);
      },
    },
    factor: { number: (context) => round(context, [1, 1.5, 2, 3]) },
    temperature: {
      number(context) {
        if (context.nameHas('f', 'fahrenheit')) return context.numbers(25, 95, 1);
        return context.nameHas('body') ? context.numbers(36, 38.5, 1) : context.numbers(-5, 35, 1);
      },
    },
    month: {
      ...between(1, 12),
      text(context) {
        const [month, { now }] = [context.numbers(1, 12), context.tools.settings];
        const recent = (random: Random): number => now - random.below(730) * DAY;
        return [
          (random) => String(month(random)),
          (random) => String(month(random)).padStart(2, '0'),
          ...['YYYY-MM', 'MM/YYYY'].map(
            (layout): Draw<string> =>
              (random) =>
                inLayout(recent(random), layout),
          ),
        ];
      },
    },
    day: between(1, 28),
    hour: between(0, 23),
  }),
});
