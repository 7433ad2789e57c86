import { keyOf, type Random } from '../../generators/random.js';
import { EXAMPLE_DOMAINS } from '../data/domains.js';
import { characters, DIGITS } from '../data/word-list.js';
import { WORDS } from '../../generators/words.js';
import { Person } from '../agreement/person.js';
import { phoneDigits, phones } from '../agreement/phone.js';
import type { Draw, FieldContext } from '../field-context.js';
import { defineTopic } from '../topic.js';
import { compileSerial } from '../unique-codes.js';

type Spell = (first: string, last: string, serial: number, random: Random) => string;

/** Builds a username, or the part of an email before the `@`, from the person's names in ASCII. */
function handles(context: FieldContext, spellings: readonly Spell[]): Draw<string>[] {
  const person = new Person(context);
  const { people } = person;
  const serial = compileSerial(keyOf(context.meaning.words.join()), context);
  return spellings.map((spell) => (random, around) => {
    const first = people.handle(person.firstName(around) ?? person.drawFirstName(random, around));
    const last = people.handle(person.lastName(around) ?? person.drawLastName(random, around));
    return spell(first || random.pick(WORDS), last || random.pick(WORDS), serial(around), random);
  });
}

function usernames(context: FieldContext): Draw<string>[] {
  const { min, max } = context.length;
  const email = context.givenText('email');
  const sized = (name: string, number: number, random: Random): string => {
    const text = name.slice(0, Math.max(1, max - String(number).length)) + number;
    return text.length < min ? text + characters(random, DIGITS, min - text.length) : text;
  };
  const spellings = handles(context, [
    (first, last, number, random) => sized(`${first}_${last}`, number, random).replace(/_(?=\d)/, ''),
    (first, last, number, random) => sized(first + last, number, random),
    (first, last) => (first + last).slice(0, max),
  ]);
  const firstName = context.givenText('firstName');
  return spellings.map((draw) => (random, around) => {
    const local = firstName(around) === undefined ? email(around)?.split('@')[0] : undefined;
    return local && context.field.fits(local) ? local : draw(random, around);
  });
}

function emails(context: FieldContext): Draw<string>[] {
  const [username, givenUsername] = [context.siblingText('username'), context.givenText('username')];
  const [firstName, fullName] = [context.givenText('firstName'), context.givenText('fullName')];
  const domain = context.siblingText('domain');
  const demanded = demandedDomain(context);
  const hostOf: Draw<string> = (random, around) => demanded ?? mailHost(domain(around)) ?? random.pick(EXAMPLE_DOMAINS);
  const locals = handles(context, [
    (first, last, number) => `${first}.${last}${number}`,
    (first, _, number) => first + number,
    (first, _, number) => first.charAt(0) + number,
    (first, last) => first + last,
  ]);
  // The email starts with the username, unless the username and a name were both given and so may be unrelated.
  const usesUsername = !context.field.isElement && context.relatives('email').length === 0;
  const sharedLocal: Draw<string> = (_, around) => {
    const name = usesUsername ? username(around) : undefined;
    if (name === undefined || !/^\w[\w.-]*\w$/.test(name)) return undefined;
    const isApart = givenUsername(around) !== undefined && (firstName(around) ?? fullName(around)) !== undefined;
    return isApart ? undefined : name.toLowerCase();
  };
  const isShared =
    context.meaning.kind === 'company' && !context.meaning.group && context.relatives('firstName').length === 0;
  const company = context.siblingText('company');
  const serial = compileSerial(0, context);
  const office: Draw<string> = (random, around) => {
    const name = context.people.handle(company(around)?.split(' ')[0] ?? '') || random.pick(WORDS);
    return `${name}.office${serial(around)}`;
  };
  const usual = isShared && context.relatives('company').length > 0 ? office : locals[0];
  const first: Draw<string> = (random, around) => sharedLocal(random, around) ?? usual?.(random, around);
  // The email's pattern may reject the sibling's domain, so the example domains are offered as well.
  const reserved: Draw<string> = (random) => random.pick(EXAMPLE_DOMAINS);
  const hosts = context.relatives('domain').length > 0 ? [hostOf, reserved] : [hostOf];
  // Unlike `+`, `join` gives a flat string, which a validator's pattern tests sooner.
  return hosts.flatMap((host) =>
    [first, ...locals].map(
      (local): Draw<string> =>
        (random, around) =>
          [local(random, around), host(random, around)].join('@'),
    ),
  );
}

function mailHost(domain: string | undefined): string | undefined {
  return domain !== undefined && /^[\w.-]+\.[a-z]{2,}$/i.test(domain) ? domain.replace(/^www\./, '') : undefined;
}

/** The domain that the schema demands, as in `.endsWith('@acme.com')` or the pattern `@acme\.com$`. */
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

/** Ways to reach a person: usernames, emails and phone numbers. */
export const CONTACT = defineTopic({
  names: {
    username:
      'username login handle twitter github instagram nickname nick screenname user owner creator by ' +
      'maintainer loginname',
    email: 'email emailaddress mail mailaddress replyto cc bcc',
    phone:
      'phone phonenumber phoneno telephone telephonenumber tel mobile mobilenumber cellphone fax faxnumber ' +
      'msisdn contactnumber whatsapp',
  },
  generators: () => ({
    username: { text: usernames },
    email: { text: emails },
    phone: {
      text: phones,
      number: () => phoneDigits,
    },
  }),
});
