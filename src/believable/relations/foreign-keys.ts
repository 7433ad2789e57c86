import type { Field, Producer, Surroundings } from '../../plan/options/rule.js';
import { memoize } from '../../values/memoize.js';
import { isObject } from '../../values/records.js';
import { readSibling } from '../agreement/relatives.js';
import { plainName, singular, wordsOf } from '../../names/spelling.js';
import { asTypeOf, isScalar, keyOfField, keysOf, propertyNamed, type Relation } from './relation.js';

const KEY_NAME = /^(.+?)(id|uuid|guid)(s?)$/;
const ID_NAME = /(id|uuid|guid)s?$/i;
/** A child always lies in the same one of these as its parent. */
const TENANT = /^(tenant|org|organi[sz]ation|workspace)id$/;
/** What usually holds a list of this name, best first. It is used where the schema does not name the holder. */
const USUAL_PARENTS: readonly (readonly [list: RegExp, parents: string])[] = [
  [/(item|line)s$/, 'order invoice cart basket quote receipt subscription shipment checklist list menu'],
  [/^(comments|attachments|reactions|likes)$/, 'post article issue ticket task message'],
  [/^(variants|reviews|images|prices)$/, 'product listing book'],
  [/^(posts|articles|books)$/, 'author user'],
  [/^(orders|invoices|addresses|bookings|subscriptions|sessions|profile|settings)$/, 'customer user client'],
  [/^(payments|refunds|shipments|transactions)$/, 'order invoice account wallet'],
  [/^(members|memberships|employees|players)$/, 'team group department company project'],
  [/^messages$/, 'conversation thread chat channel ticket'],
  [/^(tasks|issues|cards|columns|todos)$/, 'project board list'],
  [/^(lessons|chapters|tracks|episodes|questions|answers|options)$/, 'course book album season quiz question poll'],
];

/** A key such as `carId` or `tagIds`, the object or list beside it, and the name of the id within that. */
interface ForeignKey {
  readonly key: Field;
  readonly target: Field;
  readonly id: string;
}

const foreignKeysOf = memoize((object: Field): ForeignKey[] => {
  const keys = keysOf(object);
  return [...keys].flatMap(([name, written]) => {
    const [, noun = '', suffix = '', many] = KEY_NAME.exec(name) ?? [];
    if (!noun) return [];
    const names = many ? [...keys.keys()].filter((other) => singular(other) === singular(noun)) : [noun];
    const [key, target] = [object.property(written), propertyNamed(object, ...names)];
    if (!key || target?.type !== (many ? 'array' : 'object') || (key.type === 'array') !== !!many) return [];
    const record = many ? target.element : target;
    // A union has no fields of its own, so only its value can tell.
    if (record?.type === 'object' && keysOf(record).size === 0) return [{ key, target, id: 'id' }];
    const id = propertyNamed(record, suffix, 'id', noun + suffix);
    return id && isScalar(id) ? [{ key, target, id: keyOfField(id) }] : [];
  });
});

export function foreignKeyTo({ owner, name }: Field): { key: string; id: string } | undefined {
  const found = owner && foreignKeysOf(owner).find(({ target }) => target.name === name);
  return found && { key: keyOfField(found.key), id: found.id };
}

/** `carId` repeats `car.id`, and `tagIds` lists the ids of `tags`. */
function fromTarget(field: Field, owner: Field): Producer | undefined {
  const found = foreignKeysOf(owner).find(({ key }) => key.name === field.name);
  if (!found || field.isElement) return undefined;
  const idOf = (row: unknown): unknown => (isObject(row) ? asTypeOf(field.element ?? field, row[found.id]) : undefined);
  return (_, around) => {
    const target = readSibling(around, keyOfField(found.target));
    return Array.isArray(target) ? target.map(idOf) : idOf(target);
  };
}

/** `car.id` repeats a `carId` that is given. */
function fromGivenKey(field: Field, owner: Field): Producer | undefined {
  const found =
    owner.owner && foreignKeysOf(owner.owner).find(({ target, id }) => target.name === owner.name && id === field.name);
  if (!found) return undefined;
  const key = keyOfField(found.key);
  return (_, { outer }) => {
    const given = outer?.isGiven(key) ? readSibling(outer, key) : undefined;
    return asTypeOf(field, Array.isArray(given) ? given[outer?.place?.index ?? 0] : given);
  };
}

