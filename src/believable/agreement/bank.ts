import { homeOf } from '../data/places.js';
import { fillMask } from '../data/word-list.js';
import type { Draw, FieldContext } from '../field-context.js';
import { countryOf } from './country.js';
import type { SiblingReader } from './relatives.js';

const USUAL_COUNTRIES = ['DE', 'FR', 'GB', 'NL', 'ES', 'IT'];
const WITH_IBAN = RegExp(
  'AD|AE|AL|AT|AZ|BA|BE|BG|BH|BR|CH|CR|CY|CZ|DE|DK|DO|EE|ES|FI|FO|FR|GB|GE|GI|GL|GR|GT|HR|HU|IE|IL|IR|IS|IT|JO|KW|KZ|' +
    'LB|LI|LT|LU|LV|MC|MD|ME|MK|MR|MT|MU|NL|NO|PK|PL|PS|PT|QA|RO|RS|SA|SE|SI|SK|SM|TL|TN|TR|VG',
);

function countryCodeOf(context: FieldContext): SiblingReader<string> {
  const { locales } = context.tools.settings;
  const [country, home] = [countryOf(context), locales.length > 0 ? homeOf(locales) : undefined];
  return (around) => (country?.(around) ?? home)?.countryCode;
}

/** Draws an IBAN of the record's country, or a European one if that country has none. */
export function ibans(context: FieldContext): Draw<string>[] {
  const [codeOf, bic] = [countryCodeOf(context), context.givenText('bic')];
  const local: Draw<string> = (random, around) => {
    const code = bic(around)?.slice(4, 6) ?? codeOf(around) ?? '';
    const countryCode = WITH_IBAN.test(code) ? code : random.pick(USUAL_COUNTRIES);
    return context.tools.faker(random).finance.iban({ countryCode });
  };
  return [local, context.viaFaker((faker) => faker.finance.iban())];
}

/** Draws a BIC in the country of the IBAN beside it, or else in the record's. */
export function bics(context: FieldContext): Draw<string>[] {
  const [codeOf, iban] = [countryCodeOf(context), context.siblingText('iban')];
  return ['', 'XXX'].map((branch) => (random, around) => {
    const code = /^[A-Z]{2}/.exec(iban(around) ?? '')?.[0] ?? codeOf(around) ?? random.pick(USUAL_COUNTRIES);
    return fillMask(random, `????${code}??${branch}`);
  });
}
