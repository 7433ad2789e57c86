import type { FormatOptions, Range, StringRules } from '../../schema/tree/tree.js';
import type { Generate } from '../random.js';

export interface RecipeContext {
  readonly now: number;
  readonly length: Range;
  readonly options: FormatOptions;
  /** Different draws must give different texts, without running out. */
  readonly exhaustive: boolean;
  /** For a part of the text that has rules of its own. */
  readonly compile: (rules: StringRules) => Generate<string>;
}

export interface Maker {
  readonly draw: Generate<string>;
  /** A pattern that all of its texts match, which spares checking them against patterns that follow from it. */
  readonly shape?: RegExp;
}

/** How to make the texts of one format. */
export interface FormatRecipe {
  /** Quick ways to make a usual text, tried in turn. */
  readonly makers?: Iterable<Maker>;
  /** Patterns to combine with the other rules, from the most believable texts to nearly all valid ones. */
  readonly grammars: readonly RegExp[];
  /** No valid text has a length outside this. */
  readonly length?: Range;
  /** Corrects the check digits of a text from a grammar. */
  readonly mend?: (text: string) => string;
}

export type Recipes = Readonly<Record<string, (context: RecipeContext) => FormatRecipe>>;

/** A pattern for whole texts, from pieces of source. */
export function whole(...pieces: readonly string[]): RegExp {
  return new RegExp(`^(?:${pieces.join('')})$`);
}

export function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

export function atLeast(min: number): Range {
  return { min, max: Infinity };
}
