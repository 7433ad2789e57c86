import type { Validator } from '../validator.js';

/** One bit for each type of value, so that a set of types intersects with `&`. */
export const Type = {
  string: 1 << 0,
  number: 1 << 1,
  boolean: 1 << 2,
  object: 1 << 3,
  array: 1 << 4,
  null: 1 << 5,
  undefined: 1 << 6,
  bigint: 1 << 7,
  date: 1 << 8,
  set: 1 << 9,
  map: 1 << 10,
  file: 1 << 11,
  promise: 1 << 12,
  function: 1 << 13,
  symbol: 1 << 14,
} as const;
export type TypeName = keyof typeof Type;
export const JSON_TYPES = (1 << 6) - 1;
export const ALL_TYPES = (1 << 15) - 1;

export type Node = Shape | Ref | All | Union | Not | Conditional | Unevaluated | Refined;

/** Constraints that need no choice. Each group of rules binds only values of its own type, as in JSON Schema. */
export interface Shape {
  readonly kind: 'shape';
  /** The mask of allowed types. Zero means that no value fits. */
  readonly types: number;
  /**
   * The types to generate by preference. For example, `properties` without `type` allows every type but prefers an
   * object.
   */
  readonly preferred: number;
  /** Why no value fits, where `types` is empty. */
  readonly reason?: string;
  /** The JSON Schema keywords that limit this shape's types or list its values. Shapes read from Zod have none. */
  readonly keywords?: readonly string[];
  /** The only values allowed. */
  readonly values?: readonly unknown[];
  /**
   * True if `values` were assigned by the user. The schema's own parser then validates them, since it may coerce or
   * trim.
   */
  readonly assigned?: boolean;
  readonly excluded?: readonly unknown[];
  readonly string?: StringRules;
  readonly number?: NumberRules;
  readonly bigint?: BigIntRules;
  /** The allowed range of a date, in milliseconds since 1970. */
  readonly date?: Range;
  readonly array?: ArrayRules;
  readonly object?: ObjectRules;
  readonly set?: { readonly size: Range; readonly element: Node };
  readonly map?: { readonly size: Range; readonly key: Node; readonly value: Node };
  readonly file?: { readonly size: Range; readonly mimeTypes?: readonly string[] };
  readonly promise?: { readonly value: Node };
  readonly function?: { readonly result: Node };
  /** What this shape counts as evaluated, for `unevaluatedProperties` and `unevaluatedItems`. */
  readonly evaluates?: Evaluated;
}

/** Inclusive at both ends; an open end is infinite. */
export interface Range {
  readonly min: number;
  readonly max: number;
}

export interface StringRules {
  readonly length: Range;
  /** True where length counts UTF-16 units (Zod 3, early Zod 4) and not code points. */
  readonly countsUnits: boolean;
  /** The patterns that the text must match somewhere. They keep their own flags, except `g`. */
  readonly patterns: readonly RegExp[];
  readonly negatedPatterns: readonly RegExp[];
  readonly prefixes: readonly string[];
  readonly suffixes: readonly string[];
  readonly infixes: readonly string[];
  readonly formats: readonly StringFormat[];
}

export interface StringFormat {
  /**
   * The format's name in JSON Schema if it has one (`date-time`, `uri`), and otherwise its name in Zod 4 (`cuid2`,
   * `sha256_hex`).
   */
  readonly name: string;
  /** The schema library's test for the format. It is absent for an unknown format, which any string satisfies. */
  readonly test?: (text: string) => boolean;
  /** The library's regular expression for the format, where it has one. `test` may ask for more. */
  readonly pattern?: RegExp;
  /** True if `pattern` is known to match short texts and never to backtrack badly, so that it needs no analysis. */
  readonly isHarmless?: boolean;
  readonly options?: FormatOptions;
}

export interface FormatOptions {
  /** The number of digits after the seconds or a decimal's point, or -1 for a time without seconds. */
  readonly precision?: number;
  /** True for a time that must not have a zone, such as Zod's `time`. */
  readonly zoneless?: boolean;
  /** The version of a UUID, from 1 to 8. */
  readonly version?: number;
  readonly protocol?: RegExp;
  readonly hostname?: RegExp;
  /** The signing algorithm named in a JWT's header. */
  readonly algorithm?: string;
  /** The allowed range of a date or date-time, in milliseconds since 1970. */
  readonly span?: Range;
  /** The rules for the number that a decimal spells. */
  readonly amount?: NumberRules;
}

export interface NumberRules extends Range {
  readonly minExclusive: boolean;
  readonly maxExclusive: boolean;
  readonly integer: boolean;
  readonly multiplesOf: readonly number[];
  /** The steps of which the value must not be a multiple. A step of 1 means "not an integer". */
  readonly notMultiplesOf: readonly number[];
}

