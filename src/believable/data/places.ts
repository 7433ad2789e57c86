import type { LocaleDefinition } from '@faker-js/faker';
import { once } from '../../values/memoize.js';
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

/** One locality for each country, by country code. Its city is the one that names the country's time zone. */
const world = once((): ReadonlyMap<string, Locality> => {
  const places = COUNTRY_TABLE.split('\n').map((row): Locality => {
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
  });
  return new Map(places.map((place) => [place.countryCode, place]));
});

export const cities = once((): readonly Locality[] =>
  Object.entries(CITY_TABLE).flatMap(([code, rows]) => {
    const country = world().get(code) as Locality;
    return rows.split('\n').map((row) => {
      const [city = '', suburb = '', state = '', stateCode = '', postcode = '', north, east, zone] = row.split('|');
      const position = { latitude: Number(north), longitude: Number(east), timeZone: zone ?? country.timeZone };
      return { ...country, city, suburb, state, stateCode, postcode, ...position };
    });
  }),
);

const COUNTRY_ALIASES =
  'US:United States of America|US:America|GB:UK|GB:Great Britain|GB:England|TR:Turkey|CZ:Czech Republic';

const index = once(() => {
  const found = {
    city: new Map<string, Locality[]>(),
    state: new Map<string, Locality[]>(),
    country: new Map<string, Locality[]>(),
  };
  const file = (under: Map<string, Locality[]>, place: Locality, ...names: string[]): void => {
    for (const name of new Set(names.map((spelling) => spelling.toLowerCase()))) {
      under.set(name, [...(under.get(name) ?? []), place]);
    }
  };
  const others = [...world().values()].filter(({ countryCode }) => !(countryCode in CITY_TABLE));
  for (const place of [...cities(), ...others]) {
    file(found.city, place, place.city);
    file(found.country, place, place.country, place.countryCode, place.countryCode3);
  }
  for (const place of cities()) file(found.state, place, place.state, place.stateCode);
  const aliases = [
    ...COUNTRY_ALIASES.split('|').map((alias) => alias.split(':')),
    ...homes().map((row) => row.slice(1)),
  ];
  for (const [code = '', name] of aliases) {
    if (name) found.country.set(name.toLowerCase(), found.country.get(code.toLowerCase()) ?? []);
  }
  return found;
});

/** The places that a city, postcode, state or country may stand for, by name or code. */
export function placesWith(part: AddressPart, text: string): readonly Locality[] {
  if (part !== 'postcode') return index()[part].get(text.toLowerCase()) ?? [];
  return cities().filter(({ postcode }) => postcode.length === text.length && postcode.startsWith(text.slice(0, 3)));
}

const homes = once(() => HOME_TABLE.split(' ').map((row) => row.split(':')));

/** The country of a locale, named in the locale's language: `Deutschland` for `de`. */
export function homeOf(locales: readonly LocaleDefinition[]): Locality {
  const { language, country } = locales.find(({ metadata }) => metadata?.language)?.metadata ?? {};
  const [, code = country, name] = homes().find((row) => row[0] === language && row[1] === (country ?? row[1])) ?? [];
  const place = world().get(code ?? 'US') ?? (world().get('US') as Locality);
  const { postcode } = cities().find(({ countryCode }) => countryCode === place.countryCode) ?? place;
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
