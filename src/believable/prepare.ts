import { DeadEnd } from '../errors/dead-end.js';
import { canonicalName } from '../generators/formats/names.js';
import { wordsOf } from './data/spelling.js';
import type { Field, Production, Tools } from '../plan/options/rule.js';
import { once } from '../values/memoize.js';
import { boundsOf, withinBounds, type Bounds } from './agreement/bounds.js';
import { COMMERCE_GENERATORS } from './topics/commerce.js';
import { CONTACT_GENERATORS } from './topics/contact.js';
import type { GeneratorName } from './naming/field-names.js';
import { fitEnum, fitText } from './fit-text.js';
import { countedByRules, ID_GENERATORS } from './topics/ids.js';
import { meaningOf, meaningOfWords, type Meaning } from './naming/meaning.js';
import { MEASURE_GENERATORS } from './topics/measures.js';
import { MOMENT_GENERATORS } from './topics/dates.js';
import { ownerOf } from './naming/owner.js';
import { PERSON_GENERATORS } from './topics/people.js';
import { PLACE_GENERATORS } from './topics/places.js';
import { FieldContext, type Draw, type Generator, type Tuning } from './field-context.js';
import { SOFTWARE_GENERATORS } from './topics/software.js';
import { TEXT_GENERATORS } from './topics/text.js';
import { WEB_GENERATORS } from './topics/web.js';

const generators = once((): Readonly<Record<GeneratorName, Generator>> => ({
  ...PERSON_GENERATORS,
  ...CONTACT_GENERATORS,
  ...PLACE_GENERATORS,
  ...WEB_GENERATORS,
  ...COMMERCE_GENERATORS,
  ...MEASURE_GENERATORS,
  ...TEXT_GENERATORS,
  ...ID_GENERATORS,
  ...SOFTWARE_GENERATORS,
  ...MOMENT_GENERATORS,
}));

/** The believable way to make a field, if its name or format suggests one that its constraints allow. */
export function prepareBelievable(
  field: Field,
  tools: Tools,
  tuning: Tuning,
  without: ReadonlySet<GeneratorName>,
): Production | undefined {
  const isNumeric = field.type === 'number' || field.type === 'bigint';
  const bounds = field.type === 'date' ? undefined : boundsOf(field);
  const meaning =
    bounds && (isNumeric || isAmountText(field, bounds)) ? meaningOfBound(field, bounds) : meaningOf(field);
  if (!meaning || without.has(meaning.generator)) return undefined;
  const site = new FieldContext(field, meaning, tools, tuning);
  try {
    const produce = drawFor(site, generators()[meaning.generator], bounds);
    return produce && { label: wordsOf(meaning.generator).join(' '), produce };
  } catch (error) {
    // Plain generation will meet the same dead end, and report it.
    if (error instanceof DeadEnd) return undefined;
    throw error;
  }
}

/** Money often comes as text, as from a `numeric` column. */
function isAmountText(field: Field, bounds: Bounds): boolean {
  return field.type === 'string' && generators()[meaningOfBound(field, bounds).generator].printsNumber !== undefined;
}

/** `minPrice` and `priceFrom` are prices, and a bare `min` is a count. */
function meaningOfBound(field: Field, { words }: Bounds): Meaning {
  const own = meaningOfWords(wordsOf(field.name ?? ''), ownerOf(field));
  const isTimely = words.some((word) => /^(at|date|time|timestamp)$/.test(word));
  const meaning = own && (isTimely || !own.generator.endsWith('At')) ? own : meaningOfWords(words, ownerOf(field));
  if (meaning && meaning.generator !== 'id' && generators()[meaning.generator].number) return meaning;
  return { generator: 'count', words, group: words.join(''), subject: undefined };
}

function drawFor(site: FieldContext, generator: Generator, bounds: Bounds | undefined): Draw<unknown> | undefined {
  const { type, shape } = site.field;
  const isId = site.meaning.generator === 'id';
  if (shape.values) {
    if (isId) return countedByRules(site);
    const spellings = generator.agreesInEnum && type === 'string' ? [generator.text?.(site) ?? []].flat() : [];
    return site.links.length > 0 ? fitEnum(site, shape.values, spellings) : undefined;
  }
  if (type === 'date') return generator.date?.(site);
  if (type === 'string' && bounds && generator.number && generator.printsNumber) {
    const amounts = generator.number(site);
    const spellings = amounts ? generator.printsNumber(withinBounds(site, amounts, bounds)) : [];
    return fitText(shape.string, spellings, false);
  }
  const isDigits = shape.string?.formats.some(({ name, test }) => !test && canonicalName(name) === 'integer');
  if (type === 'string' && generator.text && !isDigits) {
    const spellings = [generator.text(site) ?? []].flat();
    const fitted = spellings.length > 0 ? fitText(shape.string, spellings, generator.isWords ?? false) : undefined;
    return fitted ?? (isId || site.meaning.generator === 'sku' ? countedByRules(site) : undefined);
  }
  const own = generator.number?.(site);
  // A start and an end that are too small for Unix times, such as minutes of a day, still come in order.
  const free = own ?? (bounds && generator.date ? site.numbers(0, 1440) : undefined);
  const draw = free && bounds && !(own && generator.date) ? withinBounds(site, free, bounds) : free;
  if (!draw || type === 'number') return draw;
  if (type === 'string') return fitText(shape.string, [(random, around) => draw(random, around)?.toString()], false);
  return (random, around) => {
    const value = draw(random, around);
    return value === undefined ? undefined : BigInt(Math.round(value));
  };
}
