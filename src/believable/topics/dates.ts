import { compileInstantText, compileSpelling, DAY, spellingsOf } from '../../generators/formats/instant-text.js';
import { canonicalName } from '../../generators/formats/names.js';
import type { Range } from '../../schema/tree/tree.js';
import { ageOn, birthWindow, DAY_LAYOUTS, inLayout, instantOf, isInMilliseconds } from '../data/calendar.js';
import { numberRulesOf, type Draw, type Generator, type Generators, type FieldContext } from '../field-context.js';
import { compileMoment, MINUTE, SECOND, type Stage } from '../agreement/timeline.js';

/** The ages that both the tuning and the schema allow, or else the schema's that are nearest. */
function ageRange(site: FieldContext, rules: Range | undefined): Range {
  const { min = 0, max = Infinity } = rules ?? {};
  const wanted = site.tuning.age;
  const shared = { min: Math.max(Math.ceil(min), wanted.min), max: Math.min(Math.floor(max), wanted.max) };
  if (shared.min <= shared.max) return shared;
  return min > wanted.max ? { min, max: Math.min(max, min + 15) } : { min: Math.max(min, max - 15, 0), max };
}

function momentDraw(site: FieldContext, unit: number, bounds?: Range): Draw<number> {
  const stage = site.meaning.generator as Stage;
  if (stage !== 'birthDate') return compileMoment(site, stage, unit, bounds);
  const { now } = site.tools.settings;
  const [ageField] = site.relatives('age');
  const usual = birthWindow(ageRange(site, ageField && numberRulesOf(ageField)), now);
  const givenAge = site.givenNumber('age');
  return compileMoment(site, stage, DAY, bounds, (around) => {
    const age = givenAge(around);
    return age === undefined ? usual : birthWindow({ min: Math.floor(age), max: Math.floor(age) }, now);
  });
}

function printed(draw: Draw<number>, print: (milliseconds: number) => string): Draw<string> {
  return (random, around) => {
    const moment = draw(random, around);
    return moment === undefined ? undefined : print(moment);
  };
}

function texts(site: FieldContext): Draw<string>[] {
  const rules = site.field.shape.string;
  const clock = rules?.formats.find(({ name }) => canonicalName(name) === 'time');
  const times = spellingsOf('time', clock?.options).filter(({ time }) => (time?.precision ?? 0) <= 0 || clock?.options);
  if (clock) return times.slice(0, 8).map((spelling) => clockTime(site, compileSpelling(spelling)));
  const print = rules && compileInstantText(rules);
  if (print) {
    const sample = print(0);
    return [printed(momentDraw(site, sample.length <= 10 ? DAY : /00:00:00/.test(sample) ? SECOND : MINUTE), print)];
  }
  const [days, seconds] = [momentDraw(site, DAY), momentDraw(site, SECOND)];
  const withTime = (separator: string, precision: number, zone: string): Draw<string> =>
    printed(seconds, compileSpelling({ hasDate: true, time: { separator, precision, zone } }));
  const day = printed(days, compileSpelling({ hasDate: true }));
  const isDay = site.meaning.generator === 'birthDate' || (site.says('date', 'on') && !site.says('time'));
  const usual = isDay ? [day, withTime('T', 3, 'Z')] : [withTime('T', 3, 'Z'), day];
  if (!rules) return usual;
  const short = clockTime(site, compileSpelling({ hasDate: false, time: { separator: '', precision: -1, zone: '' } }));
  return [
    ...usual,
    withTime('T', 0, 'Z'),
    withTime('T', 0, ''),
    withTime(' ', 0, ''),
    ...(site.says('time') ? [short] : []),
    ...DAY_LAYOUTS.map((layout) => printed(days, (moment) => inLayout(moment, layout))),
  ];
}

/** Mornings for starts and afternoons for ends, or else on the proper side of a given time. */
function clockTime(site: FieldContext, print: (milliseconds: number) => string): Draw<string> {
  const isEnd = site.meaning.generator === 'endsAt';
  const other = isEnd ? site.leader('startsAt') : site.given('endsAt');
  return (random, around) => {
    const [, hours, minutes] = /^(\d\d):(\d\d)/.exec(other(around) ?? '') ?? [];
    const limit = hours === undefined ? undefined : Number(hours) * 60 + Number(minutes);
    const minute = random.between(isEnd ? 26 : 14, isEnd ? 38 : 24) * 30;
    if (limit === undefined || (isEnd ? minute > limit : minute < limit)) return print(minute * MINUTE);
    return print((isEnd ? Math.min(limit + 60, 1439) : Math.max(limit - 60, 0)) * MINUTE);
  };
}

/** Unix time: in seconds, unless the name, the bounds or a sibling says milliseconds. */
function unixTime(site: FieldContext): Draw<number> | undefined {
  const { min, max } = site.numberRules;
  const isStamp = site.meaning.generator !== 'timestamp' || !site.says('time') || site.says('unix', 'epoch');
  const isPair = /^(startsAt|endsAt)$/.test(site.meaning.generator) && !site.says('at', 'date', 'time', 'timestamp');
  if (max < 2e9 || isPair) return undefined;
  if (!isStamp) return site.says('reading', 'read', 'prep', 'cook') ? site.numbers(2, 30) : site.numbers(5, 900);
  const scale = site.says('ms', 'millis') || isInMilliseconds(Math.max(min, 0)) ? 1 : SECOND;
  const draw = momentDraw(site, SECOND, { min: min * scale, max: max * scale });
  return (random, around) => {
    const moment = draw(random, around);
    const followsMilliseconds = site.links.some((link) => isInMilliseconds(link(around)));
    return moment === undefined || followsMilliseconds ? moment : moment / scale;
  };
}

const MOMENT: Generator = {
  text: texts,
  number: unixTime,
  date(site) {
    const draw = momentDraw(site, SECOND, site.field.shape.date);
    return (random, around) => {
      const moment = draw(random, around);
      return moment === undefined ? undefined : new Date(moment);
    };
  },
};

function age(site: FieldContext): Draw<number> {
  if (site.says('max') && site.meaning.subject !== 'person' && !site.owner.keys.has('minage'))
    return site.numbers(60, 3600);
  const { min, max } = ageRange(site, site.numberRules);
  const draw = site.numbers(min, max);
  const [birthDate] = site.relatives('birthDate');
  if (!birthDate) return draw;
  const born = site.link(birthDate, true);
  return (random, around) => {
    const moment = instantOf(born(around));
    return moment === undefined ? draw(random) : ageOn(site.tools.settings.now, moment);
  };
}

function year(site: FieldContext): Draw<number> {
  const current = new Date(site.tools.settings.now).getUTCFullYear();
  if (site.says('exp', 'expiry', 'expiration')) return site.numbers(current + 1, current + 5);
  if (!site.says('birth')) return site.numbers(current - 25, current - 1);
  const draw = site.numbers(current - site.tuning.age.max, current - site.tuning.age.min);
  const [ageField] = site.relatives('age', '');
  const years = ageField && site.link(ageField, true);
  return (random, around) => {
    const known = years?.(around);
    return typeof known === 'number' ? current - known - 1 : draw(random);
  };
}

export const MOMENT_GENERATORS = {
  age: { number: age },
  year: { number: year },
  birthDate: MOMENT,
  createdAt: MOMENT,
  processedAt: MOMENT,
  shippedAt: MOMENT,
  completedAt: MOMENT,
  updatedAt: MOMENT,
  deletedAt: MOMENT,
  startsAt: MOMENT,
  endsAt: MOMENT,
  expiresAt: MOMENT,
  timestamp: MOMENT,
} satisfies Generators;
