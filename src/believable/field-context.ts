import type { Faker } from '@faker-js/faker';
import { compileNumber } from '../generators/number.js';
import type { Generate, Random } from '../generators/random.js';
import { peopleOf, type People } from './data/people.js';
import type { Field, Surroundings, Tools } from '../plan/options/rule.js';
import { ANY_NUMBER, ANY_SIZE } from '../schema/tree/nodes.js';
import type { NumberRules, Range } from '../schema/tree/tree.js';
import type { GeneratorName } from './naming/field-names.js';
import type { Meaning } from './naming/meaning.js';
import { ownerOf, type Owner } from './naming/owner.js';
import { linkTo, relativesOf, type Link } from './agreement/relatives.js';

export type Draw<T> = (random: Random, around: Surroundings) => T | undefined;

/** How one meaning is made, for each type that can hold it. Each maker runs once for a field. */
export interface Generator {
  /** The spellings of a string, the best first. Without it, a string holds the printed number. */
  readonly text?: (site: FieldContext) => Draw<string> | readonly Draw<string>[] | undefined;
  readonly number?: (site: FieldContext) => Draw<number> | undefined;
  /** The spellings of a number, where `text` is nothing else. */
  readonly printsNumber?: (draw: Draw<number>) => Draw<string>[];
  readonly date?: (site: FieldContext) => Draw<Date> | undefined;
  /** The text may be cut short or run together to fit. */
  readonly isWords?: boolean;
  /** In an enum, it picks the member that agrees with its relatives. */
  readonly agreesInEnum?: boolean;
}

export type Generators = Partial<Record<GeneratorName, Generator>>;

export interface Tuning {
  readonly age: Range;
}

/** `workEmail` belongs to the same person as `firstName`. */
const PURPOSE =
  /^(work|personal|home|business|contact|secondary|alternate|preferred|public|account|full|short|twitter|github|instagram|slack|\d+)$/;

/** One field, with all that a generator needs to know to prepare for it. */
export class FieldContext {
  /** Every link made so far. */
  readonly links: Link[] = [];

  constructor(
    readonly field: Field,
    readonly meaning: Meaning,
    readonly tools: Tools,
    readonly tuning: Tuning,
  ) {}

  get owner(): Owner {
    return ownerOf(this.field);
  }

  get people(): People {
    return peopleOf((random) => this.tools.faker(random));
  }

  get length(): Range {
    return this.field.shape.string?.length ?? ANY_SIZE;
  }

  get numberRules(): NumberRules {
    return numberRulesOf(this.field);
  }

  /** Whether the field's name has one of these words. */
  says(...words: string[]): boolean {
    return words.some((word) => this.meaning.words.includes(word));
  }

  numbers(min: number, max: number, decimals = 0): Generate<number> {
    return compileNumber(this.numberRules, { min, max, decimals });
  }

  /** Faker throws where a locale has no such thing, as with states in Azerbaijan. */
  viaFaker<T>(draw: (faker: Faker) => T): Generate<T | undefined> {
    return (random) => {
      try {
        return draw(this.tools.faker(random));
      } catch {
        return undefined;
      }
    };
  }

  relatives(generator: GeneratorName, group = this.meaning.group): Field[] {
    const own = relativesOf(this.field, generator, group);
    const isShared = PURPOSE.test(group) || (generator === 'company' && group === 'company');
    return own.length === 0 && isShared ? relativesOf(this.field, generator, '') : own;
  }

  link(relative: Field, leads: boolean): Link {
    const link = linkTo(this.field, relative, leads);
    this.links.push(link);
    return link;
  }

  /** The text of a relative that this field follows. */
  leader(generator: GeneratorName): Link<string> {
    return this.#first(generator, true, asText);
  }

  /** The text of a relative that follows this field, unless it is given. */
  given(generator: GeneratorName): Link<string> {
    return this.#first(generator, false, asText);
  }

  leadingNumber(generator: GeneratorName): Link<number> {
    return this.#first(generator, true, asNumber);
  }

  givenNumber(generator: GeneratorName): Link<number> {
    return this.#first(generator, false, asNumber);
  }

  #first<T>(generator: GeneratorName, leads: boolean, convert: (value: unknown) => T | undefined): Link<T> {
    const [relative] = this.relatives(generator);
    if (!relative) return nothing;
    const link = this.link(relative, leads);
    return (around) => convert(link(around));
  }
}

/** Lets a bigint, or a string of digits, be drawn as a number. */
export function numberRulesOf({ type, shape }: Field): NumberRules {
  if (type === 'number') return shape.number ?? ANY_NUMBER;
  if (type !== 'bigint') return ANY_NUMBER;
  const { min = -Infinity, max = Infinity, multipleOf = 1 } = shape.bigint ?? {};
  return { ...ANY_NUMBER, integer: true, min: Number(min), max: Number(max), multiplesOf: [Number(multipleOf)] };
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
