import type { Field } from '../../plan/options/rule.js';
import { singular, wordsOf } from '../../names/spelling.js';
import { isPlaceholder } from '../examples/vary.js';
import {
  choicesIn,
  descriptionOf,
  layoutIn,
  leadOf,
  maskIn,
  rangeIn,
  sampleIn,
  subjectOf,
} from './description-text.js';
import type { Meaning } from './meaning.js';

/** A phrase, the generator that it calls for, and words that the generator reads as if they were in the name. */
type Sign = readonly [phrase: RegExp, generator: string, words?: string];

/** Standards and notations. They say what a string holds wherever in the description they stand. */
const STANDARDS: readonly Sign[] = [
  [/\b(unix|epoch|posix) ?(time|epoch|seconds|milli)|since (the )?(unix )?epoch/, 'unixTime'],
  [/iso[ -]?8601 duration|duration.{0,30}iso[ -]?8601/, 'isoDuration'],
  [/iso[ -]?8601|rfc[ -]?3339/, 'timestamp'],
  [/iso[ -]?4217|(three|3)[ -](letter|char\w*) (iso )?currency/, 'currency'],
  [/bcp[ -]?47|rfc[ -]?5646|ietf language/, 'locale'],
  [/iso[ -]?639/, 'language', 'code'],
  [/iso[ -]?3166-2\b/, 'stateCode'],
  [/alpha[ -]?3|(three|3)[ -](letter|char).{0,24}country|country.{0,24}(three|3)[ -](letter|char)/, 'countryCode', '3'],
  [/iso[ -]?3166|alpha[ -]?2|(two|2)[ -](letter|char).{0,24}country/, 'countryCode'],
  [/\be\.?164\b/, 'phone'],
  [/\b(iana|olson) time ?zone|\btz database/, 'timeZone'],
  [/\bsemver\b|semantic version/, 'version'],
  [/\bcron (expression|format|syntax|schedule)/, 'cron'],
  [/\bcidr (notation|block|format|range)/, 'subnet'],
];

/** Phrases that say what a string holds if the description's subject has them. */
const SUBJECTS: readonly Sign[] = [
  [/\b[ug]uid\b/, 'id'],
  [/\b(url|uri|link|hyperlink)$|^(url|uri)\b/, 'url'],
  [/\be-?mail( address)?$/, 'email'],
  [/\b(tele|cell)?phone( number)?$/, 'phone'],
  [/\bipv6( address)?$/, 'ipAddress', '6'],
  [/\bip(v4)?( address)?$/, 'ipAddress'],
  [/\b(mime|media) ?type$/, 'mimeType'],
  [/\bcountry (iso )?(code|abbreviation)$/, 'countryCode'],
  [/\b(cardinal|compass) (\w+ )?(direction|point)$/, 'compassPoint'],
  [/\bmd5\b/, 'hash', 'md'],
  [/\bsha-?1\b/, 'hash', '1'],
  [/\bsha-?256\b/, 'hash'],
  [/\b(date|datetime|timestamp|date and time)$|^(date|timestamp)\b(?! (format|range|pattern))/, 'timestamp'],
];

/** Generators that a name reaches with little evidence, so that a description may choose a better one. */
const VAGUE =
  /^(name|identifier|reference|term|type|format|source|size|count|position|quantity|limit|dimension|digits)$/;
/** Generators of prose. A description of prose mentions standards and samples without being one. */
const PROSE = /^(title|description|body|comment|note)$/;
/** Generators whose descriptions list forms rather than values, as in "either HTTP or HTTPS". */
const FREE_FORM = /^(url|image|id|email|phone|ipAddress|domain|fileName|filePath|username|fullName|token|hash)$/;
/** Generators that a standard may refine. Beside any other name, such as `amount`, it is mentioned only in passing. */
const REFINABLE =
  /^(id|country|countryCode|state|language|locale|city|cloudRegion|duration|version)$|At$|^(timestamp|birthDate)$/;
/** Generators whose scale is a guess, so that a described range replaces it. */
const SCALED = /^(rating|percentage|ratio|priority|temperature|duration|factor|weight|day|hour|month|status)$/;
const DATE = /At$|^(timestamp|birthDate)$/;
const UNIT = /\b(?:in|of) (milliseconds|millis|ms|seconds|minutes|hours|days|bytes|cents|pixels|percent)\b/;
const UNIT_GENERATORS: Partial<Record<string, string>> = {
  bytes: 'size',
  cents: 'price',
  pixels: 'dimension',
  percent: 'percentage',
};

