import { keyOf, type Random } from '../../generators/random.js';
import { homeOf, isEnglish } from '../data/places.js';
import { characters, DIGITS, fillMask, wordList } from '../data/word-list.js';
import { WORDS } from '../../generators/words.js';
import type { Surroundings } from '../../plan/options/rule.js';
import { Persona } from '../agreement/person.js';
import type { Draw, Generators, FieldContext } from '../field-context.js';

export const EXAMPLE_DOMAINS = ['example.com', 'example.org', 'example.net'];

const AREA_CODES = wordList('202|206|212|213|303|305|312|404|415|503|512|602|615|617|702|713|801|919');
/** Ranges that are kept for fiction: international, bare, and national. `A` is an area code. */
const FICTIONAL_PHONES: Readonly<Record<string, string>> = {
  US: '+1 A-555-01##|+1A55501##|A-555-01##|(A) 555-01##|A55501##|+1-A-555-01##|1A55501##|555-01##',
  GB: '+44 7700 900###|+447700900###|07700 900###|07700900###',
  AU: '+61 2 5550 ####|+6125550####|(02) 5550 ####|025550####',
};

/** A number that no other value of this field has, and that does not look counted. */
function serial({ ordinal, streamRandom }: Surroundings, key: number): number {
  const inBlock = ordinal % 99;
  return ordinal - inBlock + ((inBlock * 37 + streamRandom.at(key).below(99)) % 99) + 1;
}

type Spell = (first: string, last: string, serial: number, random: Random) => string;

/** Spells a handle from the person's names in ASCII. */
function handles(site: FieldContext, spellings: readonly Spell[]): Draw<string>[] {
  const persona = new Persona(site);
  const { people } = persona;
  const key = keyOf(site.meaning.words.join());
  return spellings.map((spell) => (random, around) => {
    const first = people.handle(persona.firstName(around) ?? persona.drawFirstName(random, around));
    const last = people.handle(persona.lastName(around) ?? persona.drawLastName(random, around));
    return spell(first || random.pick(WORDS), last || random.pick(WORDS), serial(around, key), random);
  });
}

function usernames(site: FieldContext): Draw<string>[] {
  const { min, max } = site.length;
  const email = site.given('email');
  const sized = (name: string, number: number, random: Random): string => {
    const text = name.slice(0, Math.max(1, max - String(number).length)) + number;
    return text.length < min ? text + characters(random, DIGITS, min - text.length) : text;
  };
  const spellings = handles(site, [
    (first, last, number, random) => sized(`${first}_${last}`, number, random).replace(/_(?=\d)/, ''),
    (first, last, number, random) => sized(first + last, number, random),
    (first, last) => (first + last).slice(0, max),
  ]);
  const firstName = site.given('firstName');
  return spellings.map((draw) => (random, around) => {
    const local = firstName(around) === undefined ? email(around)?.split('@')[0] : undefined;
    return local && site.field.fits(local) ? local : draw(random, around);
  });
}

function emails(site: FieldContext): Draw<string>[] {
  const [username, givenUsername] = [site.leader('username'), site.given('username')];
  const [firstName, fullName] = [site.given('firstName'), site.given('fullName')];
  const domain = site.leader('domain');
  const demanded = demandedDomain(site);
  const hostOf: Draw<string> = (random, around) => demanded ?? mailHost(domain(around)) ?? random.pick(EXAMPLE_DOMAINS);
  const locals = handles(site, [
    (first, last, number) => `${first}.${last}${number}`,
    (first, _, number) => first + number,
    (first, _, number) => first.charAt(0) + number,
    (first, last) => first + last,
  ]);
  // The username stands for the names, unless they and it were set apart from each other.
  const usesUsername = !site.field.isElement && site.relatives('email').length === 0;
  const sharedLocal: Draw<string> = (_, around) => {
    const name = usesUsername ? username(around) : undefined;
    if (name === undefined || !/^\w[\w.-]*\w$/.test(name)) return undefined;
    const isApart = givenUsername(around) !== undefined && (firstName(around) ?? fullName(around)) !== undefined;
    return isApart ? undefined : name.toLowerCase();
  };
  const isShared =
    site.meaning.subject === 'company' && !site.meaning.group && site.relatives('firstName').length === 0;
  const company = site.leader('company');
  const office: Draw<string> = (random, around) => {
    const name = site.people.handle(company(around)?.split(' ')[0] ?? '') || random.pick(WORDS);
    return `${name}.office${serial(around, 0)}`;
  };
  const usual = isShared && site.relatives('company').length > 0 ? office : locals[0];
  const first: Draw<string> = (random, around) => sharedLocal(random, around) ?? usual?.(random, around);
  // A pattern may refuse the host beside it, and still take an example domain.
  const reserved: Draw<string> = (random) => random.pick(EXAMPLE_DOMAINS);
  const hosts = site.relatives('domain').length > 0 ? [hostOf, reserved] : [hostOf];
  return hosts.flatMap((host) =>
    [first, ...locals].map(
      (local): Draw<string> =>
        (random, around) =>
          `${local(random, around)}@${host(random, around)}`,
    ),
  );
}

function mailHost(domain: string | undefined): string | undefined {
  return domain !== undefined && /^[\w.-]+\.[a-z]{2,}$/i.test(domain) ? domain.replace(/^www\./, '') : undefined;
}

/** The domain in `.endsWith('@acme.com')` or in the pattern `@acme\.com$`. */
function demandedDomain({ field }: FieldContext): string | undefined {
  const { suffixes = [], infixes = [], patterns = [] } = field.shape.string ?? {};
  const endings = [
    ...suffixes,
    ...infixes,
    ...patterns.map(({ source }) => source.replace(/\\\./g, '.').replace(/\$$/, '')),
  ];
  const [suffix = ''] = suffixes;
  const named = endings.map((ending) => /@([\w-]+(?:\.[\w-]+)+)$/.exec(ending)?.[1]).find(Boolean);
  return named ?? mailHost(suffix.startsWith('.') ? `example${suffix}` : suffix);
}

function phones(site: FieldContext): Draw<string>[] {
  const { locales } = site.tools.settings;
  const masks = (locales.length > 0 && FICTIONAL_PHONES[homeOf(locales).countryCode]) || FICTIONAL_PHONES.US;
  const fictional = (masks ?? '').split('|').map(
    (mask): Draw<string> =>
      (random) =>
        fillMask(random, mask.replace('A', random.pick(AREA_CODES()))),
  );
  if (isEnglish(locales)) return fictional;
  const styles = ['international', 'national', 'human'] as const;
  return [...styles.map((style) => site.viaFaker((faker) => faker.phone.number({ style }))), ...fictional];
}

export const CONTACT_GENERATORS = {
  username: { text: usernames },
  email: { text: emails },
  phone: {
    text: phones,
    number: () => (random) => Number(fillMask(random, `${random.pick(AREA_CODES())}55501##`)),
  },
} satisfies Generators;
