import { canonicalName } from '../../generators/formats/names.js';
import { singular, wordsOf } from '../../names/spelling.js';
import { millisecondsPerUnit } from '../data/calendar.js';
import type { Field } from '../../plan/options/rule.js';
import { parsedFormOf } from '../data/parsed-forms.js';
import { generatorOfAmbiguous, type FieldRole } from './ambiguous-names.js';
import { describedMeaning } from './description.js';
import type { OwnerInfo } from './owner.js';
import { termOf } from './terms.js';

/** What a field's name says that it holds. */
export interface Meaning {
  readonly generator: string;
  /** The words of the field's name, in lower case. */
  readonly words: readonly string[];
  /** Fields of one object agree within a group: `billing` for `billingCity`, and empty for `city`. */
  readonly group: string;
  /** The kind of object that the field describes: `product` for `productTitle` and for `product.title`. */
  readonly kind: string | undefined;
  /** Where a description chose the generator, the one that the name alone calls for. */
  readonly refines?: string | undefined;
}

/** The generator that a name calls for, and the name's remaining words, which decide the group. */
type NameMatch = readonly [generator: string, qualifiers: readonly string[]];

/** These words start no group of their own, so `primaryEmail` agrees with `firstName`. */
const NEUTRAL = new Set(['user', 'primary', 'main', 'address', 'current', 'default', 'legal', 'display', 'the']);
const TIME_WORDS = new Set(['at', 'on', 'date', 'time', 'datetime', 'timestamp', 'ts', 'utc', 'epoch', 'dt']);
const UNITS = new Set('in ms millis iso unix cents pence minor usd eur gbp cm mm px km mb gb'.split(' '));
/** These last words mark a date even with no `at` or `date` after them. */
const BARE_DATE_WORDS =
  /^(created|updated|modified|deleted|published|expires|expiry|expiration|due|deadline|start|started|end|ended|since|until|till|seen|heartbeat)$/;
/** Splits a name written without separators, such as `billingcity`, after a known first word. */
const GLUED =
  /^(billing|shipping|home|work|user|customer|company|product|contact|created|updated|start|end|min|max|server|client|remote)(.{2,})$/;
/**
 * Splits such a name before a known last word. Endings that occur by chance, as `date` does in `update`, are left out.
 */
const GLUED_ENDING =
  /^(.{2,})(name|url|path|dir|(?<!pro|docker)file|email|address|version|timeout|password|timestamp)$/;

/** A wrong guess at one of these fields is plain to see, so they follow only a kind of object that is sure. */
const DESCRIBING = /^(name|title|category|genre|type|description|summary)$/;
/** These words tell two times of one event apart, as in `estimatedArrival` and `actualArrival`. The first that an object has leads. */
export const FORECASTS = ['scheduled', 'planned', '', 'expected', 'estimated', 'actual'];

/** The generators that can serve each format. The name may choose among them; otherwise the first is used. */
const FORMATS = new Map<string, readonly string[]>([
  ['email', ['email']],
  ['uri', ['url', 'avatar', 'image']],
  ['hostname', ['domain']],
  ['e164', ['phone']],
  ['ipv4', ['ipAddress']],
  ['ipv6', ['ipAddress']],
]);
const TIME_FORMATS = new Set(['date', 'date-time', 'time']);
/** These formats say too little to choose a generator, so the name does. */
const LOOSE_FORMATS = new Set(['lowercase', 'uppercase', 'uri-reference', 'uri-template', 'decimal', 'integer']);

