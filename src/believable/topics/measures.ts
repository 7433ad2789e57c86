import { DAY } from '../../generators/formats/instant-text.js';
import type { Random } from '../../generators/random.js';
import { inLayout } from '../data/calendar.js';
import { between, fromList } from '../simple-generators.js';
import type { Draw, Generators, FieldContext } from '../field-context.js';

const SECONDS = [5, 10, 15, 30, 60, 120, 300, 600];

/** The round numbers that people choose for settings, or else any near them. */
function round(site: FieldContext, usual: readonly number[]): Draw<number> {
  const fitting = usual.filter((value) => site.field.type !== 'number' || site.field.fits(value));
  return fitting.length > 1 ? (random) => random.pick(fitting) : site.numbers(Math.min(...usual), Math.max(...usual));
}

/** A fraction where the schema stops at 1, and else up to `max`. */
function proportion(site: FieldContext, max: number): Draw<number> {
  return site.numberRules.max <= 1 || max === 1 ? site.numbers(0, 1, 2) : site.numbers(0, max);
}

function duration(site: FieldContext): Draw<number> {
  if (site.says('ms', 'millis', 'milliseconds')) return round(site, [100, 250, 500, 1000, 3000, 5000, 10_000, 30_000]);
  if (site.says('days')) return round(site, [1, 3, 7, 14, 30, 90]);
  if (site.says('hours')) return round(site, [1, 2, 4, 8, 12, 24]);
  return round(site, site.says('minutes') ? [5, 10, 15, 30, 45, 60] : SECONDS);
}

function count(site: FieldContext): Draw<number> {
  if (site.says('word', 'words')) return site.numbers(300, 2500);
  if (site.says('view', 'views', 'downloads', 'hits')) return site.numbers(150, 20_000);
  return site.owner.noun === 'pool' ? site.numbers(1, 20) : site.numbers(0, 120);
}

export const MEASURE_GENERATORS = {
  count: { number: count },
  quantity: { number: (site) => site.numbers(1, site.says('quantity', 'qty') ? 10 : 5) },
  limit: { number: (site) => round(site, [10, 20, 25, 50, 100, 200]) },
  position: { number: (site) => site.numbers(site.says('index', 'offset') ? 0 : 1, 12) },
  rating: {
    number(site) {
      const { max } = site.numberRules;
      return site.numbers(1, max <= 100 ? max : 5, 1);
    },
  },
  percentage: { number: (site) => proportion(site, site.says('discount', 'tax', 'vat') ? 25 : 100) },
  ratio: {
    number(site) {
      const { integer, max } = site.numberRules;
      if (site.says('tax', 'vat', 'interest', 'discount'))
        return integer || (max > 1 && max <= 100) ? site.numbers(1, 25) : site.numbers(0.01, 0.25, 2);
      return proportion(site, integer || site.says('hourly', 'daily', 'bit', 'frame', 'sample') ? 100 : 1);
    },
  },
  duration: {
    number: duration,
    text(site) {
      const draw = duration(site);
      const hasUnit = site.says('ms', 'millis', 'milliseconds', 'seconds', 'minutes', 'hours', 'days');
      return (hasUnit ? [''] : ['s', '']).map((unit) => (random, around) => `${draw(random, around)}${unit}`);
    },
  },
  dimension: {
    number(site) {
      const { subject } = site.meaning;
      if (subject === 'person' && site.says('height'))
        return site.numberRules.max <= 3 ? site.numbers(1.5, 2, 2) : site.numbers(150, 200);
      const isOnScreen = subject === 'file' || site.says('px', 'screen', 'window', 'viewport');
      return isOnScreen ? round(site, [320, 480, 640, 800, 1024, 1280, 1920]) : site.numbers(5, 120);
    },
  },
  weight: {
    number: (site) => (site.meaning.subject === 'person' ? site.numbers(50, 110, 1) : site.numbers(0.2, 25, 1)),
  },
  size: {
    number: (site) =>
      site.says('bytes', 'file', 'content') || site.meaning.subject === 'file'
        ? site.numbers(2000, 5_000_000)
        : round(site, [8, 16, 32, 64, 128, 256, 512]),
    text(site) {
      const isWorn =
        site.meaning.subject === 'product' ||
        (site.field.name?.toLowerCase() === 'size' && !site.owner.noun) ||
        site.says('shirt');
      return fromList(site, isWorn ? ['S', 'M', 'L', 'XL'] : ['10MB', '256MB', '512MB', '1GB']);
    },
  },
  factor: { number: (site) => round(site, [1, 1.5, 2, 3]) },
  temperature: between(-5, 35, 1),
  month: {
    ...between(1, 12),
    text(site) {
      const [month, { now }] = [site.numbers(1, 12), site.tools.settings];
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
} satisfies Generators;
