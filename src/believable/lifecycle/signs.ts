import type { Field } from '../../plan/options/rule.js';
import { memoize } from '../../values/memoize.js';
import { singular, wordsOf } from '../../names/spelling.js';
import { eventNamed, eventOfStatus, eventOfWord, isException, type LifeEvent } from './events.js';

/** A field that tells of an event: a flag by its value, and a mark, such as `deletedAt`, by being filled. */
export interface Sign {
  readonly key: string;
  readonly field: Field;
  readonly event: LifeEvent;
  /** What the event happened to: `email` for `emailVerifiedAt`, and empty for the record itself. */
  readonly subject: string;
  readonly isFlag: boolean;
  /** Whether the schema leaves no way to empty this mark. */
  readonly isFixed: boolean;
}

export interface Status {
  readonly key: string;
  readonly field: Field;
  readonly subject: string;
  /** The events that the members of its enum stand at. */
  readonly listed: ReadonlySet<LifeEvent | undefined>;
}

/** The fields of one object that tell where it stands in its life. */
export interface Life {
  readonly nouns: readonly string[];
  readonly signs: readonly Sign[];
  readonly statuses: readonly Status[];
  /** The status of the record as a whole. */
  readonly main: Status | undefined;
  /** Whether the object is there to report an error, so that its error fields are no exception. */
  readonly isError: boolean;
}

/** Only this many signs are kept, so that a wide object does not take quadratic time. */
const MOST_SIGNS = 60;
const STATUS = /^(status|state|phase|stage|outcome|conclusion)$/;
const FILLER = /^(is|has|was|been|last|account|user|record|soft|current|date|time|reason|for|of|lifecycle)$/;
/** These words make a name a setting or a plan, as in `showDeleted` and `expectedCompletionDate`. */
const NO_FACT =
  /^(on|if|when|can|allow|should|show|hide|include|exclude|ignore|skip|only|with|auto|notify|require|requires|max|min|not|no|expected|estimated|planned|scheduled|target|next|total|num)$/;
const WHEN_OR_WHO = /^(at|on|date|time|datetime|timestamp|ts|(by|byuser)(id|name|email)?)(utc|ms)?$/;
const DETAIL =
  /^(reason|reasons|reasoncode|message|msg|code|type|details?|description|notes?|comment|text|info|stack|trace|until|end|expires|expiresat|amount|id)$/;
const ERROR_PART = /^(message|code|status|statuscode|details?|title|type|path|timestamp|requestid|traceid)$/;
const BY_NAME: readonly (readonly [RegExp, string])[] = [
  [/^(last)?(err|errmsg|stacktrace|traceback)$/, 'failed'],
  [/^tracking(number|code|url|id)$/, 'shipped'],
  [/^(receipturl|receiptnumber)$/, 'paid'],
  [/^(exitcode)$/, 'ended'],
];

function subjectOf(words: readonly string[], nouns: readonly string[]): string {
  return words.filter((word) => !FILLER.test(word) && !nouns.includes(word)).join('');
}

function isFlagField({ type, shape }: Field, words: readonly string[]): boolean {
  return type === 'boolean' || (type === 'number' && (words[0] === 'is' || shape.number?.max === 1));
}

/** Finds the event in a name, and the words before it. */
function readName(words: readonly string[], field: () => Field): [LifeEvent, string[]] | undefined {
  const named = BY_NAME.find(([pattern]) => pattern.test(words.join('')));
  if (named) return [eventNamed(named[1]), []];
  const at = words.findLastIndex(eventOfWord);
  const word = words[at] ?? '';
  const event = eventOfWord(word);
  const [before, after] = [words.slice(0, at), words.slice(at + 1).join('')];
  if (!event || before.some((one) => NO_FACT.test(one))) return undefined;
  if (isFlagField(field(), words)) return after === '' && word !== 'payment' ? [event, before] : undefined;
  if ((event.rank !== undefined && before[0] === 'last') || /^(draft|pending)$/.test(word)) return undefined;
  // A bare number, such as `failed`, is a count.
  const isBare = after === '' && field().type !== 'number';
  const isMark =
    WHEN_OR_WHO.test(after) ||
    (isException(event) && DETAIL.test(after)) ||
    (/^(resolution|closed|completion)$/.test(word) && /^(reason|notes?)$/.test(after)) ||
    (isBare && (isException(event) || (word.endsWith('ed') && field().type !== 'array') || before[0] === 'date'));
  return isMark && !field().shape.values?.includes('none') ? [event, before] : undefined;
}

function describe(owner: Field): Life {
  const names = [owner.name, ...owner.annotations.map(({ name }) => name)];
  const nouns = names.map((name) => wordsOf(name ?? '').map(singular)).flatMap((words) => (words[4] ? [] : words));
  const keys = [...(owner.shape.object?.properties.keys() ?? [])];
  const signs: Sign[] = [];
  const statuses: Status[] = [];
  const add = (key: string, event: LifeEvent, subject: string): void => {
    const field = owner.property(key) as Field;
    const isFlag = isFlagField(field, wordsOf(key));
    const isFixed = !isFlag && !!owner.shape.object?.required.has(key) && !field.fits(null) && !field.fits([]);
    signs.push({ key, field, event, subject, isFlag, isFixed });
  };
  for (const key of keys) {
    const words = wordsOf(key);
    if (STATUS.test(words.at(-1) ?? '')) {
      const field = owner.property(key);
      const listed = new Set(field?.shape.values?.map(eventOfStatus));
      const isStatus = field?.shape.values
        ? [...listed].some((event) => event)
        : words.at(-1) === 'status' || !keys.some((other) => /city|country|zip|postal/i.test(other));
      const subject = subjectOf(words.slice(0, -1), nouns);
      if (field?.type === 'string' && isStatus && statuses.length < 8) statuses.push({ key, field, subject, listed });
    } else if (signs.length < MOST_SIGNS) {
      const found = readName(words, () => owner.property(key) as Field);
      if (found) add(key, found[0], subjectOf(found[1], nouns));
    }
  }
  const main =
    statuses.find(({ subject }) => subject === '') ??
    statuses.find(({ subject }) => !/^(previous|old|marital|http|employment|kyc)/.test(subject));
  const isError =
    nouns.some((noun) => /^(error|problem|failure|exception|fault)$/.test(noun)) ||
    keys.every((key) => /^errors?$/i.test(key)) ||
    (!main?.field.shape.values &&
      keys.some((key) => /^(message|code|status_?code|error_?code)$/i.test(key)) &&
      keys.every((key) => /^err/i.test(key) || ERROR_PART.test(wordsOf(key).join(''))) &&
      signs.length > 0 &&
      !signs.some(({ isFlag }) => isFlag));
  // What a job or a call returns exists only once it has succeeded.
  if (signs.some(({ event }) => event.name === 'failed' || event.name === 'succeeded')) {
    const results = main ? /^(result|output)$/ : /^(result|output|data)$/;
    for (const key of keys)
      if (results.test(key) && owner.property(key)?.type !== 'boolean') add(key, eventNamed('succeeded'), '');
  }
  return { nouns, signs, statuses, main, isError };
}

export const lifeOf: (owner: Field) => Life = memoize(describe);
