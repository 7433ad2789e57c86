import type { FormatOptions, Range, StringRules } from '../../schema/tree/tree.js';
import type { Generate } from '../random.js';

export interface RecipeContext {
  readonly now: number;
  readonly length: Range;
  readonly options: FormatOptions;
  /** True when unique values are wanted: different draws must then give different texts, from a large supply. */
  readonly exhaustive: boolean;
  /** Compiles a generator for a part of the text that has rules of its own, such as a URL's host. */
  readonly compile: (rules: StringRules) => Generate<string>;
}

export interface FormatSampler {
  readonly draw: Generate<string>;
}

/** How to make the texts of one format. */
export interface FormatRecipe {
  /** Fast generators of typical texts, which are tried in order before the grammars. */
  readonly samplers?: Iterable<FormatSampler>;
  /**
   * Patterns that the solver intersects with the string's other rules, ordered from the most believable to the most
   * general.
   */
  readonly grammars: readonly RegExp[];
  /** No valid text has a length outside this. */
  readonly length?: Range;
  /** Corrects the check digits of a text that was generated from one of the grammars. */
  readonly repair?: (text: string) => string;
}

export type Recipes = Readonly<Record<string, (context: RecipeContext) => FormatRecipe>>;

/** Joins pieces of pattern source into a pattern that is anchored at both ends. */
export function whole(...pieces: readonly string[]): RegExp {
  return new RegExp(`^(?:${pieces.join('')})$`);
}

export function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

export function atLeast(min: number): Range {
  return { min, max: Infinity };
}
