import type { Faker } from '@faker-js/faker';
import { keyOf, type Random } from '../../generators/random.js';
import { homeOf, streetIn, type Locality } from '../data/places.js';
import { fillMask } from '../data/word-list.js';
import { oneOf } from '../simple-generators.js';
import type { Draw, FieldContext } from '../field-context.js';
import { addressContextOf } from '../agreement/address.js';
import { countryOf, outerCurrencyOf } from '../agreement/country.js';
import type { Surroundings } from '../../plan/options/rule.js';
import { defineTopic, type Generator } from '../topic.js';

/**
 * One way to write a part of an address: from the built-in table, or with faker in the locale's own country. Faker's
 * places do not agree with each other, so beside other parts it serves only a part that `suitsAnyPlace`.
 */
type PlaceSpelling = readonly [
  ofPlace: (place: Locality, random: Random) => string | undefined,
  viaFaker?: (faker: Faker, home: Locality) => string | undefined,
  suitsAnyPlace?: boolean,
];

function parts(context: FieldContext, ...spellings: PlaceSpelling[]): Draw<string>[] {
  const { home, isAlone, locate } = addressContextOf(context);
  return spellings.map(([ofPlace, viaFaker, suitsAnyPlace]) => {
    const local = viaFaker && home && (isAlone || suitsAnyPlace) && context.viaFaker((faker) => viaFaker(faker, home));
    return (random, around) => {
      const place = locate(random, around);
      return (local && place.countryCode === home.countryCode ? local(random) : undefined) ?? ofPlace(place, random);
    };
  });
}

function placePart(...spellings: PlaceSpelling[]): Generator {
  return { agreesInEnum: true, text: (context) => parts(context, ...spellings) };
}

const STATE: PlaceSpelling = [({ state }) => state, (faker) => faker.location.state()];
const STATE_CODE: PlaceSpelling = [
  ({ stateCode }) => stateCode,
  (faker) => faker.location.state({ abbreviated: true }),
];
const POSTCODE: PlaceSpelling = [({ postcode }, random) => fillMask(random, postcode), localPostcode];
const COUNTRY: PlaceSpelling = [({ country }) => country, (_, { country }) => country, true];
const CODE_2: PlaceSpelling = [({ countryCode }) => countryCode];
const CODE_3: PlaceSpelling = [({ countryCode3 }) => countryCode3];
const BRITISH: PlaceSpelling = [({ countryCode }) => (countryCode === 'GB' ? 'UK' : undefined)];

const LANGUAGE_NAMES = oneOf('English|Spanish|German|French|Portuguese|Japanese|Italian|Dutch');
const LANGUAGE_CODES = oneOf('en|es|de|fr|pt|ja|it|nl');
const CURRENCIES = ['USD', 'USD', 'USD', 'EUR', 'EUR', 'GBP', 'CAD', 'AUD'];

/** Draws a latitude or longitude within a few kilometres of the city's centre. */
function degrees(context: FieldContext, axis: 'latitude' | 'longitude'): Draw<number> {
  const { locate } = addressContextOf(context);
  const { min, max, integer } = context.numberRules;
  const elsewhere = context.numbers(-60, 60, 5);
  return (random, around) => {
    const scaled = Math.round(locate(random, around)[axis] * 1e5) + random.between(-1500, 1500);
    const value = integer ? Math.round(scaled / 1e5) : scaled / 1e5;
    return value >= min && value <= max ? value : elsewhere(random);
  };
}

/** Faker's postcodes for these countries often do not exist, so the table's are used. */
const LOOSE_POSTCODES = /BD|CA|CN|ES|FR|GB|HR|IE|IN|IR|KR|LV|NP|SE|SK|ZA/;

function localPostcode({ location }: Faker, { countryCode }: Locality): string | undefined {
  return LOOSE_POSTCODES.test(countryCode) ? undefined : location.zipCode();
}

function townOf({ city, stateCode, countryCode, postcode: mask }: Locality, random: Random): string {
  const postcode = fillMask(random, mask);
  if (/^(US|CA|AU)$/.test(countryCode)) return `${city}, ${stateCode} ${postcode}`;
  return /^(GB|NZ|IN|JP)$/.test(countryCode) ? `${city} ${postcode}` : `${postcode} ${city}`;
}

const STREET: PlaceSpelling = [
  (place, random) => streetIn(place, random, true),
  (faker) => faker.location.streetAddress(),
  true,
];

