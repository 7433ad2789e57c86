import { once } from '../../values/memoize.js';
import { uniqueMap, WordTable, type Words } from './word-table.js';

/** The names that a topic claims. `Name` is the name of one of its generators. */
export interface TopicWords<Name extends string = string> {
  /** For each generator, the endings of the field names that call for it in any object. They may be empty. */
  readonly names: Readonly<Record<Name, Words>>;
  /** The kinds of object that the topic knows, such as `product`. */
  readonly owners?: Readonly<Record<string, OwnerWords>>;
  /** Names that mean something else in certain company, whatever the object's kind: `temperature` beside `maxTokens`. */
  readonly beside?: readonly NamesBeside<NoInfer<Name>>[];
  /**
   * Strings that need only a list: name endings, then values between bars, with `#` for a digit and `?` for a letter.
   * An ending may begin with the owner's noun or kind, so `databasedriver` also serves `database.driver`.
   */
  readonly terms?: Readonly<Record<Words, string>>;
  /** Generators whose value is itself a name: `city.name` and `cityName` are cities, while `price.name` is no price. */
  readonly selfNamed?: readonly NoInfer<Name>[];
  /** For each generator of dates, the words that choose it anywhere in a date's name: `paid` in `paidOn`. */
  readonly dateWords?: Readonly<Partial<Record<NoInfer<Name>, Words>>>;
}

/** How to recognise one kind of object, and what field names mean within it. */
export interface OwnerWords {
  /** Singular nouns that mark the kind, in the object's property name or its schema's title. */
  readonly nouns: Words;
  /** Fields that mark the kind where no noun does. The strongest wins, and one under 100 is too weak to name the object. */
  readonly signs?: readonly { readonly strength: number; readonly fields: Words }[];
  /**
   * For a generator of any topic, the names that call for it only within this kind of object (`recipe.type`) or after
   * one of its nouns (`recipeType`).
   */
  readonly names?: Readonly<Record<string, Words>>;
}

/** Whole field names that count in an object with one of these fields or nouns. */
export interface NamesBeside<Name extends string = string> {
  /** `open+close` asks for both fields, and `role+!company` for one without the other. */
  readonly fields: Words;
  readonly nouns?: Words;
  readonly names: Readonly<Partial<Record<Name, Words>>>;
}

/** The names of all topics as look-up tables, each built on first use. */
export class Vocabulary {
  constructor(private readonly topics: readonly TopicWords[]) {}

  /** The position of each generator's topic in the list of topics. */
  readonly topicIndexes = once(
    () => new WordTable(this.topics.map(({ names }, index) => [String(index), Object.keys(names).join(' ')])),
  );
  readonly generatorsByEnding = once(() => new WordTable(this.topics.flatMap(({ names }) => Object.entries(names))));
  readonly generatorsByDateWord = once(
    () => new WordTable(this.topics.flatMap(({ dateWords = {} }) => Object.entries(dateWords))),
  );
  readonly termsByEnding = once(
    () =>
      new WordTable(
        this.topics.flatMap(({ terms = {} }) => Object.entries(terms).map(([words, values]) => [values, words])),
      ),
  );
  readonly selfNamed = once(() => new Set(this.topics.flatMap(({ selfNamed = [] }) => selfNamed)));
  readonly #owners = once(() => [...uniqueMap(this.topics.flatMap(({ owners = {} }) => Object.entries(owners)))]);
  readonly kindsByNoun = once(() => new WordTable(this.#owners().map(([kind, { nouns }]) => [kind, nouns])));
  /** For each kind of object, the generators of the names that count only within it. */
  readonly generatorsByKind = once(
    () =>
      new Map(this.#owners().map(([kind, { names = {} }]) => [kind, once(() => new WordTable(Object.entries(names)))])),
  );
  /** The fields that are signs of a kind of object, with the strongest first. */
  readonly signs = once(() => {
    const all = this.#owners().flatMap(([kind, { signs = [] }]) =>
      signs.flatMap(({ strength, fields }) =>
        fields.split(' ').map((field) => [field, { kind, strength, field }] as const),
      ),
    );
    return [...uniqueMap(all).values()].sort((a, b) => b.strength - a.strength);
  });

  readonly #besideByName = once(() => {
    const table = new Map<string, { generator: string; nouns: string[]; fields: string[][] }[]>();
    for (const { fields, nouns, names } of this.topics.flatMap(({ beside = [] }) => beside)) {
      const signs = { nouns: nouns?.split(' ') ?? [], fields: fields.split(' ').map((all) => all.split('+')) };
      for (const [name, generator] of new WordTable(Object.entries(names)).index())
        table.set(name, [...(table.get(name) ?? []), { generator, ...signs }]);
    }
    return table;
  });

  /** The generator that `name` calls for in an object with this noun and these keys. */
  generatorBeside(name: string, noun: string | undefined, keys: ReadonlyMap<string, string>): string | undefined {
    return this.#besideByName()
      .get(name)
      ?.find(
        ({ nouns, fields }) =>
          nouns.includes(noun ?? '') ||
          fields.some((all) => all.every((key) => (key[0] === '!' ? !keys.has(key.slice(1)) : keys.has(key)))),
      )?.generator;
  }

  kindOf(noun: string | undefined): string | undefined {
    return noun === undefined ? undefined : this.kindsByNoun().get(noun);
  }

  /** The generator that `name` calls for only within this kind of object. */
  generatorWithin(kind: string | undefined, name: string): string | undefined {
    return kind === undefined ? undefined : this.generatorsByKind().get(kind)?.().get(name);
  }

  /** Throws for a misspelt generator. Topics name each other's generators as strings, which no type checks. */
  topicIndexOf(generator: string): number {
    const index = this.topicIndexes().get(generator);
    if (index === undefined) throw new Error(`No topic has a generator named "${generator}"`);
    return Number(index);
  }
}
