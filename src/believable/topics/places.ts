import type { Faker } from '@faker-js/faker';
import { keyOf, type Random } from '../../generators/random.js';
import { homeOf, streetIn, type Place } from '../data/places.js';
import { fillMask } from '../data/word-list.js';
import { oneOf } from '../simple-generators.js';
import type { Draw, Generator, Generators, FieldContext } from '../field-context.js';
import { whereaboutsOf } from '../agreement/address.js';

/** A part of a place, and how faker makes it in a locale with places of its own. */
type Part = readonly [ofPlace: (place: Place, random: Random) => string | undefined, atHome?: (faker: Faker) => string];

function parts(site: FieldContext, ...spellings: Part[]): Draw<string>[] {
  const { home, locate } = whereaboutsOf(site);
  return spellings.map(([ofPlace, atHome]) => {
    const local = atHome && site.viaFaker(atHome);
    return (random, around) => {
      const place = locate(random, around);
      return (place === home ? local?.(random) : undefined) ?? ofPlace(place, random);
    };
  });
}

function placePart(...spellings: Part[]): Generator {
  return { agreesInEnum: true, text: (site) => parts(site, ...spellings) };
}

const STATE: Part = [({ state }) => state, (faker) => faker.location.state()];
const STATE_CODE: Part = [({ stateCode }) => stateCode, (faker) => faker.location.state({ abbreviated: true })];
const POSTCODE: Part = [({ postcode }, random) => fillMask(random, postcode), (faker) => faker.location.zipCode()];
const COUNTRY: Part = [({ country }) => country];
const CODE_2: Part = [({ countryCode }) => countryCode];
const CODE_3: Part = [({ countryCode3 }) => countryCode3];
const BRITISH: Part = [({ countryCode }) => (countryCode === 'GB' ? 'UK' : undefined)];

const CURRENCIES = ['USD', 'USD', 'USD', 'EUR', 'EUR', 'GBP', 'CAD', 'AUD'];

/** Within a few kilometres of the city's centre. */
function degrees(site: FieldContext, axis: 'latitude' | 'longitude'): Draw<number> {
  const { locate } = whereaboutsOf(site);
  const { min, max, integer } = site.numberRules;
  const elsewhere = site.numbers(-60, 60, 5);
  return (random, around) => {
    const scaled = Math.round(locate(random, around)[axis] * 1e5) + random.between(-1500, 1500);
    const value = integer ? Math.round(scaled / 1e5) : scaled / 1e5;
    return value >= min && value <= max ? value : elsewhere(random);
  };
}

function fullAddress(place: Place, random: Random): string {
  const postcode = fillMask(random, place.postcode);
  const hasStates = /^(US|CA|AU)$/.test(place.countryCode);
  const town = hasStates ? `${place.city}, ${place.stateCode} ${postcode}` : `${place.city} ${postcode}`;
  return `${streetIn(place, random, true)}, ${town}`;
}

const STREET: Part = [(place, random) => streetIn(place, random, true), (faker) => faker.location.streetAddress()];

export const PLACE_GENERATORS = {
  address: placePart(
    [fullAddress, ({ location }) => `${location.streetAddress()}, ${location.zipCode()} ${location.city()}`],
    STREET,
  ),
  street: {
    isWords: true,
    text(site) {
      const isBare = site.says('name') || site.relatives('houseNumber').length > 0;
      return parts(
        site,
        isBare ? [(place, random) => streetIn(place, random, false), (faker) => faker.location.street()] : STREET,
      );
    },
  },
  addressLine2: {
    text: (site) =>
      parts(site, [
        (_, random) => `${random.pick(['Apt.', 'Suite', 'Unit'])} ${random.between(1, 48)}`,
        (faker) => faker.location.secondaryAddress(),
      ]),
  },
  houseNumber: { number: (site) => site.numbers(1, 250) },
  suburb: { ...placePart([({ suburb }) => suburb, (faker) => faker.location.city()]), isWords: true },
  city: { ...placePart([({ city }) => city, (faker) => faker.location.city()]), isWords: true },
  state: placePart(STATE, STATE_CODE),
  stateCode: placePart(STATE_CODE, STATE),
  postcode: {
    text: (site) => parts(site, POSTCODE, [({ postcode }, random) => fillMask(random, `${postcode}-####`)]),
    number(site) {
      const [draw] = parts(site, POSTCODE);
      return (random, around) => Number(draw?.(random, around)) || undefined;
    },
  },
  country: placePart(COUNTRY, CODE_2, CODE_3, BRITISH),
  countryCode: {
    agreesInEnum: true,
    text: (site) => (site.says('3') ? parts(site, CODE_3) : parts(site, CODE_2, CODE_3, BRITISH)),
  },
  latitude: { number: (site) => degrees(site, 'latitude') },
  longitude: { number: (site) => degrees(site, 'longitude') },
  coordinates: {
    text: (site) => parts(site, [({ latitude, longitude }) => `${latitude},${longitude}`]),
    number(site) {
      // GeoJSON puts the longitude first. In a plain list, each number must do for either.
      const axis = { 0: 'longitude', 1: 'latitude' }[String(site.field.path.at(-1))];
      if (axis !== 'longitude' && axis !== 'latitude') return site.numbers(-60, 60, 5);
      const draw = degrees(site, axis);
      const key = keyOf('coordinates');
      return (_, around) => draw(around.ownerRandom.at(key), around);
    },
  },
  timeZone: placePart([({ timeZone }) => timeZone]),
  currency: {
    agreesInEnum: true,
    text(site) {
      const isPlaced = site.relatives('country').length + site.relatives('countryCode').length > 0;
      const [local] = isPlaced ? parts(site, [({ currency }) => currency]) : [];
      const { locales } = site.tools.settings;
      const usual = locales.length > 0 ? [homeOf(locales).currency ?? 'USD'] : CURRENCIES;
      // Every amount in one item is in one currency, so the choice goes by the item and not by the field.
      const key = keyOf('currency');
      const isOwn = site.field.isElement || site.meaning.group !== '';
      return (random, around) =>
        local?.(random, around) ?? (isOwn ? random : around.streamRandom.at(key).at(around.sequence)).pick(usual);
    },
  },
  locale: {
    text(site) {
      const own = site.tools.settings.locales[0]?.metadata?.code?.split('_').slice(0, 2).join('-');
      const tags = own ? [own] : ['en-US', 'en-US', 'en-GB', 'de-DE', 'fr-FR', 'es-ES', 'pt-BR', 'ja-JP'];
      const spellings = [
        (tag: string) => tag,
        (tag: string) => tag.replace('-', '_'),
        (tag: string) => tag.slice(0, 2),
      ];
      return spellings.map((spell) => (random) => spell(random.pick(tags)));
    },
  },
  language: {
    text(site) {
      const { text } = site.says('name') || site.owner.noun === 'language' ? LANGUAGE_NAMES : LANGUAGE_CODES;
      return (site.says('code') ? LANGUAGE_CODES.text : text)?.(site);
    },
  },
} satisfies Generators;

const LANGUAGE_NAMES = oneOf('English|Spanish|German|French|Portuguese|Japanese|Italian|Dutch');
const LANGUAGE_CODES = oneOf('en|es|de|fr|pt|ja|it|nl');
