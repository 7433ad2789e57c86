import { singular, wordsOf } from '../../names/spelling.js';
import type { Field } from '../../plan/options/rule.js';
import { memoize } from '../../values/memoize.js';
import type { Vocabulary } from './vocabulary.js';

/** What names alone tell about a field's owner, which is the object that holds the field. */
export interface OwnerInfo {
  /** What the object is called, in the singular: `address` for `shippingAddresses`. */
  readonly noun: string | undefined;
  /** A key of some topic's `owners`, such as `person` or `product`. */
  readonly kind: string | undefined;
  /** Each property's key, under its words joined in lower case: `firstname` gives `first_name`. */
  readonly keys: ReadonlyMap<string, string>;
  /** The vocabulary that found the kind, and that the names of the object's fields are looked up in. */
  readonly vocabulary: Vocabulary;
}

/** These words say nothing of what an object is, so `UserDto` is a user. */
const FILLER = new Set([
  'schema',
  'dto',
  'body',
  'input',
  'output',
  'model',
  'data',
  'info',
  'detail',
  'record',
  'entity',
  'list',
  'read',
  'base',
  'common',
  'representation',
]);

function describe(owner: Field, vocabulary: Vocabulary): OwnerInfo {
  const keys = new Map<string, string>();
  for (const key of owner.shape.object?.properties.keys() ?? []) keys.set(wordsOf(key).join(''), key);
  const nouns = [owner.name, ...owner.annotations.map(({ name }) => name)].flatMap((name) => nounOf(name ?? '') ?? []);
  const known = nouns.find((noun) => vocabulary.kindOf(noun));
  const [byNoun, byFields] = [vocabulary.kindOf(known), kindBySigns(keys, vocabulary)];
  // An object called `item` or `account` may hold anything, so its fields decide before its name does.
  const isVague = /^(item|account|line|parent|listing)$/.test(known ?? '');
  return { noun: known ?? nouns[0], kind: isVague ? (byFields ?? byNoun) : (byNoun ?? byFields), keys, vocabulary };
}

function kindBySigns(keys: ReadonlyMap<string, string>, vocabulary: Vocabulary): string | undefined {
  for (const [sign, kind] of vocabulary.kindsBySign()) if (keys.has(sign)) return kind;
  return undefined;
}

const describerFor = memoize((vocabulary: Vocabulary) => memoize((owner: Field) => describe(owner, vocabulary)));

export function ownerOf(field: Field, vocabulary: Vocabulary): OwnerInfo {
  if (!field.owner) return { noun: undefined, kind: undefined, keys: new Map(), vocabulary };
  return describerFor(vocabulary)(field.owner);
}

function nounOf(name: string): string | undefined {
  const words = wordsOf(name).map(singular);
  if (words.at(-1) === 'by') return 'user';
  // A title of more than four words is a sentence, and its last word is unlikely to name the object.
  return words.length > 4 ? undefined : words.findLast((word) => /^[a-z]{2}/.test(word) && !FILLER.has(word));
}
