import { compileInstantText, compileSpelling, DAY, spellingsOf } from '../../generators/formats/instant-text.js';
import { canonicalName } from '../../generators/formats/names.js';
import type { Range } from '../../schema/tree/tree.js';
import {
  ageOn,
  birthWindow,
  DAY_LAYOUTS,
  inLayout,
  instantOf,
  isInMilliseconds,
  millisecondsPerUnit,
} from '../data/calendar.js';
import { numberRulesOf, type Draw, type FieldContext } from '../field-context.js';
import { compileInstant, MINUTE, SECOND, twinOf, type Stage } from '../agreement/timeline.js';
import { defineTopic, type Generator } from '../topic.js';

/** The ages that both the `age` option and the schema allow. If there are none, it takes the schema's nearest ones. */
function ageRange(context: FieldContext, rules: Range | undefined): Range {
  const { min = 0, max = Infinity } = rules ?? {};
  const wanted = context.tuning.age;
  const shared = { min: Math.max(Math.ceil(min), wanted.min), max: Math.min(Math.floor(max), wanted.max) };
  if (shared.min <= shared.max) return shared;
  return min > wanted.max ? { min, max: Math.min(max, min + 15) } : { min: Math.max(min, max - 15, 0), max };
}

function instantDraw(context: FieldContext, unit: number, bounds?: Range): Draw<number> {
  const stage = context.meaning.generator as Stage;
  if (stage !== 'birthDate') return compileInstant(context, stage, unit, bounds);
  const { now } = context.tools.settings;
  const [ageField] = context.relatives('age');
  const usual = birthWindow(ageRange(context, ageField && numberRulesOf(ageField)), now);
  const givenAge = context.givenNumber('age');
  return compileInstant(context, stage, DAY, bounds, (around) => {
    const age = givenAge(around);
    return age === undefined ? usual : birthWindow({ min: Math.floor(age), max: Math.floor(age) }, now);
  });
}

function printed(draw: Draw<number>, print: (milliseconds: number) => string): Draw<string> {
  return (random, around) => {
    const instant = draw(random, around);
    return instant === undefined ? undefined : print(instant);
  };
}

function texts(context: FieldContext): Draw<string>[] {
  const rules = context.field.shape.string;
  const clock = rules?.formats.find(({ name }) => canonicalName(name) === 'time');
  const times = spellingsOf('time', clock?.options).filter(({ time }) => (time?.precision ?? 0) <= 0 || clock?.options);
  if (clock) return times.slice(0, 8).map((spelling) => clockTime(context, compileSpelling(spelling)));
  const print = rules && compileInstantText(rules);
  if (print) {
    const sample = print(0);
    return [
      printed(instantDraw(context, sample.length <= 10 ? DAY : /00:00:00/.test(sample) ? SECOND : MINUTE), print),
    ];
  }
  const [days, seconds] = [instantDraw(context, DAY), instantDraw(context, SECOND)];
  const withTime = (separator: string, precision: number, zone: string): Draw<string> =>
    printed(seconds, compileSpelling({ hasDate: true, time: { separator, precision, zone } }));
  const day = printed(days, compileSpelling({ hasDate: true }));
  const isDay =
    context.meaning.generator === 'birthDate' || (context.nameHas('date', 'on') && !context.nameHas('time'));
  const usual = isDay ? [day, withTime('T', 3, 'Z')] : [withTime('T', 3, 'Z'), day];
  const short = clockTime(
    context,
    compileSpelling({ hasDate: false, time: { separator: '', precision: -1, zone: '' } }),
  );
  // Beside `eventDate`, `eventTime` holds only the time of day.
  const isClock = context.meaning.words.at(-1) === 'time' && /date$/i.test(twinOf(context)?.name ?? '');
  return [
    ...(isClock ? [short] : []),
    ...usual,
    withTime('T', 0, 'Z'),
    withTime('T', 0, '+00:00'),
    withTime('T', 0, ''),
    withTime(' ', 0, ''),
    ...(context.nameHas('time') ? [short] : []),
    ...DAY_LAYOUTS.map((layout) => printed(days, (instant) => inLayout(instant, layout))),
  ];
}

/**
 * Draws a time of day: a morning for a start and an afternoon for an end, moved if need be to keep the two in order.
 */
function clockTime(context: FieldContext, print: (milliseconds: number) => string): Draw<string> {
  const isEnd = context.meaning.generator === 'endsAt';
  const other = isEnd ? context.siblingText('startsAt') : context.givenText('endsAt');
  return (random, around) => {
    const [, hours, minutes] = /^(\d\d):(\d\d)/.exec(other(around) ?? '') ?? [];
    const limit = hours === undefined ? undefined : Number(hours) * 60 + Number(minutes);
    const minute = random.between(isEnd ? 26 : 14, isEnd ? 38 : 24) * 30;
    if (limit === undefined || (isEnd ? minute > limit : minute < limit)) return print(minute * MINUTE);
    return print((isEnd ? Math.min(limit + 60, 1439) : Math.max(limit - 60, 0)) * MINUTE);
  };
}

