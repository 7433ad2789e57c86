import { compileCheck } from '../../generators/patterns/check.js';
import { keyOf, Random } from '../../generators/random.js';
import { cities, citiesIn, homeOf, isEnglish, placesWith, type AddressPart, type Locality } from '../data/places.js';
import { fillMask } from '../data/word-list.js';
import type { Field, Surroundings } from '../../plan/options/rule.js';
import { memoize } from '../../values/memoize.js';
import { exampleChecks } from '../examples/localities.js';
import type { FieldContext } from '../field-context.js';
import { outerCountryOf } from './country.js';

/** The fields of one address are generated in this order. Others, such as the street, come after them all. */
const ORDER: readonly (readonly [string, AddressPart])[] = [
  ['city', 'city'],
  ['postcode', 'postcode'],
  ['state', 'state'],
  ['stateCode', 'state'],
  ['country', 'country'],
  ['countryCode', 'country'],
];

const PLACING = ['city', 'suburb', 'postcode', 'state', 'stateCode', 'latitude', 'coordinates', 'address'];

/** Tells one field which locality its address is in. */
export interface AddressContext {
  /** The locale's country, if it is not one of the table's English-speaking ones. Faker then supplies the streets. */
  readonly home: Locality | undefined;
  /** Whether the field is its address's only part that tells the place, so that faker may supply that too. */
  readonly isAlone: boolean;
  /** Picks a locality that agrees with the sibling fields. */
  locate(random: Random, around: Surroundings): Locality;
}

const homeFor = memoize(homeOf);
const samplePostcode = memoize(({ postcode }: Locality) => fillMask(new Random(0, 0), postcode));

export function addressContextOf(context: FieldContext): AddressContext {
  const { locales } = context.tools.settings;
  const country = homeFor(locales);
  const inCountry = citiesIn(country.countryCode);
  const home = isEnglish(locales) && inCountry.length > 0 ? undefined : country;
  const hasCountry = (['country', 'countryCode'] as const).some(
    (name) => name === context.meaning.generator || context.relatives(name).length > 0,
  );
  const isAlone = PLACING.every((name) => context.relatives(name).length === 0);
  // The table's names are English, so those that the locale spells alike are preferred.
  const isNative = ({ city }: Locality): boolean => locales[0]?.location?.city_name?.includes(city) ?? false;
  const atHome = home && (inCountry.length > 0 ? narrowed(inCountry, isNative) : [home]);
  const usual = atHome ?? (hasCountry && locales.length === 0 ? cities() : inCountry);

  const position = ORDER.findIndex(([name]) => name === context.meaning.generator);
  const rank = position < 0 ? ORDER.length : position;
  const members = ORDER.map(([name, part], at) => ({
    part,
    at,
    field: at === rank ? context.field : context.relatives(name)[0],
  }));
  const checks = members.flatMap(({ part, field }) =>
    field && isRestrictive(field) ? [fitsLocality(field, part)] : [],
  );
  // A locale that the user chose outranks the examples.
  if (context.tuning.followsExamples && locales.length === 0)
    checks.push(...members.flatMap(({ part, field }) => (field ? exampleChecks(field, part) : [])));
  const allowed = (places: readonly Locality[]): readonly Locality[] =>
    checks.reduce((rest, fits) => narrowed(rest, fits), places);
  const suitable = usual.filter((place) => checks.every((fits) => fits(place)));
  const pool = suitable.length > 0 ? suitable : allowed(home ? usual : cities());
  const pooled = new Set(pool);

  // With a `home`, a generated sibling may come from faker and not be in the table, so only given ones are read. The order
  // is reversed so that, where siblings disagree, the country wins and then the state.
  const knownParts = members
    .toReversed()
    .flatMap(({ part, at, field }) =>
      field && at !== rank && !context.field.isElement ? [{ part, read: context.link(field, at < rank && !home) }] : [],
    );
  const outerCountry = hasCountry || context.field.isElement ? undefined : outerCountryOf(context.field);
  if (outerCountry) knownParts.push({ part: 'country', read: outerCountry });
  const key = keyOf(`place ${context.meaning.group}`);
  const choosesItself = (rank < ORDER.length && !home) || context.field.isElement;

  function locate(random: Random, around: Surroundings): Locality {
    let found: readonly Locality[] | undefined;
    for (const { part, read } of knownParts) {
      const value = read(around);
      const isUseful = (typeof value === 'string' || typeof value === 'number') && !(home && part === 'postcode');
      const places = isUseful ? placesWith(part, String(value)) : [];
      if (places.length > 0) found = found ? narrowed(found, (place) => places.includes(place)) : places;
    }
    const choices = !found ? pool : found.length === 1 ? found : narrowed(found, (place) => pooled.has(place));
    return (choosesItself ? random : around.ownerRandom.at(key)).pick(choices);
  }
  return { home, isAlone, locate };
}

/** Filters the localities, unless that would leave none. */
function narrowed(places: readonly Locality[], keeps: (place: Locality) => boolean): readonly Locality[] {
  const kept = places.filter(keeps);
  return kept.length > 0 ? kept : places;
}

/** Whether the field's type, pattern or length may rule out some localities. */
function isRestrictive({ type, shape: { string, values } }: Field): boolean {
  if (values) return false;
  return (
    type === 'number' || (!!string && (string.patterns.length > 0 || string.length.max < 12 || string.length.min > 3))
  );
}

/** Tests whether the field can hold its part of a locality, so that a five-digit `zip` rules out London. */
function fitsLocality(field: Field, part: AddressPart): (place: Locality) => boolean {
  const { string } = field.shape;
  const check = field.type === 'string' && string ? compileCheck(string) : undefined;
  const fits = (text: string): boolean => (check ? check(text) === true : /^[1-9]\d*$/.test(text));
  return (place) => {
    if (part === 'postcode') return fits(samplePostcode(place));
    if (part === 'state') return fits(place.state) || fits(place.stateCode);
    return part === 'city' ? fits(place.city) : [place.country, place.countryCode, place.countryCode3].some(fits);
  };
}