/** Addresses, coordinates, currencies and languages. */
export const PLACES = defineTopic({
  names: {
    address: 'fulladdress formattedaddress postaladdress',
    street: 'street streetaddress streetname addressline address1 addressline1 line1 street1 addr1',
    addressLine2: 'address2 addressline2 line2 street2 addr2 apartment apt secondaryaddress extendedaddress',
    houseNumber: 'housenumber streetnumber buildingnumber houseno',
    suburb: 'suburb neighborhood neighbourhood district borough',
    city: 'city town locality hometown municipality birthplace placeofbirth',
    state: 'province county prefecture stateprovince stateorprovince',
    stateCode: 'statecode provincecode stateabbr stateabbreviation',
    postcode: 'postcode postalcode zipcode zip postal',
    country: 'country nationality countryoforigin',
    countryCode: 'countrycode countryiso countryisocode countrycode2 countrycode3 iso2 iso3 alpha2 alpha3',
    latitude: 'latitude lat',
    longitude: 'longitude lng lon',
    coordinates: 'coordinates coordinate coords coord latlng latlon',
    timeZone: 'timezone tz timezoneid',
    currency: 'currency currencycode',
    locale: 'locale culture',
    language: 'language lang languagecode',
  },
  selfNamed: ['street', 'suburb', 'city', 'state', 'country', 'timeZone', 'currency', 'language'],
  owners: {
    place: {
      nouns:
        'address location billing shipping mailing delivery residence geo place origin destination office venue ' +
        'home',
      signs: [{ strength: 40, fields: 'street line1 postcode zipcode zip postalcode latitude lat' }],
    },
  },
  generators: () => ({
    address: {
      text(context) {
        const [streets, [towns]] = [parts(context, STREET), parts(context, [townOf])];
        return [(random, around) => `${streets[0]?.(random, around)}, ${towns?.(random, around)}`, ...streets];
      },
    },
    street: {
      isWords: true,
      text(context) {
        const isBare = context.nameHas('name') || context.relatives('houseNumber').length > 0;
        return parts(
          context,
          isBare
            ? [(place, random) => streetIn(place, random, false), (faker) => faker.location.street(), true]
            : STREET,
        );
      },
    },
    addressLine2: {
      text: (context) =>
        parts(context, [
          (_, random) => `${random.pick(['Apt.', 'Suite', 'Unit'])} ${random.between(1, 48)}`,
          (faker) => faker.location.secondaryAddress(),
          true,
        ]),
    },
    houseNumber: { number: (context) => context.numbers(1, 250) },
    suburb: { ...placePart([({ suburb }) => suburb, (faker) => faker.location.city()]), isWords: true },
    city: { ...placePart([({ city }) => city, (faker) => faker.location.city()]), isWords: true },
    state: placePart(STATE, STATE_CODE),
    stateCode: placePart(STATE_CODE, STATE),
    postcode: {
      text: (context) => parts(context, POSTCODE, [({ postcode }, random) => fillMask(random, `${postcode}-####`)]),
      number(context) {
        const [draw] = parts(context, POSTCODE);
        return (random, around) => Number(draw?.(random, around)) || undefined;
      },
    },
    country: placePart(COUNTRY, CODE_2, CODE_3, BRITISH),
    countryCode: {
      agreesInEnum: true,
      text: (context) => (context.nameHas('3') ? parts(context, CODE_3) : parts(context, CODE_2, CODE_3, BRITISH)),
    },
    latitude: { number: (context) => degrees(context, 'latitude') },
    longitude: { number: (context) => degrees(context, 'longitude') },
    coordinates: {
      text: (context) => parts(context, [({ latitude, longitude }) => `${latitude},${longitude}`]),
      number(context) {
        // In a tuple the longitude comes first, as in GeoJSON. An array element could be either, so it stays within
        // ±60.
        const axis = { 0: 'longitude', 1: 'latitude' }[String(context.field.path.at(-1))];
        if (axis !== 'longitude' && axis !== 'latitude') return context.numbers(-60, 60, 5);
        const draw = degrees(context, axis);
        const key = keyOf('coordinates');
        return (_, around) => draw(around.ownerRandom.at(key), around);
      },
    },
    timeZone: placePart([({ timeZone }) => timeZone]),
    currency: {
      agreesInEnum: true,
      text(context) {
        const isPlaced = context.relatives('country').length + context.relatives('countryCode').length > 0;
        const [local] = isPlaced ? parts(context, [({ currency }) => currency]) : [];
        const [outer, country] = isPlaced ? [] : [outerCurrencyOf(context.field), countryOf(context)];
        const { locales } = context.tools.settings;
        const usual = locales.length > 0 ? [homeOf(locales).currency ?? 'USD'] : CURRENCIES;
        // The currency is drawn once for the whole item, so that its nested objects all use the same one.
        const key = keyOf('currency');
        const isOwn = context.field.isElement || context.meaning.group !== '';
        const nearby = (around: Surroundings): string | undefined => {
          const code = isOwn ? undefined : (outer?.(around) ?? country?.(around)?.currency);
          return typeof code === 'string' ? code : undefined;
        };
        return (random, around) =>
          local?.(random, around) ??
          nearby(around) ??
          (isOwn ? random : around.streamRandom.at(key).at(around.sequence)).pick(usual);
      },
    },
    locale: {
      text(context) {
        const own = context.tools.settings.locales[0]?.metadata?.code?.split('_').slice(0, 2).join('-');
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
      text(context) {
        const { text } = context.nameHas('name') || context.owner.noun === 'language' ? LANGUAGE_NAMES : LANGUAGE_CODES;
        return (context.nameHas('code') ? LANGUAGE_CODES.text : text)?.(context);
      },
    },
  }),
});
