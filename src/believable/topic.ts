import type { Draw, FieldContext } from './field-context.js';
import type { TopicWords } from './naming/vocabulary.js';

/**
 * One area of life, such as commerce: the field names that belong to it, and the generators for them. A topic is one
 * file in `topics/` and one entry in `topics/all.ts`. `TopicWords` describes the names.
 *
 * @example
 * export const FOOD = defineTopic({
 *   names: { dish: 'dish meal', course: '' },
 *   owners: { recipe: { nouns: 'recipe', names: { dish: 'name title', course: 'type' } } },
 *   generators: () => ({ dish: oneOf('Ramen|Paella'), course: oneOf('starter|main|dessert') }),
 * });
 */
export interface Topic<Name extends string = string> extends TopicWords<Name> {
  /** Runs once, when a field first needs this topic. Build tables here or with `wordList`, never at import. */
  readonly generators: () => Readonly<Record<NoInfer<Name>, Generator>>;
}

/**
 * Makes one sort of value, in each type that can hold it. `text`, `number` and `date` run once for a field, and the
 * `Draw` that they return runs for every value. Where they return undefined, the field gets a plain value.
 */
export interface Generator {
  /** One or more spellings, best first; the first that fits the schema is used. Without it, `number` is printed. */
  readonly text?: (context: FieldContext) => Draw<string> | readonly Draw<string>[] | undefined;
  readonly number?: (context: FieldContext) => Draw<number> | undefined;
  /** Set this where `text` only prints `number`, so that a pair of strings such as `minPrice` and `maxPrice` is ordered. */
  readonly printsNumber?: (draw: Draw<number>) => Draw<string>[];
  readonly date?: (context: FieldContext) => Draw<Date> | undefined;
  /** Whether the text may be shortened, or its words joined, to fit the schema. */
  readonly isWords?: boolean;
  /** Whether an enum field should get the member that matches `text`, so that it agrees with its siblings. */
  readonly agreesInEnum?: boolean;
}

/** Makes the type checker demand a generator for each key of `names`. */
export function defineTopic<Name extends string>(topic: Topic<Name>): Topic<Name> {
  return topic;
}
