import type { Path } from '../values/path.js';
import type { Node } from './tree/tree.js';

/** The message for a refinement that has none of its own. */
export const UNWORDED = 'fails a refinement';

export interface Issue {
  readonly path: readonly string[];
  /** What is wrong, without the path: "must be at least 3". */
  readonly message: string;
  /** JSON Schema's keyword or Zod's issue code. */
  readonly keyword: string;
  /** What the issue asks for at its path, where it says. */
  readonly wanted?: () => Node | undefined;
  /** What a refinement or transform threw. */
  readonly cause?: unknown;
}

export type Verdict =
  | {
      readonly kind: 'valid';
      readonly output: unknown;
      /** What Ajv holds against an input that Zod accepts. */
      readonly dispute?: Issue;
      /** The library stopped at a waived field, so its transforms and defaults may not have run. */
      readonly isPartial?: boolean;
    }
  | { readonly kind: 'invalid'; readonly issues: readonly Issue[] }
  /** Only `validateAsync` can tell. */
  | { readonly kind: 'async' };

/** Judges inputs and never throws. `waived` holds the paths of required fields that may be absent. */
export interface Validator {
  validate(input: unknown, waived: readonly Path[]): Verdict;
  validateAsync(input: unknown, waived: readonly Path[]): Promise<Verdict>;
}

/** A user's schema, read. */
export interface LoadedSchema {
  /** Describes the input side. */
  readonly tree: Node;
  readonly validator: Validator;
  /** Whether outputs are parsed: defaults are filled in, and a union's first fitting option may strip keys. */
  readonly parses?: boolean;
  /** Whether outputs may come of the user's own conversions. */
  readonly converts?: () => boolean;
  /** Whether NaN is among the outputs that the schema names. */
  readonly asksForNaN?: () => boolean;
  /** Judges outputs, where the schema describes them apart from its inputs. */
  readonly outputValidator?: () => Validator;
}
