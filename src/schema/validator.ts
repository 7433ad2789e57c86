import { messageOf } from '../errors/fake-error.js';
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
  /** Returns a schema for the values that would resolve this issue, if the issue gives enough detail. */
  readonly wanted?: () => Node | undefined;
  /** What a refinement or transform threw. */
  readonly cause?: unknown;
}

export type Verdict =
  | {
      readonly kind: 'valid';
      readonly output: unknown;
      /** Set if Zod accepts the input but Ajv rejects it against the schema's JSON Schema projection. */
      readonly dispute?: Issue;
      /**
       * True if the schema's own library (such as Valibot) failed only on required fields that the user ignored, so
       * transforms and defaults may not have run.
       */
      readonly isPartial?: boolean;
    }
  | { readonly kind: 'invalid'; readonly issues: readonly Issue[] }
  /** The schema has an asynchronous step, so `validateAsync` must be used. */
  | { readonly kind: 'async' };

/** Validates inputs and never throws. `waived` holds the paths of required fields that may be absent. */
export interface Validator {
  validate(input: unknown, waived: readonly Path[]): Verdict;
  validateAsync(input: unknown, waived: readonly Path[]): Promise<Verdict>;
}

/** The verdict on a value for which the user's code threw. */
export function thrownVerdict(cause: unknown): Verdict {
  return { kind: 'invalid', issues: [{ path: [], keyword: 'custom', message: messageOf(cause), cause }] };
}

export function predicateValidator(
  test: (input: unknown) => unknown,
  message: (input: unknown) => string = () => UNWORDED,
): Validator {
  function validate(input: unknown): Verdict {
    try {
      if (test(input)) return { kind: 'valid', output: input };
      return { kind: 'invalid', issues: [{ path: [], keyword: 'custom', message: message(input) }] };
    } catch (error) {
      return thrownVerdict(error);
    }
  }
  return { validate, validateAsync: async (input) => validate(input) };
}

/** A user's schema in any supported language, converted to a tree for generation and a validator for the results. */
export interface LoadedSchema {
  /** The tree describes the schema's inputs, before any transform or default. */
  readonly tree: Node;
  readonly validator: Validator;
  /** Whether outputs are parsed: defaults are filled in, and a union's first fitting option may strip keys. */
  readonly parses?: boolean;
  /** Whether the schema has a transform, codec or preprocessor that runs the user's code. */
  readonly converts?: () => boolean;
  /** Whether the schema intends NaN as an output, so that a NaN is not a sign of a failed conversion. */
  readonly asksForNaN?: () => boolean;
  /** Copies an output as plain data, if the schema is a class and its outputs are instances. */
  readonly plainOutput?: (output: unknown) => unknown;
  /** Returns a validator for outputs, if the schema's outputs can differ from its inputs. */
  readonly outputValidator?: () => Validator;
}