export function meaningOf(field: Field, owner: OwnerInfo): Meaning | undefined {
  const formats = field.type === 'string' ? (field.shape.string?.formats ?? []) : [];
  const isDate = field.type === 'date' || formats.some(({ name }) => TIME_FORMATS.has(canonicalName(name)));
  const isInTuple = field.owner?.type === 'array';
  const words = wordsOf((isInTuple ? field.owner?.name : field.name) ?? '');
  if (field.isElement && words.length > 1 && /^(list|array)$/.test(words.at(-1) ?? '')) words.pop();
  if (field.isElement || isInTuple) words.push(singular(words.pop() ?? ''));
  if (isDate) return meaningFrom(matchDate(words, owner, true), words, owner);
  if (field.type === 'number' && millisecondsPerUnit(field))
    return meaningFrom(matchDate(words, owner, true) ?? ['timestamp', []], words, owner);

  const lists = (title: RegExp): boolean => field.shape.values?.some((value) => title.test(String(value))) ?? false;
  if (lists(/^mr\.?$/i) && lists(/^mr?s\.?$/i)) return meaningFrom(['honorific', words.slice(0, -1)], words, owner);
  const named = meaningOfWords(words, owner, roleOf(field)) ?? meaningOfSchemaName(field, owner);
  for (const { name: written, test } of formats) {
    const name = canonicalName(written);
    if (LOOSE_FORMATS.has(name)) continue;
    const candidates =
      FORMATS.get(name) ??
      (test ? [] : [owner.vocabulary.generatorsByEnding().get(wordsOf(name).join(''))].filter((one) => !!one));
    if (named && candidates.includes(named.generator)) return named;
    if (candidates[0]) return meaningFrom([candidates[0], words.slice(0, -1)], words, owner);
    if (test || /^(binary|base64|uuid|regex|duration)$/.test(name)) return undefined;
  }
  if (words.at(-1) === 'state' && field.shape.string?.length.max === 2)
    return meaningFrom(['stateCode', words.slice(0, -1)], words, owner);
  const isSettled = owner.vocabulary.generatorBeside(words.join(''), owner.noun, owner.keys) !== undefined;
  const term = field.type === 'string' && !isSettled ? termOf(words, owner) : undefined;
  const byName = term && (term.isSpecific || !named) ? meaningFrom(['term', []], words, owner) : named;
  const meaning = describedMeaning(field, byName, (subject) => meaningOfWords(subject, owner));
  if (field.type !== 'string')
    return meaning ?? meaningFrom(isUnscaled(field) ? ['smallNumber', words] : undefined, words, owner);
  if (meaning?.generator === 'count' && meaning === byName && words.at(-1) === 'comments')
    return { ...meaning, generator: 'comment' };
  const isNamed = /^[a-z]/.test(words[0] ?? '') && !field.shape.values;
  return (
    meaning ?? meaningFrom(matchLoosely(words, owner) ?? (isNamed ? ['placeholder', words] : undefined), words, owner)
  );
}

/**
 * Whether a named number has no range of its own, or only that of its storage, as a `smallint` has. A small whole
 * number is then wrong for the fewest meanings.
 */
export function isUnscaled({ type, shape, name = '', isElement }: Field): boolean {
  const { min = 0, max = Infinity } = shape.number ?? {};
  if (type !== 'number' || shape.values) return false;
  if (max >= 2 ** 31 - 1) return name.length > 2 && !isElement && min <= 1;
  return (max === 127 && min === -128) || ((max === 32_767 || max === 65_535) && min <= 1);
}

export function meaningOfWords(
  words: readonly string[],
  owner: OwnerInfo,
  role: FieldRole = 'property',
): Meaning | undefined {
  const usual = meaningFrom(matchName(words, owner, role), words, owner);
  const isWording = DESCRIBING.test(words.at(-1) ?? '') || /^(title|description|body)$/.test(usual?.generator ?? '');
  if (!isWording || owner.kind === owner.sureKind) return usual;
  const unsure = { ...owner, kind: undefined };
  return meaningFrom(matchName(words, unsure, role), words, unsure);
}

/** Reads a name as that of a date, for a sibling whose type has not been looked at. */
export function dateMeaningOfWords(words: readonly string[], owner: OwnerInfo): Meaning | undefined {
  return meaningFrom(matchDate(words, owner, true), words, owner);
}

function roleOf({ isElement, owner, name = '' }: Field): FieldRole {
  if (!isElement) return 'property';
  return owner?.property(name)?.type === 'object' ? 'entry' : 'element';
}

/** Uses the name of the field's schema, so that a reference to `#/$defs/Email` counts as a field named `email`. */
function meaningOfSchemaName(field: Field, owner: OwnerInfo): Meaning | undefined {
  const words = wordsOf(field.annotations.findLast(({ name }) => name)?.name ?? '');
  return words.length > 3 ? undefined : meaningOfWords(words, owner);
}

