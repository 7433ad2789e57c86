import { compileCheck } from '../../generators/patterns/check.js';
import { keyOf, Random } from '../../generators/random.js';
import { cities, homeOf, isEnglish, placesWith, type Clue, type Place } from '../data/places.js';
import { fillMask } from '../data/word-list.js';
import type { Field, Surroundings } from '../../plan/options/rule.js';
import { memoize } from '../../values/memoize.js';
import type { GeneratorName } from '../naming/field-names.js';
import type { FieldContext } from '../field-context.js';

/** The fields of one address lead each other in this order; the rest follow them all. */
const ORDER: readonly (readonly [GeneratorName, Clue])[] = [
  ['city', 'city'],
  ['postcode', 'postcode'],
  ['state', 'state'],
  ['stateCode', 'state'],
  ['country', 'country'],
  ['countryCode', 'country'],
];

export interface AddressContext {
  /** The locale's own country, where faker has its cities and streets and the table of cities has not. */
  readonly home: Place | undefined;
  locate(random: Random, around: Surroundings): Place;
}

const homeFor = memoize(homeOf);

export function whereaboutsOf(site: FieldContext): AddressContext {
  const { locales } = site.tools.settings;
  const country = homeFor(locales);
  const inCountry = cities().filter(({ countryCode }) => countryCode === country.countryCode);
  const home = isEnglish(locales) && inCountry.length > 0 ? undefined : country;
  const hasCountry = (['country', 'countryCode'] as const).some(
    (name) => name === site.meaning.generator || site.relatives(name).length > 0,
  );
  const usual = home ? [home] : hasCountry && locales.length === 0 ? cities() : inCountry;

  const position = ORDER.findIndex(([name]) => name === site.meaning.generator);
  const rank = position < 0 ? ORDER.length : position;
  const members = ORDER.map(([name, clue], at) => ({
    clue,
    at,
    field: at === rank ? site.field : site.relatives(name)[0],
  }));
  const takers = members.flatMap(({ clue, field }) => (field && isDemanding(field) ? [takesPlace(field, clue)] : []));
  const allowed = (places: readonly Place[]): readonly Place[] =>
    takers.reduce((rest, takes) => narrowed(rest, takes), places);
  const suitable = usual.filter((place) => takers.every((takes) => takes(place)));
  const pool = suitable.length > 0 || home ? allowed(usual) : allowed(cities());
  const pooled = new Set(pool);

  // Faker's cities are no clue to anything, so at home only what is given counts.
  // Where given fields disagree, the country is believed, then the state.
  const clues = members
    .toReversed()
    .flatMap(({ clue, at, field }) =>
      field && at !== rank && !site.field.isElement ? [{ clue, read: site.link(field, at < rank && !home) }] : [],
    );
  const key = keyOf(`place ${site.meaning.group}`);
  const isChooser = (rank < ORDER.length && !home) || site.field.isElement;

  function locate(random: Random, around: Surroundings): Place {
    let found: readonly Place[] | undefined;
    for (const { clue, read } of clues) {
      const value = read(around);
      const isUseful = (typeof value === 'string' || typeof value === 'number') && !(home && clue === 'postcode');
      const places = isUseful ? placesWith(clue, String(value)) : [];
      if (places.length > 0) found = found ? narrowed(found, (place) => places.includes(place)) : places;
    }
    if (home && found?.some(({ countryCode }) => countryCode === home.countryCode)) return home;
    const choices = !found ? pool : found.length === 1 ? found : narrowed(found, (place) => pooled.has(place));
    return (isChooser ? random : around.ownerRandom.at(key)).pick(choices);
  }
  return { home, locate };
}

function narrowed(places: readonly Place[], keeps: (place: Place) => boolean): readonly Place[] {
  const kept = places.filter(keeps);
  return kept.length > 0 ? kept : places;
}

function isDemanding({ type, shape: { string, values } }: Field): boolean {
  if (values) return false;
  return (
    type === 'number' || (!!string && (string.patterns.length > 0 || string.length.max < 12 || string.length.min > 3))
  );
}

/** Whether the field can hold its part of a place, so that a five-digit `zip` keeps the address out of London. */
function takesPlace(field: Field, clue: Clue): (place: Place) => boolean {
  const { string } = field.shape;
  const check = field.type === 'string' && string ? compileCheck(string) : undefined;
  const fits = (text: string): boolean => (check ? check(text) === true : /^[1-9]\d*$/.test(text));
  return (place) => {
    if (clue === 'postcode') return fits(fillMask(new Random(0, 0), place.postcode));
    if (clue === 'state') return fits(place.state) || fits(place.stateCode);
    return clue === 'city' ? fits(place.city) : [place.country, place.countryCode, place.countryCode3].some(fits);
  };
}
