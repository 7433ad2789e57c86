import type { Faker } from '@faker-js/faker';
import { rethrowEngineError } from '../errors/bugs.js';
import { canonicalName } from '../generators/formats/names.js';
import { compileNumber } from '../generators/number.js';
import type { Generate, Random } from '../generators/random.js';
import { peopleOf, type People } from './data/people.js';
import type { Field, Surroundings, Tools } from '../plan/options/rule.js';
import { ANY_NUMBER, ANY_SIZE } from '../schema/tree/nodes.js';
import type { NumberRules, Range, StringRules } from '../schema/tree/tree.js';
import type { Meaning } from './naming/meaning.js';
import type { OwnerInfo } from './naming/owner.js';
import { linkTo, relativesOf, type SiblingReader } from './agreement/relatives.js';

/** Makes one value, or undefined to leave the field to plain generation. `around` gives access to its siblings. */
export type Draw<T> = (random: Random, around: Surroundings) => T | undefined;

/** The options of `believable()` that generators read. */
export interface Tuning {
  readonly age: Range;
  /** Whether examples and defaults give their shape to values. */
  readonly followsExamples: boolean;
}

/** Groups that only state a purpose: `workEmail` still belongs to the person whom `firstName` names. */
const PURPOSE =
  /^(work|personal|home|business|contact|secondary|alternate|preferred|public|account|full|short|twitter|github|instagram|slack|\d+)$/;

/**
 * What a generator is told about its field. Its methods find the field's relatives: the siblings that have a given
 * generator and are in the same group.
 */
export class FieldContext {
  /** The readers of all siblings that the generator has asked for. */
  readonly links: SiblingReader[] = [];

  constructor(
    readonly field: Field,
    readonly owner: OwnerInfo,
    readonly meaning: Meaning,
    readonly tools: Tools,
    readonly tuning: Tuning,
  ) {}

  get people(): People {
    return peopleOf(this.tools.settings.locales, (random) => this.tools.faker(random));
  }

  get length(): Range {
    return this.field.shape.string?.length ?? ANY_SIZE;
  }

  get numberRules(): NumberRules {
    return numberRulesOf(this.field);
  }

  /** Whether the field's name has one of these words. */
  nameHas(...words: string[]): boolean {
    return words.some((word) => this.meaning.words.includes(word));
  }

  /** Draws numbers that the schema allows, from `min` to `max` where it has room for them. */
  numbers(min: number, max: number, decimals = 0): Generate<number> {
    return compileNumber(this.numberRules, { min, max, decimals });
  }

  /** Draws with faker. It gives undefined where faker throws because the locale lacks the data, such as states. */
  viaFaker<T>(draw: (faker: Faker) => T): Generate<T | undefined> {
    return (random) => {
      try {
        return draw(this.tools.faker(random));
      } catch (error) {
        rethrowEngineError(error);
        return undefined;
      }
    };
  }

  relatives(generator: string, group = this.meaning.group): Field[] {
    const own = relativesOf(this.field, this.owner, generator, group);
    const isShared = PURPOSE.test(group) || (generator === 'company' && group === 'company');
    return own.length === 0 && isShared ? relativesOf(this.field, this.owner, generator, '') : own;
  }

  /** Makes a reader of a sibling's value. `linkTo` explains `isDependency`. */
  link(relative: Field, isDependency: boolean): SiblingReader {
    const link = linkTo(this.field, relative, isDependency);
    this.links.push(link);
    return link;
  }

  /**
   * Reads a relative's text, generating it first if need be. That relative must not read this field in the same way.
   */
  siblingText(generator: string): SiblingReader<string> {
    return this.#first(generator, true, asText);
  }

  /** Reads a relative's text only if it is given (set by a step, a rule or a hint) or is picked from an enum. */
  givenText(generator: string): SiblingReader<string> {
    return this.#first(generator, false, asText);
  }

  siblingNumber(generator: string): SiblingReader<number> {
    return this.#first(generator, true, asNumber);
  }

  givenNumber(generator: string): SiblingReader<number> {
    return this.#first(generator, false, asNumber);
  }

  #first<T>(generator: string, isDependency: boolean, convert: (value: unknown) => T | undefined): SiblingReader<T> {
    const [relative] = this.relatives(generator);
    if (!relative) return nothing;
    const link = this.link(relative, isDependency);
    return (around) => convert(link(around));
  }
}

/** The field's constraints as number rules, so that a bigint or a string of digits can be drawn as a number. */
export function numberRulesOf({ type, shape }: Field): NumberRules {
  if (type === 'number') return shape.number ?? ANY_NUMBER;
  if (type !== 'bigint') return isDigitText(shape.string) ? { ...ANY_NUMBER, integer: true } : ANY_NUMBER;
  const { min = -Infinity, max = Infinity, multipleOf = 1 } = shape.bigint ?? {};
  return { ...ANY_NUMBER, integer: true, min: Number(min), max: Number(max), multiplesOf: [Number(multipleOf)] };
}

/** Whether a format such as `int64` says that a string holds a whole number. */
export function isDigitText(rules: StringRules | undefined): boolean {
  return rules?.formats.some(({ name, test }) => !test && canonicalName(name) === 'integer') ?? false;
}

export function asNumber(value: unknown): number | undefined {
  const number = typeof value === 'bigint' || (typeof value === 'string' && value) ? Number(value) : value;
  return Number.isFinite(number) ? (number as number) : undefined;
}

function asText(value: unknown): string | undefined {
  return typeof value === 'string' ? value || undefined : typeof value === 'number' ? String(value) : undefined;
}

function nothing(): undefined {
  return undefined;
}