function meaningFrom(match: NameMatch | undefined, words: readonly string[], owner: OwnerInfo): Meaning | undefined {
  if (!match) return undefined;
  const [generator, qualifiers] = match;
  const group = qualifiers.filter((word) => !NEUTRAL.has(word) && word !== owner.noun).join('');
  return { generator, words, group, kind: owner.vocabulary.kindOf(qualifiers.at(-1)) ?? owner.kind };
}

function matchName(words: readonly string[], owner: OwnerInfo, role: FieldRole): NameMatch | undefined {
  const [first = '', second] = words;
  const last = words.at(-1);
  if (last === undefined) return undefined;
  if (second && (first === 'num' || (second === 'of' && /^(number|no|count)$/.test(first))))
    return [owner.vocabulary.generatorsByEnding().get(last) === 'count' ? 'count' : 'quantity', words];

  const beside = owner.vocabulary.generatorBeside(words.join(''), owner.noun, owner.keys);
  if (beside) return [beside, []];
  const special = matchMeasure(words) ?? matchWithinOwner(words, owner);
  if (special) return special;
  const isOfSoftware = owner.kind === 'software' && words.join('') === 'fullname';
  const found = isOfSoftware ? undefined : (matchEnding(words, owner, 2) ?? matchDate(words, owner, false));
  if (found) return found;
  const qualifiers = words.slice(0, -1);
  const settled = generatorOfAmbiguous(last, { qualifiers, owner, role });
  if (settled) {
    // In `cityName`, `city` only repeats the generator, so it is dropped and the field stays in the group of `state`.
    const isRedundant = owner.vocabulary.selfNamed().has(settled) && matchEnding(qualifiers, owner, 1)?.[0] === settled;
    return [settled, isRedundant ? qualifiers.slice(0, -1) : qualifiers];
  }
  const ending = matchEnding(words, owner, 1);
  // A `manager` or `createdBy` is another person than the owner, so the whole name becomes its group.
  if (ending) return owner.vocabulary.kindOf(last) === 'person' || last === 'by' ? [ending[0], words] : ending;

  if (first === 'id' && second) return ['id', words.slice(1)];
  if (UNITS.has(last)) return matchName(qualifiers, owner, role);
  if (/^\d/.test(last)) {
    const numbered = matchName(qualifiers, owner, role);
    return numbered && [numbered[0], [...numbered[1], last]];
  }
  if (first === 'total' && second) return [/sales|paid|spent|due|value/.test(second) ? 'price' : 'count', []];
  const glued = second === undefined ? (GLUED.exec(first) ?? GLUED_ENDING.exec(first)) : null;
  return glued ? matchName(glued.slice(1), owner, role) : undefined;
}

/** The last resort for a string: a telling word anywhere in its name, or an owner that holds nothing but links. */
function matchLoosely(words: readonly string[], owner: OwnerInfo): NameMatch | undefined {
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  if (parsedFormOf(words)) return undefined;
  if (/^(link|url)$/.test(owner.noun ?? '') && !has(/^(rel|target)$/)) return ['url', words];
  if (/^(is|has|use|show)$/.test(words[0] ?? '')) return undefined;
  if (has(/^(date|datetime|timestamp)$/)) return matchDate(words, owner, true) ?? ['timestamp', []];
  if (has(/^(url|uri|href)$/) || words.join() === 'src') return ['url', words];
  if (has(/^(uuid|guid)$/) || /^(retry|duplicate|copy|fork) of$/.test(words.join(' '))) return ['id', words];
  if (/^(created|updated|modified|expires|published)$/.test(words[0] ?? '') && has(/^(local|gmt|utc)$/))
    return matchDate(words, owner, true);
  const last = words.at(-1) ?? '';
  if (last.endsWith('id') && owner.vocabulary.kindOf(last.slice(0, -2))) return ['id', words];
  if (/(from|to|bank|debit|credit|ledger) account$/.test(words.join(' '))) return ['digits', words];
  return /(?<!en|de|uni)code$|^ref$/.test(last) ? ['reference', words] : undefined;
}

