import type { Faker, LocaleDefinition, PersonEntryDefinition } from '@faker-js/faker';
import { BoundedCache, memoize, once } from '../../values/memoize.js';
import { ENGLISH } from '../../generators/english-faker.js';
import { Random } from '../../generators/random.js';
import { capitalised, slugOf } from '../../names/spelling.js';

export type Sex = 'female' | 'male';
type BySex = Readonly<Record<Sex, readonly string[]>>;

export interface NameParts {
  readonly first?: string;
  readonly middle?: string;
  readonly last?: string;
}

const TRANSLITERATED = /[\u0370-\u06ff]/;
const AFFIX = /^(mrs?|ms|mx|miss|dr|prof|sir|jr|sr|ii|iii|iv|phd|md)\.?$/i;

/** One locale's names, as plain lists to pick from. */
export class People {
  readonly first: BySex;
  readonly last: BySex;
  /** What the locale calls each sex. */
  readonly sexes: Readonly<Record<Sex, string>>;
  readonly honorifics: Readonly<Record<Sex, string>>;
  readonly #isLastFirst: boolean;
  readonly #gap: string;
  #latest: { readonly fullName: string; readonly parts: NameParts } | undefined;
  readonly #handles = new BoundedCache<string, string>(8192);
  readonly #lastByHandle = once(() => new Map(this.last.male.map((name) => [slugOf(name, ''), name])));
  readonly #sexByName = once(() => {
    const sexes = new Map<string, Sex | undefined>(this.first.female.map((name) => [name.toLowerCase(), 'female']));
    for (const name of this.first.male) {
      const key = name.toLowerCase();
      sexes.set(key, sexes.has(key) && sexes.get(key) !== 'male' ? undefined : 'male');
    }
    return sexes;
  });

  constructor(
    locales: readonly LocaleDefinition[],
    private readonly fakerAt: (random: Random) => Faker,
  ) {
    // The lists are read without a Faker, which is slow to load. As in one, the first locale with an entry wins.
    const entries = [...locales, ENGLISH].map((locale) => locale.person).toReversed();
    const person: LocaleDefinition['person'] = Object.assign({}, ...entries);
    this.first = bySex(person?.first_name);
    this.last = bySex(person?.last_name);
    const words = person?.sex ?? [];
    const [female = 'female', male = 'male'] = (['female', 'male'] as const).map((sex) =>
      words.find((word) => sexOfWord(word) === sex),
    );
    this.sexes = { female, male };
    const prefix = locales[0]?.metadata?.language === 'en' ? undefined : locales[0]?.person?.prefix;
    const only = (sex: Sex, other: Sex): string | undefined =>
      prefix?.[sex]?.find((title) => !prefix[other]?.includes(title) && !/^(Dr|Pr)/.test(title));
    this.honorifics = { female: only('female', 'male') ?? 'Ms', male: only('male', 'female') ?? 'Mr' };
    const usual = person?.name?.reduce((best, other) => (other.weight > best.weight ? other : best)).value ?? '';
    this.#isLastFirst = /last_?name.*first_?name/i.test(usual);
    this.#gap = usual.includes('}}{{') && !usual.includes(' ') ? '' : ' ';
  }

  isFirstName(name: string): boolean {
    return this.#sexByName().has(name.toLowerCase());
  }

  sexOf(firstName: string): Sex | undefined {
    return this.#sexByName().get(firstName.toLowerCase());
  }

  /** Turns a last name from an email back into its usual spelling, such as `oconnor` into `O'Connor`. */
  spelt(handle: string): string {
    const lower = handle.toLowerCase();
    return this.#lastByHandle().get(lower) ?? capitalised(lower);
  }

  join(first: string, middle: string | undefined, last: string): string {
    const given = middle ? first + this.#gap + middle : first;
    return this.#isLastFirst ? last + this.#gap + given : given + this.#gap + last;
  }

  split(fullName: string): NameParts {
    // Each of a person's fields asks about the same name.
    if (fullName !== this.#latest?.fullName) this.#latest = { fullName, parts: this.#partsOf(fullName) };
    return this.#latest.parts;
  }

  #partsOf(fullName: string): NameParts {
    const words = fullName.split(/[\s,]+/).filter((word) => word && !AFFIX.test(word));
    const [only = ''] = words;
    if (words.length < 2) {
      const last = this.#gap ? undefined : this.last.male.find((name) => only.startsWith(name));
      return { first: only.slice(last?.length ?? 0) || undefined, last };
    }
    if (this.#isLastFirst || /^[^\s,]+,/.test(fullName)) return { last: only, first: words.slice(1).join(' ') };
    // A particle, as in "van der Berg", begins the last name.
    const particle = words.findIndex((word, at) => at > 0 && /^(van|von|de[rln]?|d[aiu]|l[ae]|bin|al)$/.test(word));
    const lastAt = particle > 0 ? particle : words.length - 1;
    return { first: only, middle: words.slice(1, lastAt).join(' ') || undefined, last: words.slice(lastAt).join(' ') };
  }

  /** A name in lower-case ASCII, for an email or username. Empty where its script cannot be spelt so. */
  handle(name: string): string {
    return isPlainName(name) ? name.toLowerCase() : this.#handles.get(name, this.#spellHandle);
  }

  readonly #spellHandle = (name: string): string => {
    if (!TRANSLITERATED.test(name)) return slugOf(name, '');
    // Faker transliterates only within a username, which begins with the first name.
    const username = this.fakerAt(new Random(0, 0)).internet.username({ firstName: name, lastName: '_' });
    return slugOf(username.split(/[._\d]/)[0] ?? '', '');
  };
}

/** Whether the name has only ASCII letters. On so short a text a loop is quicker than a pattern. */
function isPlainName(name: string): boolean {
  for (let at = 0; at < name.length; at++) {
    const lower = name.charCodeAt(at) | 0x20;
    if (lower < 0x61 || lower > 0x7a) return false;
  }
  return true;
}

const peopleByDefinitions = memoize<object, { people?: People }>(() => ({}));

export function peopleOf(locales: readonly LocaleDefinition[], fakerAt: (random: Random) => Faker): People {
  return (peopleByDefinitions(locales.length > 0 ? locales : ENGLISH).people ??= new People(locales, fakerAt));
}

const FEMALE_WORD =
  /^(f|w|fem.*|wom[ae]n|girl|she\b.*|mrs\.?|ms\.?|miss|weiblich|frau|mujer|vrouw.*|kvinn.*|kobieta|жен.*|жін.*|女.*|여.*)$/;
const MALE_WORD =
  /^(m|male|masc.*|m[ae]n|boy|he\b.*|mr\.?|sir|männlich|herr|hom.*|mann.*|mężczyzna|муж.*|чол.*|男.*|남.*)$/;

/** The sex that a gender or an honorific stands for, if any. */
export function sexOfWord(word: string): Sex | undefined {
  if (word === 'female' || word === 'male') return word;
  const plain = word.toLowerCase().replace(/^(gender|sex)[_-]/, '');
  return FEMALE_WORD.test(plain) ? 'female' : MALE_WORD.test(plain) ? 'male' : undefined;
}

function bySex(names: PersonEntryDefinition<string> | null | undefined): BySex {
  const generic = names?.generic ?? [];
  const listFor = (own: readonly string[] = []): readonly string[] => (own.length >= 10 ? own : [...own, ...generic]);
  const [female, male] = [listFor(names?.female), listFor(names?.male)];
  // Equal lists become one array, so that a caller can see by identity that the sex does not matter.
  return {
    female,
    male: male.length === female.length && male.every((name, at) => name === female[at]) ? female : male,
  };
}
