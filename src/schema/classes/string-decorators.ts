import { getField } from '../../values/records.js';
import { ANY_STRING, literals, shapeOf } from '../tree/nodes.js';
import type { Node, StringRules } from '../tree/tree.js';

/** Describes the values for a decorator, from its arguments and its own test of one value. */
export type DecoratorReader = (args: readonly unknown[], test: (value: unknown) => boolean) => Node;

export const text = (rules: Partial<StringRules> = {}): Node =>
  shapeOf('string', { string: { ...ANY_STRING, ...rules } });

const length = (min: unknown, max?: unknown): Node =>
  text({ length: { min: Number(min ?? 0), max: Number(max ?? Infinity) } });

const format =
  (name: string | ((first: unknown) => string)): DecoratorReader =>
  ([first], test) =>
    text({ formats: [{ name: typeof name === 'string' ? name : name(first), test }] });

const pattern =
  (...patterns: RegExp[]): DecoratorReader =>
  () =>
    text({ patterns });

/** Takes those of the samples that the decorator accepts under its options, such as a locale. */
const samples =
  (list: string): DecoratorReader =>
  (_, test) => {
    const accepted = list.split('|').filter(test);
    return accepted.length > 0 ? literals(accepted) : text();
  };

/** Takes the first pattern whose sample the decorator accepts under its options. */
const layouts =
  (...options: (readonly [string, RegExp])[]): DecoratorReader =>
  (_, test) =>
    text({
      patterns: options
        .filter(([sample]) => test(sample))
        .slice(0, 1)
        .map(([, layout]) => layout),
    });

const PHONES = layouts(
  ['+12025550142', /^\+1(202|212|312|415|617)55501\d\d$/],
  ['+447400123456', /^\+447400\d{6}$/],
  ['+4915123456789', /^\+49151\d{8}$/],
  ['+33612345678', /^\+33612\d{6}$/],
  ['+34612345678', /^\+34612\d{6}$/],
  ['+393123456789', /^\+39312\d{7}$/],
  ['+31612345678', /^\+31612\d{6}$/],
  ['+48512345678', /^\+48512\d{6}$/],
  ['+919812345678', /^\+9198\d{8}$/],
  ['+5511961234567', /^\+551196\d{7}$/],
  ['+61412345678', /^\+61412\d{6}$/],
  ['+819012345678', /^\+81901\d{7}$/],
  ['+821020123456', /^\+821020\d{6}$/],
  ['+8613123456789', /^\+86131\d{8}$/],
  ['+79123456789', /^\+7912\d{7}$/],
  ['+15062345678', /^\+1506234\d{4}$/],
);

const HASH_LENGTHS = [32, 40, 64, 96, 128, 8, 48];

/** Matches any of a list of names, each given as text or as a pattern. */
function anyName(names: unknown): RegExp | undefined {
  if (!Array.isArray(names) || names.length === 0) return undefined;
  const sources = names.map((name) =>
    name instanceof RegExp ? name.source : `^${String(name).replace(/[.+]/g, '\\$&')}$`,
  );
  return new RegExp(sources.join('|'));
}

function strongPassword([options]: readonly unknown[]): Node {
  const least = (name: string, fallback = 1): number => Number(getField(options, name) ?? fallback);
  const [upper, digits, symbols] = [least('minUppercase'), least('minNumbers'), least('minSymbols')];
  const lower = Math.max(least('minLowercase'), least('minLength', 8) - upper - digits - symbols);
  return text({ patterns: [new RegExp(`^[A-Z]{${upper}}[a-z]{${lower},}\\d{${digits},}[!#$%@]{${symbols}}$`)] });
}

