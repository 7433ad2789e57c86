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
  /** The kind, if there is enough evidence to name and describe the object as one. A `price` alone is too little. */
  readonly sureKind: string | undefined;
  /** The words of the object's name: `menu item`. */
  readonly label: readonly string[];
  /** Each property's key, under its words joined in lower case: `firstname` gives `first_name`. */
  readonly keys: ReadonlyMap<string, string>;
  /** The vocabulary that found the kind, and that the names of the object's fields are looked up in. */
  readonly vocabulary: Vocabulary;
}

/** These words say nothing of what an object is, so `UserDto` is a user. */
const FILLER =
  /^(schema|zod|validation|validator|dto|body|input|output|model|data|info|detail|record|entity|list|read|base|common|representation|form|payload|create|update|insert|select)$/;

/** One sign of the first strength tells the kind of an object without a name, and of the second that of any object. */
const TELLING = { unnamed: 100, named: 140 };

function describe(owner: Field, vocabulary: Vocabulary): OwnerInfo {
  const keys = new Map<string, string>();
  for (const key of owner.shape.object?.properties.keys() ?? []) keys.set(wordsOf(key).join(''), key);
  const labels = [owner.name, ...owner.annotations.map(({ name }) => name)]
    .map((name) => nounWordsOf(name ?? ''))
    .filter(({ length }) => length > 0);
  const label = labels.find((words) => vocabulary.kindOf(words.at(-1))) ?? labels[0] ?? [];
  const noun = label.at(-1);
  const byNoun = vocabulary.kindOf(noun);
  const signs = vocabulary.signs().filter(({ field }) => keys.has(field));
  const [{ kind = undefined, strength = 0 } = {}] = signs;
  const isSure =
    noun === undefined
      ? strength >= TELLING.unnamed || signs.filter((sign) => sign.kind === kind).length > 1
      : strength >= TELLING.named;
  return { noun, label, kind: byNoun ?? kind, sureKind: byNoun ?? (isSure ? kind : undefined), keys, vocabulary };
}

const describerFor = memoize((vocabulary: Vocabulary) => memoize((owner: Field) => describe(owner, vocabulary)));

export function ownerOf(field: Field, vocabulary: Vocabulary): OwnerInfo {
  if (!field.owner)
    return { noun: undefined, label: [], kind: undefined, sureKind: undefined, keys: new Map(), vocabulary };
  return describerFor(vocabulary)(field.owner);
}

function nounWordsOf(name: string): string[] {
  const words = wordsOf(name);
  // `CreateUserRequest` is a user, and `MaintenanceRequest` no HTTP request.
  if (words.length > 1 && /^(request|response)s?$/.test(words.at(-1) ?? '') && !/^(http|api)$/.test(words[0] ?? ''))
    words.pop();
  if (words.at(-1) === 'by') return ['user'];
  // A title of more than four words is a sentence, and its last word is unlikely to name the object.
  const kept = words.length > 4 ? [] : words.filter((word) => /^[a-z]{2}/.test(word) && !FILLER.test(singular(word)));
  return [...kept.slice(0, -1), ...kept.slice(-1).map(singular)];
}
