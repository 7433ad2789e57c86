import type { Field, Surroundings } from '../../plan/options/rule.js';
import { memoize } from '../../values/memoize.js';
import { readSibling } from '../agreement/relatives.js';
import { singular } from '../../names/spelling.js';
import { asNumber } from '../field-context.js';
import { asTypeOf, isScalar, keyOfField, keysOf, propertiesMatching, type Relation } from './relation.js';
import { isPriced } from './ledger.js';

const COUNT_NAME = /^(?:(?:numberof|countof|noof|num|nb|total|count)(.+?)(?:count)?|(.+?)(?:count|length|total))$/;
const BARE_COUNT = /^(count|total|totalcount|length)$/;
/** These names count the rows of whichever list is beside them. */
const ANY_ROWS = /^(item|result|record|row|element|entry)$/;

/** The object's only list. */
export function onlyListOf(object: Field): Field | undefined {
  const lists = propertiesMatching(object, /^(?!(errors|warnings|links|included|sort|filters)$)/).filter(
    ({ type }) => type === 'array',
  );
  return lists.length === 1 ? lists[0] : undefined;
}

function listCountedBy(object: Field, name: string): Field | undefined {
  const keys = keysOf(object);
  const [, after, before] = COUNT_NAME.exec(name) ?? [];
  const noun = singular(after ?? before ?? '');
  const isTotal = name.endsWith('total');
  if (BARE_COUNT.test(name)) {
    // In a larger object, or beside prices, a bare `count` or `total` is about something else.
    const list = keys.size <= 4 && !keys.has('id') && name !== 'length' ? onlyListOf(object) : undefined;
    return list && isTotal && (isPriced(list) || keys.has('currency') || keys.has('subtotal')) ? undefined : list;
  }
  if (!noun) return undefined;
  const stemOf = (other: string): string => singular(other.replace(/(list|ids)$/, ''));
  const lists = [...keys].flatMap(([other, key]) => {
    const stem = stemOf(other);
    const isNamed = stem === noun || (ANY_ROWS.test(noun) && stem.endsWith(noun));
    const list = isNamed ? object.property(key) : undefined;
    return list?.type === 'array' ? [list] : [];
  });
  const list = lists[0] ?? (ANY_ROWS.test(noun) ? onlyListOf(object) : undefined);
  // `itemsTotal` and `totalFees` are sums of money.
  const isSum = isTotal || (name.startsWith('total') && /^(fee|tax|discount|payment|charge|refund|price)$/.test(noun));
  return list && isSum && isPriced(list) ? undefined : list;
}

/** Each count's key, with the key of the list that it counts. */
const countsOf = memoize((object: Field): ReadonlyMap<string, string> => {
  const pairs = [...keysOf(object)].flatMap(([name, key]) => {
    const list = listCountedBy(object, name);
    const count = list && object.property(key);
    return list && count && isScalar(count) ? [[key, keyOfField(list)] as const] : [];
  });
  return new Map(pairs);
});

function lengthIn(around: Surroundings, list: string, count: Field): unknown {
  const rows = readSibling(around, list);
  return Array.isArray(rows) ? asTypeOf(count, rows.length) : undefined;
}

/** `commentCount`, `numComments` and `totalComments` are the length of `comments`. */
export const COUNTS: Relation = {
  generator: 'count',
  value(field) {
    // Prisma puts the counts in an object beside the lists.
    const beside = field.owner?.name === '_count' ? field.owner.owner?.property(keyOfField(field)) : undefined;
    if (beside?.type === 'array') return (_, { outer }) => outer && lengthIn(outer, keyOfField(field), field);
    const list = field.owner && !field.isElement ? countsOf(field.owner).get(keyOfField(field)) : undefined;
    return list === undefined ? undefined : (_, around) => lengthIn(around, list, field);
  },
  length({ owner, name }) {
    const [key] = (owner && [...countsOf(owner)].find(([, list]) => list === name)) ?? [];
    if (key === undefined) return undefined;
    const count = owner?.property(key);
    // The list keeps within the bounds of its count.
    const { min = 0, max = Infinity } = count?.shape.number ?? {};
    return (around, drawn) => asNumber(around.assignedAt?.([key])) ?? Math.max(Math.ceil(min), Math.min(drawn, max));
  },
};