/** What a description is read with. */
interface Reading {
  readonly field: Field;
  readonly text: string;
  readonly lead: string;
  /** What the name alone says. */
  readonly named: Meaning | undefined;
  /** What the description's subject would say if it were the name. */
  readonly subject: Meaning | undefined;
  readonly choose: (generator: string, words?: string) => Meaning;
}

/** Lets the field's description choose a generator where the name says nothing, and refine what the name says. */
export function describedMeaning(
  field: Field,
  named: Meaning | undefined,
  meaningOfWords: (words: readonly string[]) => Meaning | undefined,
): Meaning | undefined {
  const text = field.shape.values ? '' : descriptionOf(field);
  if (!text) return named;
  const lead = leadOf(text);
  const words = subjectWords(field, lead);
  const base = named ?? { words: wordsOf(field.name ?? ''), group: field.name ?? '', kind: undefined };
  const choose = (generator: string, extra = ''): Meaning => ({
    ...base,
    // The name knows better which date this is, and so where it lies among its siblings.
    generator: generator === 'timestamp' && named && DATE.test(named.generator) ? named.generator : generator,
    words: [...wordsOf(extra), ...base.words],
    refines: named?.generator,
  });
  const subject = words.length <= 5 ? meaningOfWords(words) : undefined;
  const reading = { field, text, lead, named, subject, choose };
  const own = named?.generator ?? '';
  const choices = PROSE.test(own) || FREE_FORM.test(own) || DATE.test(own) ? undefined : choicesIn(text);
  if (choices?.some((choice) => field.fits(field.type === 'string' ? choice : Number(choice)))) return choose('choice');
  return (field.type === 'string' ? meaningOfText(reading) : meaningOfNumber(reading)) ?? named;
}

/** The description's subject as the words of a name: `city name` for "name of the city". */
function subjectWords({ isElement }: Field, lead: string): string[] {
  if (/^(total )?(number|count) of /.test(lead)) return ['count'];
  const [, thing] = /^name of (?:the |an? |this )?(\w+)$/.exec(lead) ?? [];
  const words = thing ? [thing, 'name'] : wordsOf(subjectOf(lead));
  return isElement ? words.map(singular) : words;
}

function meaningOfText(reading: Reading): Meaning | undefined {
  const { text, lead, named, subject, choose } = reading;
  const own = named?.generator ?? '';
  if (PROSE.test(own)) return undefined;
  const isOpen = !named || VAGUE.test(own);
  const last = named?.words.at(-1) ?? wordsOf(reading.field.name ?? '').at(-1) ?? '';
  // These hold several values in a syntax of their own, and the description tells of the parts.
  if (/^(range|filter|query)$/.test(last)) return undefined;
  if ((isOpen || last.endsWith('s')) && /\bcomma[- ](separated|delimited)/.test(lead) && !reading.field.isElement)
    return choose('commaList');
  const isOfLayout = named?.words.some((word) => word === 'format' || word === 'pattern') && /format|term/.test(own);
  if (layoutIn(text) && !isOfLayout && (isOpen || DATE.test(own) || own === 'duration')) return choose('dateLayout');

  const lower = text.toLowerCase();
  const isRefinable = isOpen ? subject?.generator !== 'price' : REFINABLE.test(own);
  const scope = isOpen || DATE.test(own) ? lower : lead;
  const standard = isRefinable ? STANDARDS.find(([phrase]) => phrase.test(scope)) : undefined;
  if (standard && own === 'duration' && standard[1] === 'timestamp') return choose('isoDuration');
  if (standard && !(own === 'state' && standard[1] === 'countryCode')) return choose(standard[1], standard[2]);
  const isCoded = /\b(code|abbreviat\w+|iso|(two|three|2|3)[ -](letter|char\w*))\b/;
  if (own === 'country' && isCoded.test(lower))
    return choose('countryCode', /\b(three|3)[ -](letter|char)/.test(lower) ? '3' : '');
  if (own === 'language' && /\b(locale|language tag|[a-z]{2}[-_](us|gb))\b/.test(lower)) return choose('locale');
  if (own === 'state' && isCoded.test(lower)) return choose('stateCode');

  const phrase = subjectOf(lead);
  const sign = SUBJECTS.find(([pattern]) => pattern.test(phrase));
  // A description that plainly names a URL, an email or a date also corrects a name that was taken for something else.
  const isSettled = /^(avatar|image|urlPath|filePath|countryCode|year|month|day)$/.test(own) || own === sign?.[1];
  if (sign && !isSettled && (isOpen || own !== 'id' || sign[1] === 'url'))
    return choose(sign[1], sign[1] === 'timestamp' && !phrase.includes('time') ? 'date' : sign[2]);
  const sample = sampleIn(text);
  // An id must not repeat, and a short sample has too few variations for that.
  const takesSample =
    isOpen ||
    (own === 'id' && /(\d\D*){10}/.test(sample ?? '')) ||
    /^(token|sku|version|colour|duration|status)$/.test(own);
  if (takesSample && sample && !isPlaceholder(sample) && reading.field.fits(sample)) return choose('sample');
  if (!isOpen) return own === 'duration' ? measured(reading) : undefined;
  if (/^base ?64\b|\bbase ?64[- ]encoded/.test(lead)) return choose('base64');
  if (!named && /^when (the|this|was|it) [^,]*$/.test(lead)) return choose('timestamp');
  if (maskIn(lead)) return choose('mask');
  return (UNIT.test(lead) ? measured(reading) : undefined) ?? fromSubject(reading, subject);
}