/** Unix time: in seconds, unless the schema, the name, the bounds or a sibling says milliseconds. */
function unixTime(context: FieldContext): Draw<number> | undefined {
  const { min, max } = context.numberRules;
  const isStamp =
    context.meaning.generator !== 'timestamp' || !context.nameHas('time') || context.nameHas('unix', 'epoch');
  const isPair =
    /^(startsAt|endsAt)$/.test(context.meaning.generator) && !context.nameHas('at', 'date', 'time', 'timestamp');
  const unit = millisecondsPerUnit(context.field);
  if (max < 2e9 || (isPair && !unit)) return undefined;
  if (!isStamp && !unit) return context.numbers(5, 45);
  const scale = unit ?? (context.nameHas('ms', 'millis') || isInMilliseconds(Math.max(min, 0)) ? 1 : SECOND);
  const draw = instantDraw(context, SECOND, { min: min * scale, max: max * scale });
  return (random, around) => {
    const instant = draw(random, around);
    const followsMilliseconds = !unit && context.links.some((link) => isInMilliseconds(link(around)));
    return instant === undefined || followsMilliseconds ? instant : instant / scale;
  };
}

const DATE: Generator = {
  text: texts,
  number: unixTime,
  date(context) {
    const draw = instantDraw(context, SECOND, context.field.shape.date);
    return (random, around) => {
      const instant = draw(random, around);
      return instant === undefined ? undefined : new Date(instant);
    };
  },
};

function age(context: FieldContext): Draw<number> {
  if (context.nameHas('max') && context.meaning.kind !== 'person' && !context.owner.keys.has('minage'))
    return context.numbers(60, 3600);
  const { min, max } = ageRange(context, context.numberRules);
  const draw = context.numbers(min, max);
  const [birthDate] = context.relatives('birthDate');
  if (!birthDate) return draw;
  const born = context.link(birthDate, true);
  return (random, around) => {
    const instant = instantOf(born(around));
    return instant === undefined ? draw(random) : ageOn(context.tools.settings.now, instant);
  };
}

function year(context: FieldContext): Draw<number> {
  const current = new Date(context.tools.settings.now).getUTCFullYear();
  const soonest = current + (context.tools.settings.isNowGiven ? 1 : 6);
  if (context.nameHas('exp', 'expiry', 'expiration')) return context.numbers(soonest, soonest + 4);
  if (!context.nameHas('birth')) return context.numbers(current - 25, current - 1);
  const draw = context.numbers(current - context.tuning.age.max, current - context.tuning.age.min);
  const [ageField] = context.relatives('age', '');
  const years = ageField && context.link(ageField, true);
  return (random, around) => {
    const known = years?.(around);
    return typeof known === 'number' ? current - known - 1 : draw(random);
  };
}

/** Dates, times and ages. */
export const DATES = defineTopic({
  names: {
    age: 'age',
    year: 'year',
    birthDate: 'birthdate dateofbirth dob birthday born birth',
    createdAt: '',
    processedAt: '',
    shippedAt: '',
    completedAt: '',
    updatedAt: '',
    deletedAt: '',
    startsAt: '',
    endsAt: '',
    expiresAt: '',
    timestamp: '',
  },
  dateWords: {
    birthDate: 'birth born dob birthday birthdate',
    createdAt:
      'created creation create inserted added registered registration joined signup opened placed ordered order ' +
      'booked reported uploaded',
    processedAt:
      'published publication posted paid issued issue sent submitted approved confirmed verified processed ' +
      'accepted requested invited queued assigned reviewed authorized captured activated responded signed',
    shippedAt: 'shipped ship dispatched',
    completedAt:
      'completed completion delivery delivered closed resolved merged finished received cancelled canceled ' +
      'cancellation failed succeeded rejected declined refunded returned expired settled read',
    updatedAt:
      'updated update modified modification edited changed lastmodified seen login activity accessed synced ' +
      'pushed',
    deletedAt: 'deleted deletion removed archived banned suspended revoked disabled deactivated',
    startsAt:
      'start starts started starting begin begins from since min earliest checkin departure effective hire ' +
      'hired first began open opens departs departed pickup clockin movein admission admitted entry entered',
    endsAt:
      'end ends ended ending finish stop to until till max latest checkout arrival termination ' +
      'stopped close closes arrives arrived dropoff return clockout moveout discharge discharged exit exited',
    expiresAt: 'expires expiry expiration expire exp due deadline renewal renews next scheduled eta',
  },
  generators: () => ({
    age: { number: age },
    year: { number: year },
    birthDate: DATE,
    createdAt: DATE,
    processedAt: DATE,
    shippedAt: DATE,
    completedAt: DATE,
    updatedAt: DATE,
    deletedAt: DATE,
    startsAt: DATE,
    endsAt: DATE,
    expiresAt: DATE,
    timestamp: DATE,
  }),
});
