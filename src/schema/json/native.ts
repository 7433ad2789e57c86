import type { Fields } from '../../values/records.js';
import type { TypeName } from '../tree/tree.js';
import type { Validator } from '../validator.js';

/**
 * The keyword for what JSON Schema cannot say, such as "a date" or "passes this function". It holds a list of `Native`
 * rules, which all apply beside the schema's other keywords. Each library's converter writes it, and `readNative` alone
 * reads it. It is a symbol so that no user's document can contain it.
 */
export const NATIVE: unique symbol = Symbol('native');

/** A bound of a bigint or a date. A date's bound may be given in milliseconds. */
export type Bound = bigint | number | Date;

export interface Native {
  /** The type of the value. The bounds, sizes and members below apply to this type. */
  readonly type?: TypeName;
  /** The only values allowed. */
  readonly values?: readonly unknown[];
  readonly minimum?: Bound;
  readonly maximum?: Bound;
  readonly exclusiveMinimum?: Bound;
  readonly exclusiveMaximum?: Bound;
  readonly multipleOf?: Bound;
  /** The least number of entries in a set or map, or of bytes in a file. */
  readonly minSize?: number;
  readonly maxSize?: number;
  readonly mimeTypes?: readonly string[];
  /** The schemas of a set's element, a map's key and value, a promise's value or a function's result. */
  readonly members?: readonly unknown[];
  /** A pattern with flags, or a second pattern. */
  readonly pattern?: RegExp;
  /** Returns a further schema, which is a document with references of its own. */
  readonly document?: () => object;
  /** The class of which the value is an instance. */
  readonly instanceOf?: unknown;
  readonly check?: Check;
}

/** Code that decides whether a value is valid. */
export interface Check {
  readonly validator: Validator;
  /** True if the validator covers the schema's other keywords too. Otherwise it sees only values that fit them. */
  readonly isComplete?: boolean;
  /** Returns the user's functions, whose source may hint at a valid value. */
  readonly functions?: () => readonly unknown[];
  /** A schema whose values `convert` turns into likely candidates. */
  readonly source?: { readonly schema: unknown; readonly convert: (value: unknown) => readonly unknown[] };
}

/** A JSON Schema that may hold the `NATIVE` keyword. */
export type ExtendedSchema = Fields & { [NATIVE]?: readonly Native[] };

export function withNative(schema: ExtendedSchema, ...natives: Native[]): ExtendedSchema {
  return { ...schema, [NATIVE]: [...(schema[NATIVE] ?? []), ...natives] };
}
