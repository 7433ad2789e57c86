import { once } from '../../values/memoize.js';
import { wordsOf } from '../../names/spelling.js';

/** Something that happens to a record. A status, a flag or a field such as `paidAt` tells of it. */
export interface LifeEvent {
  readonly name: string;
  /** How far an ordinary record has come. An exception, such as `cancelled`, has no rank. */
  readonly rank: number | undefined;
  /** The ordinary events that are taken to have come before an exception. */
  readonly follows: readonly string[];
  /** The place in the table, which orders events of one rank. */
  readonly index: number;
}

const USED = 'submitted assigned reviewed confirmed verified authorized paid processed started active published';

/** Each row has the words in fields' names, the rank or the earlier events, and the words that only statuses use. */
const TABLE: readonly (readonly [words: string, place: number | string, statuses?: string])[] = [
  ['draft', 0, 'unpublished unsent cart idea'],
  [
    'pending',
    1,
    'new open opened created queued enqueued waiting todo backlog scheduled planned requested invited initiated ' +
      'placed ordered reopened unpaid unverified unconfirmed unread unfulfilled unassigned unresolved incomplete ' +
      'review inreview underreview upcoming idle due',
  ],
  ['submitted sent issued', 1, 'applied'],
  ['assigned triaged acknowledged', 2],
  ['reviewed responded decided answered', 2],
  ['confirmed approved accepted signed', 3, 'booked'],
  ['verified', 3],
  ['authorized authorised', 3],
  ['paid captured charged payment', 4],
  ['processed', 4],
  ['started began', 4, 'running processing inprogress progress doing ongoing executing building preparing retrying'],
  ['active activated enabled live', 5, 'trialing trial online available healthy'],
  ['published publication posted released', 5, 'public'],
  ['packed', 5],
  ['shipped dispatched fulfilled', 6, 'intransit outfordelivery shipping'],
  ['delivered', 7, 'received'],
  ['resolved resolution solved fixed merged', 7],
  ['completed complete completion done settled', 7, 'processed'],
  ['succeeded success successful ok passed', 7],
  ['ended finished', 7],
  ['read viewed', 8, 'seen'],
  ['closed', 8],
  ['deleted deletion removed trashed discarded destroyed purged', USED],
  ['archived archival discontinued', `${USED} packed shipped delivered resolved completed succeeded ended read closed`],
  ['banned ban', USED],
  ['suspended suspension', USED],
  ['blocked', 'submitted assigned verified started active'],
  ['locked lockout frozen', USED],
  ['disabled deactivated deactivation inactive', USED],
  ['paused', USED, 'onhold hold stopped'],
  ['terminated termination', `${USED} ended`],
  ['unsubscribed', USED],
  ['flagged spam quarantined', USED],
  ['revoked revocation', 'submitted verified active'],
  ['expired', 'submitted verified started active published ended'],
  ['overdue', 'submitted confirmed started active', 'pastdue delinquent uncollectible'],
  [
    'cancelled canceled cancellation cancelation cancel voided aborted withdrawn abandoned',
    'submitted started active ended',
    'void noshow skipped',
  ],
  ['rejected rejection declined decline denied denial', 'submitted assigned reviewed'],
  [
    'failed failure fail error errors errored exception bounced',
    'submitted assigned started ended',
    'timeout timedout crashed dead unhealthy unsuccessful invalid',
  ],
  ['refunded refund', USED, 'reversed'],
  ['disputed dispute chargeback', USED],
  ['returned', `${USED} packed shipped delivered`],
];

const indexes = once(() => {
  const [byWord, byStatus] = [new Map<string, LifeEvent>(), new Map<string, LifeEvent>()];
  TABLE.forEach(([text, place, statuses], index) => {
    const words = text.split(' ');
    const [rank, follows] = typeof place === 'number' ? [place, []] : [undefined, place.split(' ')];
    const event = { name: words[0] as string, rank, follows, index };
    for (const word of words) byWord.set(word, event);
    for (const word of statuses?.split(' ') ?? []) byStatus.set(word, event);
  });
  return { byWord, byStatus };
});

export function eventOfWord(word: string): LifeEvent | undefined {
  return indexes().byWord.get(word);
}

/** The event of a name that is known to be in the table. */
export function eventNamed(name: string): LifeEvent {
  return eventOfWord(name) as LifeEvent;
}

export function isException(event: LifeEvent | undefined): boolean {
  return event !== undefined && event.rank === undefined;
}

/** The event that a status such as `IN_PROGRESS` or `payment_failed` stands at. */
export function eventOfStatus(status: unknown): LifeEvent | undefined {
  if (typeof status !== 'string') return undefined;
  const lookUp = (word: string): LifeEvent | undefined => indexes().byStatus.get(word) ?? eventOfWord(word);
  const words = wordsOf(status);
  const whole = lookUp(words.join(''));
  if (whole) return whole;
  const events = words.map(lookUp);
  const isAhead = words.some((word) => /^(not|awaiting|pending|waiting|requires|needs|ready)$/.test(word));
  return (
    (words[0] === 'not' ? undefined : events.find(isException)) ??
    (isAhead && words.length > 1 ? eventNamed('pending') : events.findLast((event) => event))
  );
}

/**
 * Whether `event` has happened to a record that stands at `current`. `isListed` says that `event` is a status of its
 * own, so that another status of its rank does not stand for it.
 */
export function hasHappened(event: LifeEvent, current: LifeEvent, isListed: boolean): boolean {
  if (event === current) return true;
  if (event.rank === undefined) return false;
  if (current.rank === undefined) return current.follows.includes(event.name);
  return event.rank === current.rank ? !isListed || event.index < current.index : event.rank < current.rank;
}
