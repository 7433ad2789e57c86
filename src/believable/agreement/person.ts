import { keyOf, type Random } from '../../generators/random.js';
import { sexOfWord, type NameParts, type People, type Sex } from '../data/people.js';
import { capitalised } from '../../names/spelling.js';
import type { Surroundings } from '../../plan/options/rule.js';
import type { SiblingReader } from './relatives.js';
import type { FieldContext } from '../field-context.js';

/**
 * The fields of one person are generated in this order. Each reads those before it, and those after it that are given.
 */
const ORDER = ['gender', 'firstName', 'lastName', 'middleName', 'fullName', 'honorific', 'username', 'email'] as const;
type PersonPart = (typeof ORDER)[number];

const SEXES: readonly Sex[] = ['female', 'male'];

/** Tells one field what its siblings say about the person whom they all describe. */
export class Person {
  readonly people: People;
  readonly #key: number;
  readonly #read: Partial<Record<PersonPart, SiblingReader<string>>>;

  constructor(context: FieldContext) {
    this.people = context.people;
    this.#key = keyOf(`person ${context.meaning.group}`);
    const { generator } = context.meaning;
    const rank = ORDER.includes(generator as PersonPart)
      ? ORDER.indexOf(generator as PersonPart)
      : ORDER.indexOf('username');
    // The elements of `authors` are other people, while those of `emails` are the owner's.
    const isOwn = !context.field.isElement || generator === 'email';
    const linkTo = (member: PersonPart, at: number): SiblingReader<string> | undefined => {
      if (at === rank || !isOwn || context.relatives(member).length === 0) return undefined;
      return at < rank ? context.siblingText(member) : context.givenText(member);
    };
    this.#read = Object.fromEntries(ORDER.map((member, at) => [member, linkTo(member, at)]));
  }

  firstName(around: Surroundings): string | undefined {
    return this.#read.firstName?.(around) ?? this.#implied(around)?.first;
  }

  lastName(around: Surroundings): string | undefined {
    return this.#read.lastName?.(around) ?? this.#implied(around)?.last;
  }

  middleName(around: Surroundings): string | undefined {
    return this.#read.middleName?.(around) ?? this.#implied(around)?.middle;
  }

  /** The sex that another field states or implies. */
  knownSex(around: Surroundings): Sex | undefined {
    const gender = this.#read.gender?.(around);
    const stated = gender === undefined ? undefined : sexOfWord(gender);
    if (stated) return stated;
    const first = this.firstName(around);
    const honorific = this.#read.honorific?.(around);
    return (first ? this.people.sexOf(first) : undefined) ?? (honorific ? sexOfWord(honorific) : undefined);
  }

  /**
   * The known sex, or else one drawn from the owner's random stream, so that all of the person's fields get the same.
   */
  sex(around: Surroundings): Sex {
    return this.knownSex(around) ?? (SEXES[around.ownerRandom.belowAt(this.#key, SEXES.length)] as Sex);
  }

  drawFirstName(random: Random, around: Surroundings): string {
    return random.pick(this.people.first[this.sex(around)]);
  }

  drawLastName(random: Random, around: Surroundings): string {
    const { last } = this.people;
    return random.pick(last.female === last.male ? last.male : last[this.sex(around)]);
  }

  /** The names found in a sibling's full name, or else in a username or an email. */
  #implied(around: Surroundings): NameParts | undefined {
    const fullName = this.#read.fullName?.(around);
    if (fullName) return this.people.split(fullName);
    const username = this.#read.username?.(around);
    const inUsername = username === undefined ? undefined : this.#within(username);
    if (inUsername) return inUsername;
    const email = this.#read.email?.(around);
    return email === undefined ? undefined : this.#within(email);
  }

  /** Finds names in a handle that begins with a known first name: `ada.lovelace7@…`, but not `sales.team@…`. */
  #within(handle: string): NameParts | undefined {
    const [, first, last] = /^([a-z]+)(?:[._-]([a-z]{2,}))?/i.exec(handle) ?? [];
    if (!first || !this.people.isFirstName(first)) return undefined;
    return { first: capitalised(first.toLowerCase()), last: last && this.people.spelt(last) };
  }
}
