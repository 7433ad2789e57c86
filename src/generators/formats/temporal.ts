import { compileInstant } from '../instant.js';
import { compileScatter } from '../patterns/automaton/scatter.js';
import type { Generate } from '../random.js';
import { compileSpelling, DAY, spellingsOf, type Spelling } from './instant-text.js';
import { atLeast, whole, type FormatSampler, type FormatRecipe, type RecipeContext, type Recipes } from './recipe.js';

const YEAR_1000 = -30_610_224_000_000;
const YEAR_10000 = 253_402_300_800_000;
const ALL_TIME = { min: -Infinity, max: Infinity };
/** How many distinct instants should be available when unique values are wanted. */
const ENOUGH_INSTANTS = 2 ** 26;

const MONTH_AND_DAY = '(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)';
const LEAP_DAY = '(?:\\d\\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)-02-29';
const ANY_DATE = `(?:\\d{4}-${MONTH_AND_DAY}|${LEAP_DAY})`;
const MINUTE = '(?:[01]\\d|2[0-3]):[0-5]\\d';
const USUAL_TIME = `${MINUTE}:[0-5]\\d(?:\\.\\d{3})?(?:Z|[+-](?:0\\d|1[0-2]):(?:00|30))`;
const ZONED_TIME = `${MINUTE}:[0-5]\\d(?:\\.\\d+)?(?:Z|[+-](?:[01]\\d|2[0-3])(?::?[0-5]\\d)?)`;
const LOCAL_TIME = `${MINUTE}(?::[0-5]\\d(?:\\.\\d+)?)?Z?`;

/** The smallest difference in milliseconds that changes the text printed in this spelling. */
function resolutionOf({ time }: Spelling): number {
  if (!time) return DAY;
  return time.precision < 0 ? 60_000 : 10 ** Math.max(0, 3 - time.precision);
}

/**
 * Compiles a generator of instants that all print differently. Its range extends into the past until it holds enough of
 * them.
 */
function compileDistinctInstants(spelling: Spelling, { now, options }: RecipeContext): Generate<number> {
  const step = resolutionOf(spelling);
  const { min, max } = spelling.hasDate ? (options.span ?? ALL_TIME) : { min: 0, max: DAY - 1 };
  const reach = Math.max(730 * DAY, ENOUGH_INSTANTS * step);
  const last = Math.min(YEAR_10000 - 1, max < Infinity ? max : min < now ? now : min + reach);
  const first = Math.ceil((min > -Infinity ? min : Math.max(Math.min(YEAR_1000, last), last - reach)) / step);
  const drawIndex = compileScatter(Math.max(1, Math.floor(last / step) - first + 1));
  return (random) => (first + drawIndex(random)) * step;
}

function* samplersOf(name: string, context: RecipeContext): Generator<FormatSampler> {
  const spellings = spellingsOf(name, context.options);
  // A day has too few seconds for unique values, so spellings with milliseconds go first.
  const finest = context.exhaustive ? spellings.slice(0, 2).filter((each) => resolutionOf(each) === 1) : [];
  for (const spelling of [...finest, ...spellings]) {
    const print = compileSpelling(spelling);
    const instant = context.exhaustive
      ? compileDistinctInstants(spelling, context)
      : compileInstant(context.options.span ?? ALL_TIME, context.now);
    yield { draw: (random) => print(instant(random)) };
  }
}

/** Returns date patterns from narrow to wide: the last two whole years, then 1970 to 2049, then any year. */
function datesAround(now: number): string[] {
  const year = new Date(now).getUTCFullYear();
  return [
    `(?:${year - 2}|${year - 1})-${MONTH_AND_DAY}`,
    `(?:(?:19[7-9]|20[0-4])\\d-${MONTH_AND_DAY}|20[02][048]-02-29)`,
    ANY_DATE,
  ];
}

function dateTime(context: RecipeContext): FormatRecipe {
  const dates = datesAround(context.now);
  return {
    samplers: samplersOf('date-time', context),
    grammars: [
      ...dates.map((date) => whole(date, 'T', USUAL_TIME)),
      ...dates.map((date) => whole(date, `(?:T${ZONED_TIME}|T${LOCAL_TIME}| ${USUAL_TIME})`)),
      new RegExp(`^${ANY_DATE}[T ](?:${ZONED_TIME}|${LOCAL_TIME})$`, 'i'),
    ],
    length: atLeast(16),
  };
}

export const TEMPORAL: Recipes = {
  'date-time': dateTime,
  date: (context) => ({
    samplers: samplersOf('date', context),
    grammars: datesAround(context.now).map((date) => whole(date)),
    length: { min: 10, max: 10 },
  }),
  time: (context) => ({
    samplers: samplersOf('time', context),
    grammars: [USUAL_TIME, ZONED_TIME, LOCAL_TIME].map((time) => whole(time)),
    length: atLeast(5),
  }),
  duration: () => ({
    grammars: [
      /^P(?:[1-9]\d?D|[1-9][WMY]|T[1-9]H(?:[1-5][05]M)?|T[1-5]\d[MS]|[1-9]DT[1-9]H)$/,
      /^P(?:(?!$)(?:[1-9]\d*Y)?(?:[1-9]\d*M)?(?:[1-9]\d*D)?(?:T(?!$)(?:[1-9]\d*H)?(?:[1-9]\d*M)?(?:[1-9]\d*S)?)?|[1-9]\d*W)$/,
      /^P(?:(?!$)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?!$)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d+)?S)?)?|\d+W)$/,
    ],
    length: atLeast(3),
  }),
};
