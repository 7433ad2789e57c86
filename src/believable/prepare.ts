import { DeadEnd } from '../errors/dead-end.js';
import { isPlural, phraseOf, singular, wordsOf } from '../names/spelling.js';
import type { Field, Production, Tools } from '../plan/options/rule.js';
import { memoize } from '../values/memoize.js';
import { boundsOf, withinBounds, type Bounds } from './agreement/bounds.js';
import { EXAMPLE, likeExamples } from './examples/like-examples.js';
import { samplesFor } from './examples/samples.js';
import { FieldContext, isDigitText, type Draw, type Tuning } from './field-context.js';
import { fitEnum, fitText } from './fit-text.js';
import { isUnscaled, meaningOf, meaningOfWords, type Meaning } from './naming/meaning.js';
import { ownerOf, type OwnerInfo } from './naming/owner.js';
import { Vocabulary } from './naming/vocabulary.js';
import { placeholders } from './placeholders.js';
import { isRecordName } from './records.js';
import type { Generator, Topic } from './topic.js';
import { beyondDoubles } from './topics/ids.js';
import { TOPICS } from './topics/all.js';
import { countedByRules, withoutRepeats } from './unique-codes.js';

const VOCABULARY = new Vocabulary(TOPICS);
const NO_MEANING: Meaning = { generator: EXAMPLE, words: [], group: '', kind: undefined };
const generatorsOf = memoize((topic: Topic) => topic.generators());

function generatorFor({ generator }: Meaning): Generator {
  return generatorsOf(TOPICS[VOCABULARY.topicIndexOf(generator)] as Topic)[generator] as Generator;
}

/**
 * Chooses a generator by the field's name or format, gives it the shape of the field's examples, and fits it to the
 * schema. It returns undefined if none fits.
 */
export function prepareBelievable(
  field: Field,
  tools: Tools,
  tuning: Tuning,
  without: ReadonlySet<string>,
): Production | undefined {
  const owner = ownerOf(field, VOCABULARY);
  const isNumeric = field.type === 'number' || field.type === 'bigint';
  const bounds = field.type === 'date' ? undefined : boundsOf(field, owner);
  const meaning =
    bounds && (isNumeric || isAmountText(field, owner, bounds))
      ? meaningOfBound(field, owner, bounds)
      : meaningOf(field, owner);
  if (meaning && meaning.generator !== 'placeholder' && without.has(meaning.generator)) return undefined;
  const samples = field.type === 'date' || field.shape.values || !tuning.followsExamples ? [] : samplesFor(field);
  if (!meaning && samples.length === 0) return undefined;
  const context = new FieldContext(field, owner, meaning ?? NO_MEANING, tools, tuning);
  try {
    const produce = meaning && !without.has(meaning.generator) && drawFor(context, generatorFor(meaning), bounds);
    const named = produce ? { label: phraseOf(meaning.generator), produce } : undefined;
    return samples.length > 0 ? likeExamples(context, samples, named) : named;
  } catch (error) {
    // The field's constraints cannot be met. Plain generation will find that too, and report it with the path.
    if (error instanceof DeadEnd) return undefined;
    throw error;
  }
}

/** A field that takes any type, beside others that name theirs, holds JSON: a list if its name is plural, or an object. */
export function prepareOpenValue(field: Field, tools: Tools, tuning: Tuning): Production | undefined {
  const { name = '', owner: holder, annotations } = field;
  const [words, owner] = [wordsOf(name), ownerOf(field, VOCABULARY)];
  const isDescribed = annotations.some((one) => one.examples ?? one.default ?? one.keywords?.contentMediaType);
  const hasTypedSibling = [...owner.keys.values()].some((key) => holder?.property(key)?.type !== undefined);
  const isList = isPlural(name) && !isRecordName(name);
  if (isDescribed || !hasTypedSibling || (!isList && meaningOfWords(words, owner))) return undefined;
  const label = isList ? words.map((word, at) => (at < words.length - 1 ? word : singular(word))) : words;
  const [text] = placeholders(new FieldContext(field, owner, NO_MEANING, tools, tuning), label) as [Draw<string>];
  return { label: 'placeholder', produce: (...at) => (isList ? [text(...at)] : { [name]: text(...at) }) };
}