/** Matches amounts and counts that would otherwise be taken for dates: `amountDue`, `daysUntilDue`, `rowsDeleted`. */
function matchMeasure(words: readonly string[]): NameMatch | undefined {
  const [first = '', second = ''] = words;
  const last = words.at(-1) ?? '';
  if (words.length < 2 || TIME_WORDS.has(first) || first === 'last') return undefined;
  if (first === 'years' && /^(of|in|experience)$/.test(second)) return ['quantity', words];
  if (/^(days|hours|minutes|seconds)$/.test(first) && /^(until|till|to|since|left|remaining|overdue)$/.test(second))
    return ['duration', words];
  const before = words.at(-2) ?? '';
  if (last === 'due' && /^(amount|balance|total|tax|fee|fees|rent|premium)$/.test(before)) return ['price', words];
  const isCounted = /^(created|updated|modified|deleted|published|started|seen|due)$/.test(last);
  return isCounted && (before === 'total' || singular(before) !== before) ? ['count', words] : undefined;
}

/** Matches the names that a topic claims only within one kind of object, as in `user.position` and `userPosition`. */
function matchWithinOwner(words: readonly string[], { kind, vocabulary }: OwnerInfo): NameMatch | undefined {
  // `generatorOfAmbiguous` looks up `name` itself, after its rules for objects such as `city` and `label`.
  const fewest = words.at(-1) === 'name' ? 2 : 1;
  for (let count = Math.min(words.length, 4); count >= fewest; count--) {
    const qualifiers = words.slice(0, -count);
    const within = qualifiers.length > 0 ? vocabulary.kindOf(qualifiers.at(-1)) : kind;
    const generator = within && vocabulary.generatorWithin(within, words.slice(-count).join(''));
    if (generator) return [generator, qualifiers];
  }
  return undefined;
}

/** Matches the longest known ending of at least `fewest` words. Only whole words count, so `page` is not an `age`. */
function matchEnding(words: readonly string[], owner: OwnerInfo, fewest: number): NameMatch | undefined {
  for (let count = Math.min(words.length, 4); count >= fewest; count--) {
    const generator = owner.vocabulary.generatorsByEnding().get(words.slice(-count).join(''));
    if (generator) return [generator, words.slice(0, -count)];
  }
  return undefined;
}

/** Matches a date's name by its date word. `isCertain` says that the field is known to be a date, whatever its name. */
function matchDate(words: readonly string[], owner: OwnerInfo, isCertain: boolean): NameMatch | undefined {
  const dateWords = owner.vocabulary.generatorsByDateWord();
  const core = words.filter((word) => !UNITS.has(word));
  const last = core.at(-1) ?? '';
  const hasTimeWord = TIME_WORDS.has(last) || (core[0] === 'date' && dateWords.has(last));
  const isBare =
    BARE_DATE_WORDS.test(last) ||
    /^(valid(from|to)|last(login|active|contacted|used|visited|sync|synced|accessed))$/.test(core.join(''));
  if (!isCertain && !hasTimeWord && !isBare) return undefined;

  const rest = words
    .join(' ')
    .replace(/\b(check|sign|clock|move|pick|drop) (in|out|up|off)\b/, '$1$2')
    .split(' ');
  const otherWords = rest.filter((word) => !TIME_WORDS.has(word) && !UNITS.has(word));
  const isOfPair = otherWords.some((word) => /^(starts|ends)At$/.test(dateWords.get(word) ?? ''));
  if (isOfPair && FORECASTS.includes(otherWords[0] ?? '')) otherWords.shift();
  const ahead = otherWords.find((word) => dateWords.get(word) === 'expiresAt');
  const word = ahead ?? otherWords.findLast((one) => dateWords.has(one));
  const generator = dateWords.get(word ?? '');
  if (!generator) return hasTimeWord || isBare ? ['timestamp', []] : undefined;
  const isPaired = generator === 'startsAt' || generator === 'endsAt' || generator === 'birthDate';
  return [generator, isPaired ? otherWords.filter((other) => other !== word && other !== 'of') : []];
}
