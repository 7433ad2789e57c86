import type { Random } from '../../generators/random.js';
import { phoneMasks } from '../data/country-formats.js';
import { homeOf, isEnglish } from '../data/places.js';
import { fillMask, wordList } from '../data/word-list.js';
import type { Draw, FieldContext } from '../field-context.js';
import { countryOf } from './country.js';

const AREA_CODES = wordList('202|206|212|213|303|305|312|404|415|503|512|602|615|617|702|713|801|919');
/** Masks of the phone numbers that each country reserves for fiction, best first. `A` stands for an area code. */
const FICTIONAL_PHONES: Readonly<Record<string, string>> = {
  US: '+1 A-555-01##|+1A55501##|A-555-01##|(A) 555-01##|A55501##|+1-A-555-01##|1A55501##|555-01##',
  GB: '+44 20 7946 0###|+442079460###|020 7946 0###|02079460###|+447700900###|07700 900###|07700900###',
  AU: '+61 2 5550 ####|+6125550####|(02) 5550 ####|025550####',
};

function masksOf(countryCode: string): string[] {
  const mobile = phoneMasks().get(countryCode);
  return FICTIONAL_PHONES[countryCode]?.split('|') ?? (mobile ? [`+${mobile}`, mobile] : []);
}

function filled(random: Random, mask: string): string {
  return fillMask(random, mask.replace('A', random.pick(AREA_CODES())));
}

/** The spellings of a number in the locale's country. */
function homePhones(context: FieldContext): Draw<string>[] {
  const { locales } = context.tools.settings;
  const home = locales.length > 0 ? homeOf(locales).countryCode : 'US';
  const drawsOf = (code: string): Draw<string>[] => masksOf(code).map((mask) => (random) => filled(random, mask));
  if (isEnglish(locales))
    return drawsOf(home in FICTIONAL_PHONES || home === 'CA' ? home : 'US').concat(home === 'CA' ? drawsOf('US') : []);
  const styles = ['international', 'national', 'human'] as const;
  const fakers = styles.map((style) => context.viaFaker((faker) => faker.phone.number({ style })));
  return [...drawsOf(home).slice(0, 1), ...fakers, ...drawsOf('US')];
}

/** Draws a number of the record's country if the field can hold one, and otherwise of the locale's. */
export function phones(context: FieldContext): Draw<string>[] {
  const [country, spellings] = [countryOf(context), homePhones(context)];
  if (!country) return spellings;
  return spellings.map((draw) => (random, around) => {
    for (const mask of masksOf(country(around)?.countryCode ?? '')) {
      const number = filled(random, mask);
      if (context.field.fits(number)) return number;
    }
    return draw(random, around);
  });
}

export function phoneDigits(random: Random): number {
  return Number(filled(random, 'A55501##'));
}
