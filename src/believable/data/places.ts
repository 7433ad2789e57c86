import type { LocaleDefinition } from '@faker-js/faker';
import { BoundedCache, once } from '../../values/memoize.js';
import type { Random } from '../../generators/random.js';
import { CITY_TABLE, HOME_TABLE, STREET_TABLE } from './city-table.js';
import { currencies, postcodeMasks } from './country-formats.js';
import { COUNTRY_TABLE } from './country-table.js';
import { wordList } from './word-list.js';

/** A real city, with all that an address in it must agree on. */
export interface Locality {
  readonly city: string;
  readonly suburb: string;
  readonly state: string;
  readonly stateCode: string;
  /** A mask for `fillMask`, such as `9411#`. */
  readonly postcode: string;
  readonly country: string;
  readonly countryCode: string;
  readonly countryCode3: string;
  readonly currency: string | undefined;
  readonly timeZone: string;
  readonly latitude: number;
  readonly longitude: number;
}

export type AddressPart = 'city' | 'postcode' | 'state' | 'country';

/** A country as a locality, from its row of the table. Its city is the one that names the country's time zone. */
function countryFrom(row: string): Locality {
  const [countryCode = '', countryCode3 = '', country = '', timeZone = '', latitude, longitude] = row.split('|');
  const city = timeZone.slice(timeZone.lastIndexOf('/') + 1).replaceAll('_', ' ');
  return {
    city,
    suburb: 'Old Town',
    state: city,
    stateCode: city.slice(0, 2).toUpperCase(),
    postcode: postcodeMasks().get(countryCode) ?? '1####',
    country,
    countryCode,
    countryCode3,
    currency: currencies().get(countryCode),
    timeZone,
    latitude: Number(latitude),
    longitude: Number(longitude),
  };
}

const countryRows = once(() => new Map(COUNTRY_TABLE.split('\n').map((row) => [row.slice(0, 2), row])));

function countryWith(code: string): Locality | undefined {
  const row = countryRows().get(code);
  return row === undefined ? undefined : countryFrom(row);
}

const citiesByCountry = new BoundedCache<string, readonly Locality[]>(256);

/** The table's cities in one country. Most schemas need only those of one, so each country is read on first use. */
export function citiesIn(code: string): readonly Locality[] {
  return citiesByCountry.get(code, () => {
    const country = countryWith(code);
    if (!country) return [];
    return (CITY_TABLE[code]?.split('\n') ?? []).map((row) => {
      const [city = '', suburb = '', state = '', stateCode = '', postcode = '', north, east, zone] = row.split('|');
      const position = { latitude: Number(north), longitude: Number(east), timeZone: zone ?? country.timeZone };
      return { ...country, city, suburb, state, stateCode, postcode, ...position };
    });
  });
}

export const cities = once((): readonly Locality[] => Object.keys(CITY_TABLE).flatMap(citiesIn));

const COUNTRY_ALIASES =
  'US:United States of America|US:America|GB:UK|GB:Great Britain|GB:England|TR:Turkey|CZ:Czech Republic';

const codesByAlias = once(() => {
  const aliases = [
    ...COUNTRY_ALIASES.split('|').map((alias) => alias.split(':')),
    ...homes().map((row) => row.slice(1)),
  ];
  return new Map(aliases.flatMap((alias) => (alias[1] ? [[alias[1].toLowerCase(), alias[0]?.toLowerCase()]] : [])));
});

/** The rows of each country in lower case, first of those with cities. A search reads only those that have the name. */
const searchTexts = once(() =>
  [...new Set([...Object.keys(CITY_TABLE), ...countryRows().keys()])].map((code) => ({
    code,
    text: `${countryRows().get(code)}${CITY_TABLE[code] ?? ''}`.toLowerCase(),
  })),
);

const wholeCountries = new BoundedCache<string, Locality>(256);

/** A country's cities, or else one locality for all of it. */
function placesIn(code: string): readonly Locality[] {
  return code in CITY_TABLE ? citiesIn(code) : [wholeCountries.get(code, () => countryWith(code) as Locality)];
}

/** Makes a cached search by the names that `namesOf` gives a place. It takes a name in lower case. */
function searchBy(namesOf: (place: Locality) => string[]): (name: string) => readonly Locality[] {
  const found = new BoundedCache<string, readonly Locality[]>(2048);
  const search = (name: string): readonly Locality[] => {
    // A time zone spells its city with underscores, so only the first word is sure to be in the text.
    const [word = ''] = name.split(' ', 1);
    return searchTexts()
      .filter(({ text }) => text.includes(word))
      .flatMap(({ code }) => placesIn(code))
      .filter((place) => namesOf(place).some((spelling) => spelling.toLowerCase() === name));
  };
  return (name) => found.get(name, search);
}

const inCountry = searchBy(({ country, countryCode, countryCode3 }) => [country, countryCode, countryCode3]);
const SEARCHES = {
  city: searchBy(({ city }) => [city]),
  state: searchBy(({ countryCode, state, stateCode }) => (countryCode in CITY_TABLE ? [state, stateCode] : [])),
  country: (name: string) => inCountry(codesByAlias().get(name) ?? name),
};

const byPostcodeStart = new BoundedCache<string, readonly Locality[]>(2048);

function citiesStarting(start: string): readonly Locality[] {
  return cities().filter(({ postcode }) => postcode.startsWith(start));
}

/** The places that a city, postcode, state or country may stand for, by name or code. */
export function placesWith(part: AddressPart, text: string): readonly Locality[] {
  if (part !== 'postcode') return SEARCHES[part](text.toLowerCase());
  const starting = byPostcodeStart.get(text.slice(0, 3), citiesStarting);
  return starting.filter(({ postcode }) => postcode.length === text.length);
}

const homes = once(() => HOME_TABLE.split(' ').map((row) => row.split(':')));

/** The country of a locale, named in the locale's language: `Deutschland` for `de`. */
export function homeOf(locales: readonly LocaleDefinition[]): Locality {
  const { language, country } = locales.find(({ metadata }) => metadata?.language)?.metadata ?? {};
  const [, code = country, name] = homes().find((row) => row[0] === language && row[1] === (country ?? row[1])) ?? [];
  const place = countryWith(code ?? 'US') ?? (countryWith('US') as Locality);
  const { postcode } = citiesIn(place.countryCode)[0] ?? place;
  return { ...place, postcode, country: name ?? place.country };
}

export function isEnglish(locales: readonly LocaleDefinition[]): boolean {
  return locales[0] === undefined || locales[0].metadata?.language === 'en';
}

const STREETS = wordList(
  'Main|Oak|Maple|Cedar|Park|Lake|Hill|Church|Mill|Station|Victoria|Highland|Willow|Elm|Chestnut|Bridge|Market|River|' +
    'Spring|Franklin|Union|Orchard|Meadow|Forest|King|Queen|Garden|Prospect|Walnut|Sunset|Fairview|Laurel|Grove|Ridge',
);
const STREET_TYPES = wordList('Street|Street|Avenue|Road|Road|Drive|Lane|Way|Place|Terrace');

export function streetIn(place: Locality, random: Random, isNumbered: boolean): string {
  const foreign = STREET_TABLE[place.countryCode];
  const street = foreign
    ? random.pick(foreign.split('|'))
    : `# ${random.pick(STREETS())} ${random.pick(STREET_TYPES())}`;
  if (!isNumbered) return street.replace(/,? ?#(-\d)? ?/, '');
  return street.replace('#', String(random.between(1, place.countryCode === 'US' ? 4999 : 149)));
}
