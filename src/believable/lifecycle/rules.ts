import type { Field, Presence, Producer, Production, Tools } from '../../plan/options/rule.js';
import { compileDuration, endOfDuration } from '../agreement/duration.js';
import { readSibling } from '../agreement/relatives.js';
import { wordsOf } from '../../names/spelling.js';
import { eventOfWord, isException } from './events.js';
import { lifeOf, type Life, type Sign } from './signs.js';
import { factsOf, holdsTypically, isFilled, verdictOn } from './standing.js';
import { compileStatus } from './status.js';

/** These flags are off in an ordinary row, though they end nothing. */
const SELDOM_SET = /^(is_?)?(cancel_?at_?period_?end|hidden|muted|restricted|deprecated|obsolete|stale|maintenance)$/i;

function lifeAround({ owner, isElement }: Field): Life | undefined {
  return owner && !isElement ? lifeOf(owner) : undefined;
}

/** In a typical row, a mark such as `shippedAt` or `error` is filled only if its event has happened. */
export function preparePresence(field: Field, { settings }: Tools): Presence | undefined {
  const life = settings.isTypical ? lifeAround(field) : undefined;
  // A duration is known only once its end is.
  const name = (life && endOfDuration(field)) ?? field.name;
  const sign = life?.signs.find(({ key, isFlag }) => key === name && !isFlag);
  return life && sign && ((around) => holdsTypically(sign, life, around));
}

function compileFlag(flag: Sign, life: Life, isTypical: boolean): Producer | undefined {
  const { event, subject } = flag;
  const marks = life.signs.filter((sign) => !sign.isFlag && sign.subject === subject);
  const own = marks.filter((mark) => mark.event === event);
  // A setting such as `twoFactorEnabled` says nothing of the record's life.
  if (own.length === 0 && subject !== '' && !isException(event) && event.name !== 'verified') return undefined;
  if (isTypical) return (_, around) => holdsTypically(flag, life, around);
  const isUndone = /^(active|succeeded)$/.test(event.name);
  const opposed = isUndone ? marks.filter((mark) => isException(mark.event)) : [];
  const rivals = isUndone
    ? life.signs.filter((sign) => sign.isFlag && sign.subject === subject && isException(sign.event))
    : [];
  if (life.signs.length + life.statuses.length === 1) return undefined;
  return (random, around) => {
    const isSet = ({ key }: Sign): boolean => isFilled(readSibling(around, key));
    if (opposed.some(isSet)) return false;
    if (own.length > 0) return own.some(isSet);
    if (rivals.some(({ key }) => readSibling(around, key))) return false;
    const verdict = verdictOn(flag, life, factsOf(life, around, false), around);
    return verdict ?? ((event.name === 'succeeded' && opposed.length > 0) || random.chance(0.5));
  };
}

/** In a typical row, a tally of exceptions, such as `errorCount` or `amountRefunded`, is 0 until one has happened. */
function compileTally(field: Field, life: Life, usual: Production | undefined): Producer | undefined {
  const words = wordsOf(field.name ?? '');
  const event = words.map(eventOfWord).find(isException);
  const isTally =
    words.some((word) => /^(count|attempts|amount)$/.test(word)) &&
    !words.some((word) => /^(max|limit|threshold)$/.test(word));
  if (!event || !isTally || !/^(failed|refunded|disputed)$/.test(event.name) || !field.fits(0)) return undefined;
  const sign = { key: field.name ?? '', field, event, subject: '', isFlag: false, isFixed: false };
  return (random, around) => (holdsTypically(sign, life, around) ? usual?.produce(random, around) : 0);
}

/** Prepares a status, a flag or a duration so that it agrees with its siblings. `usual` is what its name alone gives. */
export function prepareLifecycle(
  field: Field,
  { settings }: Tools,
  usual: Production | undefined,
  without: ReadonlySet<string>,
): Production | undefined {
  const duration = field.type === 'number' && !without.has('duration') ? compileDuration(field, usual) : undefined;
  if (duration) return { label: 'duration', produce: duration };
  const life = without.has('status') ? undefined : lifeAround(field);
  if (!life) return usual;
  if (settings.isTypical && field.type === 'boolean' && SELDOM_SET.test(field.name ?? ''))
    return { label: 'flag', produce: () => false };
  const flag = life.signs.find(({ key, isFlag }) => isFlag && key === field.name);
  const draw = flag && compileFlag(flag, life, settings.isTypical);
  if (draw) return { label: 'flag', produce: field.type === 'number' ? (...args) => Number(draw(...args)) : draw };
  const tally = settings.isTypical && field.type === 'number' && compileTally(field, life, usual);
  if (tally) return { label: usual?.label ?? 'count', produce: tally };
  const status = life.statuses.find(({ key }) => key === field.name);
  const isStatus = status && (field.shape.values !== undefined || !/^(state|http status)$/.test(usual?.label ?? ''));
  const produce =
    isStatus && (settings.isTypical || life.signs.length > 0) && compileStatus(status, life, usual, settings.isTypical);
  return produce ? { label: 'status', produce } : usual;
}