/** Whether the field is what people tell its rows apart by: `name`, `fullName` or a product's `productName`. */
function isOwnName({ field, meaning: { words, group, generator }, owner }: FieldContext): boolean {
  const isBare = words.length === 1 || words[0] === owner.noun || /^(fullName|productName)$/.test(generator);
  // There is no `France 2`, so real places may repeat.
  return (
    isBare &&
    !/^(country|state|city|currency|language)$/.test(generator) &&
    group === '' &&
    !field.isElement &&
    /^(name|title|label)$/.test(words.at(-1) ?? '')
  );
}

/** Whether a string field holds an amount of money, as one from a `numeric` database column does. */
function isAmountText(field: Field, owner: OwnerInfo, bounds: Bounds): boolean {
  return field.type === 'string' && generatorFor(meaningOfBound(field, owner, bounds)).printsNumber !== undefined;
}

/** The meaning of one end of a range: `minPrice` and `priceFrom` are prices, and a bare `min` is a count. */
function meaningOfBound(field: Field, owner: OwnerInfo, { words }: Bounds): Meaning {
  const own = meaningOfWords(wordsOf(field.name ?? ''), owner);
  const hasTimeWord = words.some((word) => /^(at|date|time|timestamp)$/.test(word));
  const meaning = own && (hasTimeWord || !own.generator.endsWith('At')) ? own : meaningOfWords(words, owner);
  if (meaning && meaning.generator !== 'id' && generatorFor(meaning).number) return meaning;
  return { generator: 'count', words, group: words.join(''), kind: undefined };
}

/** A number under a name that we know only as text, such as `route`, is as plain as one under an unknown name. */
function smallNumbers(context: FieldContext): Draw<number> | undefined {
  const small = generatorFor({ ...context.meaning, generator: 'smallNumber' });
  return isUnscaled(context.field) ? small.number?.(context) : undefined;
}

/** Takes the part of the generator that suits the field's type, and converts its values where the types differ. */
function drawFor(context: FieldContext, generator: Generator, bounds: Bounds | undefined): Draw<unknown> | undefined {
  const { type, shape } = context.field;
  const isId = context.meaning.generator === 'id';
  if (shape.values) {
    if (isId) return countedByRules(context);
    const spellings = generator.agreesInEnum && type === 'string' ? [generator.text?.(context) ?? []].flat() : [];
    return context.links.length > 0 ? fitEnum(context, shape.values, spellings) : undefined;
  }
  if (type === 'date') return generator.date?.(context);
  if (type === 'string' && bounds && generator.number && generator.printsNumber) {
    const amounts = generator.number(context);
    const spellings = amounts ? generator.printsNumber(withinBounds(context, amounts, bounds)) : [];
    return fitText(shape.string, spellings, false);
  }
  if (type === 'string' && generator.text && !isDigitText(shape.string)) {
    const spellings = [generator.text(context) ?? []].flat();
    const fitted = spellings.length > 0 ? fitText(shape.string, spellings, generator.isWords ?? false) : undefined;
    if (fitted && isOwnName(context)) return withoutRepeats(context, fitted);
    return fitted ?? (isId || context.meaning.generator === 'sku' ? countedByRules(context) : undefined);
  }
  const beyond = isId ? beyondDoubles(context) : undefined;
  if (beyond) return beyond;
  const own = generator.number ? generator.number(context) : smallNumbers(context);
  // If a start and an end have a maximum too small for Unix times, they are drawn as minutes of a day, still in order.
  const free = own ?? (bounds && generator.date ? context.numbers(0, 1440) : undefined);
  const draw = free && bounds && !(own && generator.date) ? withinBounds(context, free, bounds) : free;
  if (!draw || type === 'number') return draw;
  if (type === 'string') return fitText(shape.string, [(random, around) => draw(random, around)?.toString()], false);
  return (random, around) => {
    const value = draw(random, around);
    return value === undefined ? undefined : BigInt(Math.round(value));
  };
}