/** The bounds of a bigint are inclusive. */
export interface BigIntRules {
  readonly min?: bigint;
  readonly max?: bigint;
  readonly multipleOf?: bigint;
}

export interface ArrayRules {
  readonly length: Range;
  /** The schemas of the leading elements, as in a tuple. Only `length` makes them required. */
  readonly prefix: readonly Node[];
  readonly rest: Node;
  readonly unique: boolean;
  readonly contains: readonly { readonly node: Node; readonly count: Range }[];
}

export interface ObjectRules {
  readonly size: Range;
  /** The declared fields, in order. */
  readonly properties: ReadonlyMap<string, Node>;
  readonly required: ReadonlySet<string>;
  /**
   * The rules of `patternProperties` and `additionalProperties`. Without any, extra keys are allowed but not generated.
   */
  readonly entries: readonly EntryRule[];
  /** The schema that every key must fit, as in `propertyNames`. */
  readonly keys?: Node;
  /** For each of these, at least one entry must fit its key and value. They arise from negating `entries` or `keys`. */
  readonly someEntries?: readonly { readonly key: Node; readonly value: Node }[];
}

export type EntryRule =
  | { readonly kind: 'matching'; readonly pattern: RegExp; readonly value: Node }
  | {
      readonly kind: 'remaining';
      readonly declared: ReadonlySet<string>;
      readonly patterns: readonly RegExp[];
      readonly value: Node;
    };

export interface Evaluated {
  readonly keys: readonly string[];
  readonly patterns: readonly RegExp[];
  readonly everyKey: boolean;
  /** The number of leading elements that are evaluated, or infinity for all. */
  readonly elements: number;
  readonly contains: readonly Node[];
}

/**
 * One of the user's schemas, read on first use. That allows schemas to be cyclic, and makes the unused parts of large
 * ones free.
 */
export interface Ref {
  readonly kind: 'ref';
  /** Reads the schema, and returns the same node on every call. */
  readonly target: () => Node;
  readonly annotations: Annotations;
}

/** What a schema says about itself beyond its constraints. */
export interface Annotations {
  /**
   * The user's schema object, followed by those it was copied from, as by Zod's `describe`. User rules match on these.
   */
  readonly origins: readonly object[];
  /** The schema's title, id or name among the definitions. */
  readonly name?: string;
  readonly default?: () => unknown;
  readonly examples?: readonly unknown[];
  /** Why this field cannot be generated until the user gives one of `keys`: itself, which is first, or a sibling. */
  readonly needs?: readonly { readonly keys: readonly string[]; readonly reason: string }[];
  /** Limits that generated values keep where they can, but that no value is refused for, as in Zod's `meta`. */
  readonly limits?: readonly Shape[];
  /** The raw JSON Schema keywords or Zod's `meta`, from which `faker` hints and custom keywords are read. */
  readonly keywords?: Readonly<Record<string, unknown>>;
}

export interface All {
  readonly kind: 'all';
  readonly parts: readonly Node[];
}

export interface Union {
  readonly kind: 'union';
  readonly options: readonly Node[];
  /** True for `oneOf`, where exactly one option may fit. */
  readonly exclusive: boolean;
}

export interface Not {
  readonly kind: 'not';
  readonly node: Node;
  /**
   * True if the negation cannot be rewritten as constraints, so that values must be generated and then tested against
   * it.
   */
  readonly opaque?: boolean;
}

export interface Conditional {
  readonly kind: 'conditional';
  readonly test: Node;
  readonly then: Node;
  readonly otherwise: Node;
}

export interface Unevaluated {
  readonly kind: 'unevaluated';
  readonly inner: Node;
  readonly properties?: Node;
  readonly items?: Node;
}

/**
 * A schema that runs code, such as a refinement or transform. Values are generated from `inner`, but only `validator`
 * decides validity.
 */
export interface Refined {
  readonly kind: 'refined';
  readonly inner: Node;
  readonly validator: Validator;
  /** True if the output may have a different type than the input, in which case the output is not validated again. */
  readonly transforms: boolean;
  /**
   * True if validating the whole value would not reveal a failure here, as under Zod's `catch`, so this node must be
   * checked by itself.
   */
  readonly masked?: boolean;
  /** The output schema of a pipe. Its values, mapped back by `encode`, are good candidates for the input. */
  readonly target?: Node;
  /** Possible inputs for a value of `target`: a codec's own encoding, or guesses such as its text. */
  readonly encode?: (output: unknown) => readonly unknown[];
  /** Runs a codec backwards. It gives a list of the one input, or an empty list for a value that is no output. */
  readonly reverse?: (output: unknown) => readonly unknown[];
  /** The class that `instanceof` asks for. */
  readonly instanceOf?: object;
  /** Returns the string and RegExp literals in the user's refinement functions, where their source is available. */
  readonly code?: () => string;
}