/** The readers of the decorators for strings, by their name in lower case. */
export const STRING_DECORATORS: Readonly<Record<string, DecoratorReader>> = {
  isstring: () => text(),
  minlength: ([min]) => length(min),
  maxlength: ([max]) => length(0, max),
  islength: ([min, max]) => length(min, max),
  isbytelength: ([min, max]) => length(min, max),
  contains: ([part]) => text({ infixes: [String(part)] }),
  notcontains: () => text(),
  matches: ([source, modifiers]) => {
    const { flags } = new RegExp(source as RegExp, typeof source === 'string' ? (modifiers as string) : undefined);
    return text({ patterns: [new RegExp(source as RegExp, flags.replace('g', ''))] });
  },
  isemail: format('email'),
  isurl: ([given], test) => {
    const options = {
      protocol: anyName(getField(given, 'protocols')),
      hostname: anyName(getField(given, 'host_whitelist')),
    };
    return text({ formats: [{ name: 'uri', test, options }] });
  },
  isfqdn: format('hostname'),
  isuuid: ([versions], test) => {
    const version = Number([versions].flat()[0]);
    return text({ formats: [{ name: 'uuid', test, options: version ? { version } : {} }] });
  },
  isip: format((version) => (String(version) === '6' ? 'ipv6' : 'ipv4')),
  ismacaddress: format('mac'),
  isdatestring: format('date-time'),
  isiso8601: format('date-time'),
  isrfc3339: format('date-time'),
  iscreditcard: format('credit_card'),
  isiban: format('iban'),
  isjwt: format('jwt'),
  isbase64: format((options) => (getField(options, 'urlSafe') ? 'base64url' : 'base64')),
  issemver: format('semver'),
  ishexcolor: format('color'),
  isiso4217currencycode: format('currency_code'),
  isnumberstring: format('integer'),
  isstrongpassword: strongPassword,
  isphonenumber: PHONES,
  ismobilephone: PHONES,
  isalpha: pattern(/^[A-Za-z]+$/),
  isalphanumeric: pattern(/^[A-Za-z0-9]+$/),
  isascii: pattern(/^[\t-~]+$/),
  islowercase: pattern(/^[^A-Z]*$/),
  isuppercase: pattern(/^[^a-z]*$/),
  ishexadecimal: pattern(/^[0-9a-fA-F]+$/),
  isoctal: pattern(/^[0-7]+$/),
  ismongoid: pattern(/^[0-9a-f]{24}$/),
  isbase32: pattern(/^([A-Z2-7]{8})+$/),
  isbase58: pattern(/^[A-HJ-NP-Za-km-z1-9]+$/),
  isport: pattern(/^[1-9]\d{3}$/),
  ismilitarytime: pattern(/^([01]\d|2[0-3]):[0-5]\d$/),
  isethereumaddress: pattern(/^0x[0-9a-f]{40}$/),
  isbtcaddress: pattern(/^1[A-HJ-NP-Za-km-z1-9]{33}$/),
  isfirebasepushid: pattern(/^[\w-]{20}$/),
  islatlong: pattern(/^-?[1-8]\d\.\d{4},-?[1-9]\d\.\d{4}$/),
  isrgbcolor: pattern(/^rgb\(1\d\d,1\d\d,1\d\d\)$/),
  ishsl: pattern(/^hsl\([12]\d\d,[1-9]\d%,[1-9]\d%\)$/),
  isisrc: pattern(/^US[A-Z]{3}\d{7}$/),
  ismagneturi: pattern(/^magnet:\?xt=urn:btih:[0-9a-f]{40}$/),
  isbic: pattern(/^[A-Z]{4}(DE|FR|GB|US)[A-Z]{2}$/),
  iscurrency: layouts(['12.50', /^[1-9]\d{0,2}\.\d\d$/], ['$12.50', /^\$[1-9]\d{0,2}\.\d\d$/]),
  isdecimal: layouts(
    ...[2, 1, 3, 4, 6, 8].map(
      (places) => [(1).toFixed(places), new RegExp(`^[1-9]\\d{0,2}\\.\\d{${places}}$`)] as const,
    ),
  ),
  ishash: layouts(...HASH_LENGTHS.map((size) => ['a'.repeat(size), new RegExp(`^[0-9a-f]{${size}}$`)] as const)),
  ispostalcode: layouts(
    ['10115', /^[1-4][1-9]\d{3}$/],
    ['2000', /^[1-9]\d{3}$/],
    ['110001', /^1[1-9]\d{4}$/],
    ['N1 9GU', /^[ENW][1-9] [1-9][ABD-H]{2}$/],
    ['K1A 0B1', /^[KLM]\d[ABC] \d[ABC]\d$/],
    ['1012 AB', /^[1-9]\d{3} [A-H]{2}$/],
    ['100-0001', /^\d{3}-\d{4}$/],
    ['01310-100', /^\d{5}-\d{3}$/],
    ['00-950', /^\d\d-\d{3}$/],
    ['1000-001', /^\d{4}-\d{3}$/],
  ),
  // One in ten of these has the right check digit, so the search soon finds one.
  isisbn: layouts(['9780306406157', /^978\d{10}$/], ['0306406152', /^\d{10}$/]),
  isean: pattern(/^\d{13}$/),
  isissn: pattern(/^\d{4}-\d{4}$/),
  isisin: pattern(/^US\d{10}$/),
  isjson: pattern(/^\{"(id|count|page)":[1-9]\d{0,2}\}$/),
  isbooleanstring: samples('true|false|1|0'),
  isdatauri: samples('data:text/plain;base64,aGVsbG8='),
  ismimetype: samples('application/json|application/pdf|image/png|image/jpeg|text/plain|text/csv'),
  islocale: samples('en-US|en-GB|de-DE|fr-FR|es-ES|pt-BR|ja-JP'),
  isiso6391: samples('en|de|fr|es|pt|ja|it|nl'),
  isiso31661alpha2: samples('US|GB|DE|FR|ES|BR|JP|IN|CA|AU'),
  isiso31661alpha3: samples('USA|GBR|DEU|FRA|ESP|BRA|JPN|IND|CAN|AUS'),
  isiso31661numeric: samples('840|826|276|250|724|076|392|356|124|036'),
  istimezone: samples('UTC|Europe/London|Europe/Berlin|America/New_York|America/Chicago|Asia/Tokyo'),
  ismultibyte: samples('café|東京'),
  isfullwidth: samples('東京'),
  ishalfwidth: () => text(),
  isvariablewidth: samples('東京 2'),
  issurrogatepair: samples('Hello 👋'),
  ispassportnumber: layouts(['123456789', /^\d{9}$/], ['AB1234567', /^[A-H]{2}\d{7}$/], ['A12345678', /^A\d{8}$/]),
};