function meaningOfNumber(reading: Reading): Meaning | undefined {
  const { text, lead, named, subject, choose } = reading;
  const own = named?.generator ?? '';
  const lower = text.toLowerCase();
  const isSpan = /\b(duration|elapsed|spent|taken|took|timeout|interval)\b/.test(lead);
  const isInstant =
    /\b(unix|posix) ?(time|epoch)|\bepoch (time|milli|second)|since (the )?(unix )?(epoch|(1\/1\/)?1970|jan)/.test(
      lower,
    ) ||
    (!isSpan && /\b(timestamp|date|(start|end|arrival|departure|creation) time)$/.test(subjectOf(lead)));
  if (isInstant && !layoutIn(text)) return choose('unixTime');
  const isOpen = !named || VAGUE.test(own);
  if ((isOpen || SCALED.test(own)) && rangeIn(text)) return choose('range');
  const sample = Number(sampleIn(text));
  if (!named && !isPlaceholder(sample)) return choose('sample');
  return measured(reading) ?? (isOpen ? fromSubject(reading, subject) : undefined);
}

/** Applies the unit in "timeout in milliseconds" as if the name ended in it. */
function measured({ lead, named, choose }: Reading): Meaning | undefined {
  const unit = UNIT.exec(lead)?.[1];
  if (!unit) return undefined;
  const own = named?.generator ?? '';
  if (DATE.test(own) && own !== 'timestamp') return /^m(s|illi)/.test(unit) ? choose(own, 'ms') : undefined;
  const isOpen = !named || VAGUE.test(own) || own === 'timestamp';
  return choose(isOpen ? (UNIT_GENERATORS[unit] ?? 'duration') : own, unit === 'pixels' ? 'px' : unit);
}

function fromSubject({ field, named }: Reading, subject: Meaning | undefined): Meaning | undefined {
  if (!subject || subject.generator === 'term') return undefined;
  if (field.type === 'string') {
    // "The level of privacy" and "the page on which it was found" are no numbers.
    if (/^(position|quantity|format)$/.test(subject.generator)) return undefined;
    if (subject.generator === 'id' && !subject.words.some((word) => /^(id|unique)$/.test(word))) return undefined;
    if (subject.words.join() === 'count') return subject;
    // The code of a city is not the city.
    if (named?.words.at(-1) === 'code' && subject.words.at(-1) !== 'code') return undefined;
  }
  // One vague word is no better than another, and "the name of the city" is not about a person.
  if (named && (VAGUE.test(subject.generator) || /^(id|fullName|username)$/.test(subject.generator))) return undefined;
  if (named && PROSE.test(subject.generator)) return undefined;
  if (subject.words.join() === 'name') return { ...subject, generator: 'name' };
  return { ...subject, group: named?.group ?? field.name ?? '' };
}