/** The field by which a nested object points back at its parent's `id`, as `orderId` does in an order's line. */
const backReferenceOf = memoize((child: Field): Field | undefined => {
  const parent = child.owner;
  if (!parent || child.type !== 'object') return undefined;
  const list = plainName(child.name);
  const nounsOf = (object: Field): string[] =>
    [object.name, ...object.annotations.map(({ name }) => name)].flatMap((name) => {
      const words = wordsOf(name ?? '').map(singular);
      return words.length > 4 ? [] : [words.join(''), ...words.toReversed()];
    });
  const own = nounsOf(child);
  const named = nounsOf(parent).filter((noun) => noun !== '' && noun !== own[0]);
  const hinted = [...keysOf(parent).keys()].flatMap((name) => /^(.+)(number|date|status)$/.exec(name)?.[1] ?? []);
  const prefix = wordsOf(child.name ?? '').slice(0, -1);
  const usual = USUAL_PARENTS.find(([pattern]) => pattern.test(list))?.[1].split(' ') ?? [];
  const isBranch = child.isElement && /^(child|replies|sub(?!scri|mis|ject))/.test(list);
  const guesses = [...(child.isElement ? prefix : []), ...hinted, ...(parent.name === undefined ? usual : [])];
  // A parent that has a `userId` of its own is not the user.
  const nouns = [...named, ...guesses].filter((noun) => !keysOf(parent).has(`${noun}id`) && !keysOf(parent).has(noun));
  const found = propertyNamed(child, ...[...(isBranch ? ['parent'] : []), ...nouns].map((noun) => `${noun}id`));
  // With an `order` object beside it, `orderId` follows that object.
  return found && !foreignKeysOf(child).some(({ key }) => key.name === found.name) ? found : undefined;
});

function fromParent(field: Field, owner: Field): Producer | undefined {
  const parent = owner.owner;
  if (!parent) return undefined;
  const name = plainName(field.name);
  // A record in a list of its own kind, such as a user's reports, has an id of its own.
  const isOtherKind = [...keysOf(owner).keys()].join() !== [...keysOf(parent).keys()].join();
  const isParentsOwn =
    owner.isElement && isOtherKind && !keysOf(parent).has('id') && name !== `${singular(plainName(owner.name))}id`;
  const shared = TENANT.test(name) || (isParentsOwn && name !== 'id') ? propertyNamed(parent, name) : undefined;
  const source = shared ?? (backReferenceOf(owner)?.name === field.name ? propertyNamed(parent, 'id') : undefined);
  return source && ((_, { outer }) => outer && asTypeOf(field, readSibling(outer, keyOfField(source))));
}

/** An `id` or a tenant's key repeats the one that is assigned to its children. */
function fromChildren(field: Field, owner: Field): Producer | undefined {
  const name = plainName(field.name);
  if (name !== 'id' && !TENANT.test(name)) return undefined;
  const paths = [...keysOf(owner).values()].flatMap((key) => {
    const holder = owner.property(key);
    const child = holder?.element ?? holder;
    const reference = child && (name === 'id' ? backReferenceOf(child) : propertyNamed(child, name));
    return holder && reference ? [[key, ...(holder.element ? ['0'] : []), keyOfField(reference)]] : [];
  });
  return firstOf(paths.map((path) => (_: unknown, around: Surroundings) => asTypeOf(field, around.assignedAt?.(path))));
}

function firstOf(candidates: readonly (Producer | undefined)[]): Producer | undefined {
  const [first, ...rest] = candidates.filter((candidate) => candidate !== undefined);
  const next = rest.length > 0 ? firstOf(rest) : undefined;
  return first && next ? (random, around) => first(random, around) ?? next(random, around) : first;
}

/** A foreign key is the id of the object that it names. */
export const FOREIGN_KEYS: Relation = {
  generator: 'id',
  value(field) {
    const { owner } = field;
    if (!owner || field.isElement || !ID_NAME.test(field.name ?? '')) return undefined;
    return firstOf([fromGivenKey, fromTarget, fromParent, fromChildren].map((find) => find(field, owner)));
  },
  length(list) {
    const found = list.owner && foreignKeysOf(list.owner).find(({ target }) => target.name === list.name);
    if (!found) return undefined;
    return (around) => {
      const ids = around.assignedAt?.([keyOfField(found.key)]);
      return Array.isArray(ids) ? ids.length : undefined;
    };
  },
};
