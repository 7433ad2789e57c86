import type { Faker } from '@faker-js/faker';

/** The parts of faker that make data. The rest seed it, hold its word lists or evaluate templates. */
const MODULES =
  'airline animal book color commerce company database datatype date finance food git hacker image internet location ' +
  'lorem music number person phone science string system vehicle word';
/** The methods of `faker.helpers` that a hint may call. They only choose from, or fill in, their arguments. */
const HELPERS = 'arrayElement arrayElements weightedArrayElement rangeToNumber replaceSymbols shuffle slugify';
export const CHOOSER = /^helpers\.(arrayElement|weightedArrayElement|shuffle)/;

/** Names from faker 5 to 9 that published schemas still use. */
const RENAMED_MODULES: Readonly<Record<string, string>> = { name: 'person', address: 'location' };
const RENAMED =
  'person.findName:person.fullName person.title:person.jobTitle location.streetName:location.street ' +
  'location.cityName:location.city location.stateAbbr:location.state location.zipCodeByState:location.zipCode ' +
  'company.companyName:company.name company.bs:company.buzzPhrase company.bsAdjective:company.buzzAdjective ' +
  'company.bsBuzz:company.buzzVerb company.bsNoun:company.buzzNoun phone.phoneNumber:phone.number ' +
  'phone.phoneNumberFormat:phone.number internet.userName:internet.username internet.avatar:image.avatar ' +
  'internet.color:color.rgb commerce.color:color.human finance.account:finance.accountNumber image.imageUrl:image.url ' +
  'image.image:image.url image.urlPlaceholder:image.url random.uuid:string.uuid random.number:number.int ' +
  'random.float:number.float random.boolean:datatype.boolean random.word:word.sample random.words:word.words ' +
  'random.alpha:string.alpha random.alphaNumeric:string.alphanumeric random.numeric:string.numeric ' +
  'random.hexaDecimal:string.hexadecimal random.image:image.url random.arrayElement:helpers.arrayElement ' +
  'random.arrayElements:helpers.arrayElements helpers.randomize:helpers.arrayElement datatype.uuid:string.uuid ' +
  'datatype.number:number.int datatype.float:number.float datatype.bigInt:number.bigInt datatype.string:string.sample ' +
  'datatype.datetime:date.anytime datatype.hexadecimal:string.hexadecimal time.recent:date.recent';
/** For generators whose arguments were positional in older faker versions, the option name of each position. */
const POSITIONAL =
  'finance.amount:min,max,dec,symbol commerce.price:min,max,dec,symbol date.past:years,refDate ' +
  'date.future:years,refDate date.recent:days,refDate date.soon:days,refDate date.between:from,to ' +
  'internet.email:firstName,lastName,provider internet.username:firstName,lastName internet.password:length,memorable';

export interface FakerCall {
  /** The generator's name in the current faker, such as `person.firstName`. */
  readonly name: string;
  readonly args: readonly unknown[];
}

export function generatorNames(faker: Faker): string[] {
  const parts = faker as unknown as Readonly<Record<string, Readonly<Record<string, unknown>>>>;
  const own = MODULES.split(' ').flatMap((module) =>
    Object.entries(parts[module] ?? {}).flatMap(([method, value]) =>
      typeof value === 'function' && method !== 'constructor' ? `${module}.${method}` : [],
    ),
  );
  return [...own, ...HELPERS.split(' ').map((method) => `helpers.${method}`)];
}

/** Translates a call written for an older faker to the current name and arguments. */
export function modernised(written: string, args: readonly unknown[]): FakerCall {
  const moved = written
    .replace(/^faker\./, '')
    .replace(/^(name|address)(?=\.)/, (module) => RENAMED_MODULES[module] ?? module);
  const name = entryOf(RENAMED, moved) ?? moved;
  if (moved === 'location.stateAbbr') return { name, args: [{ abbreviated: true }] };
  if (name === 'number.int' && moved !== name && args.length === 0) return { name, args: [99_999] };
  if (CHOOSER.test(name) && !Array.isArray(args[0])) return { name, args: [args] };
  const keys = entryOf(POSITIONAL, name)?.split(',');
  if (!keys || args.length === 0 || typeof args[0] === 'object') return { name, args };
  return { name, args: [Object.fromEntries(keys.slice(0, args.length).map((key, at) => [key, args[at]]))] };
}

/** Whether the name is a generator that faker has removed without a replacement. */
export function isRetired(written: string): boolean {
  return /^(random\.(locale|objectElement)|datatype\.(json|array)|image\.(abstract|animals|business|cats|city|food|nightlife|fashion|people|nature|sports|technics|transport|avatarLegacy)|finance\.(mask|maskedNumber)|company\.(suffixes|companySuffix)|address\.(street|city)(Prefix|Suffix)|phone\.phoneFormats|helpers\.(createCard|userCard|contextualCard|createTransaction|replaceSymbolWithNumber))$/.test(
    written,
  );
}

export function callFaker(faker: Faker, { name, args }: FakerCall): unknown {
  const [module = '', method = ''] = name.split('.');
  const parts = faker as unknown as Record<string, Record<string, (...args: readonly unknown[]) => unknown>>;
  return parts[module]?.[method]?.(...args);
}

function entryOf(table: string, name: string): string | undefined {
  return table
    .split(' ')
    .find((entry) => entry.startsWith(`${name}:`))
    ?.slice(name.length + 1);
}
