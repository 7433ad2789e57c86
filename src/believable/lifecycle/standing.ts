import { keyOf } from '../../generators/random.js';
import type { Surroundings } from '../../plan/options/rule.js';
import { readSibling } from '../agreement/relatives.js';
import { eventNamed, eventOfStatus, hasHappened, isException, type LifeEvent } from './events.js';
import type { Life, Sign, Status } from './signs.js';

/** Something known before the status is drawn, mostly because the user assigned it. */
export interface Fact {
  readonly event: LifeEvent;
  readonly subject: string;
  readonly holds: boolean;
}

/** Nothing of a higher rank happens without these. */
const GATES = /^(submitted|confirmed|paid|started|shipped|completed)$/;
/** An ordinary record is as likely to be short of these as past them. */
const OPEN_ENDED = /^(completed|resolved|closed|read)$/;
const SUCCESSES = /^(succeeded|completed)$/;

export function isFilled(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : value === 0 || Boolean(value);
}

/** The events that a side status, such as `paymentStatus`, speaks for. The first is its goal. */
export function concernsOf({ subject }: Status): readonly string[] {
  if (/^(payment|financial|billing)$/.test(subject)) return ['paid', 'authorized', 'refunded', 'disputed'];
  return /^(shipping|shipment|delivery|fulfill?ment)$/.test(subject) ? ['shipped', 'delivered', 'returned'] : [];
}

function givenBy({ key, isFlag }: Sign, around: Surroundings): boolean | undefined {
  const demand = around.demandOf(key);
  if (!isFlag && demand === 'presence') return true;
  if (!(isFlag ? around.isGiven(key) : demand === 'value') || around.isUnderway(key)) return undefined;
  const value = readSibling(around, key);
  if (isFlag) return value == null ? undefined : Boolean(value);
  return isFilled(value);
}

/** What the given flags and marks say. In a typical row, so do the marks that the schema insists on. */
export function factsOf(life: Life, around: Surroundings, isTypical: boolean): Fact[] {
  const facts: Fact[] = [];
  for (const sign of life.signs) {
    const holds = givenBy(sign, around);
    if (holds !== undefined) facts.push({ event: sign.event, subject: sign.subject, holds });
  }
  if (!isTypical) return facts;
  const assume = (event: LifeEvent, subject: string, holds: boolean): void => {
    if (!facts.some((fact) => fact.event === event && fact.subject === subject)) facts.push({ event, subject, holds });
  };
  for (const { event, subject, holds } of [...facts]) {
    if (event.name === 'succeeded')
      assume(eventNamed('failed'), subject, !holds && !facts.some(isMishap) && isOver(life));
  }
  if (life.isError) assume(eventNamed('failed'), '', true);
  if (life.main && around.isGiven(life.main.key)) return facts;
  for (const { event, subject, isFixed, field } of life.signs) {
    // A required `errorMessage` or `result` may be a blank in practice, so beside a status only a date counts.
    if (isFixed && (!life.main || /(at|on|date)$/i.test(field.name ?? ''))) assume(event, subject, true);
  }
  return facts;
}

function isMishap({ event, holds }: Fact): boolean {
  return holds && isException(event);
}

/** Whether a lack of success means failure, as it does where a flag reports it. */
function isOver({ signs }: Life): boolean {
  return signs.some(({ event, isFlag }) => isFlag && event.name === 'succeeded');
}

/** Whether an event holds for a status that stands at `current`. A flag such as `isActive` tells only of the present. */
export function holdsAt(event: LifeEvent, current: LifeEvent, status: Status, isFlag: boolean): boolean {
  if (isFlag && /^(draft|pending)$/.test(event.name)) return event === current;
  if (isFlag && /^(active|published)$/.test(event.name) && isException(current)) return false;
  if (isFlag && event.name === 'active' && status.listed.size === 0 && current.name === 'pending') return false;
  if (isFlag && event.name === 'active')
    return event === current || (!status.listed.has(event) && !/^(draft|closed|ended)$/.test(current.name));
  // The last good status of a list, such as `paid` after `pending`, is its success.
  if (SUCCESSES.test(event.name) && !status.listed.has(event) && current.name === 'paid')
    return ![...status.listed].some((other) => (other?.rank ?? 0) > (current.rank ?? 0));
  if (concernsOf(status)[0] === event.name && SUCCESSES.test(current.name)) return true;
  return hasHappened(event, current, status.listed.has(event));
}

function statusFor({ event, subject }: Sign, { statuses, main }: Life): Status | undefined {
  return (
    statuses.find((status) => subject !== '' && status.subject === subject) ??
    statuses.find((status) => concernsOf(status).includes(event.name)) ??
    main
  );
}

/** What the facts and the status say of a sign's event, or undefined if they leave it open. */
export function verdictOn(sign: Sign, life: Life, facts: readonly Fact[], around: Surroundings): boolean | undefined {
  const { event, subject, isFlag } = sign;
  const own = facts.find((fact) => fact.event === event && fact.subject === subject);
  if (own) return own.holds;
  const related = facts.filter((fact) => fact.subject === subject || (fact.subject === '' && !isFlag));
  const mishaps = related.filter(isMishap);
  if (isFlag && mishaps.length > 0 && /^(active|published|succeeded)$/.test(event.name)) return false;
  const status = statusFor(sign, life);
  const current = status && eventOfStatus(readSibling(around, status.key));
  if (status && current) {
    const isForeign = subject !== '' && subject !== status.subject;
    if (isForeign && isFlag && event.name === 'active') return undefined;
    return holdsAt(event, current, status, isFlag);
  }
  if (event.rank === undefined) {
    const isOff = related.some((fact) => fact.event.name === 'active' && !fact.holds);
    return (event.name === 'disabled' && isOff) || undefined;
  }
  if (mishaps.some((fact) => !fact.event.follows.includes(event.name))) return false;
  for (const { event: other, holds } of related) {
    if (other.rank === undefined) continue;
    if (holds && other.rank <= 1 && /^(draft|pending)$/.test(other.name) && event.rank > other.rank) return false;
    if (!holds && GATES.test(other.name) && event.rank > other.rank) return false;
    if (holds && event.rank <= other.rank) return !/^(draft|pending)$/.test(event.name);
  }
  return undefined;
}

/** Whether a sign's event holds in a typical row. */
export function holdsTypically(sign: Sign, life: Life, around: Surroundings): boolean {
  const { event, subject } = sign;
  const verdict = verdictOn(sign, life, factsOf(life, around, true), around);
  if (verdict !== undefined) return verdict;
  if (isException(event) || /^(draft|pending)$/.test(event.name)) return false;
  const isDrawn = OPEN_ENDED.test(event.name) && life.signs.some((other) => other.isFlag && other.event === event);
  return !isDrawn || around.ownerRandom.at(keyOf(`${subject} is over`)).chance(0.5);
}
