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
  /** The types allowed. None means that no value fits. */
  readonly types: number;
  /** The types that the author had in mind; `properties` without `type` allows all, but means an object. */
  readonly preferred: number;
  /** Why no value fits, where `types` is empty. */
  readonly reason?: string;
  /** Set only on what comes from a JSON Schema: the keywords that limit its types or list its values. */
  readonly keywords?: readonly string[];
  /** The only values allowed. */
  readonly values?: readonly unknown[];
  /** The values come from the user, so the schema's own parser judges them, which may coerce or trim. */
  readonly assigned?: boolean;
  readonly excluded?: readonly unknown[];
  readonly string?: StringRules;
  readonly number?: NumberRules;
  readonly bigint?: BigIntRules;
  /** Inclusive, in milliseconds since 1970. */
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
  /** Unanchored, with their own flags, but never `g`. */
  readonly patterns: readonly RegExp[];
  readonly negatedPatterns: readonly RegExp[];
  readonly prefixes: readonly string[];
  readonly suffixes: readonly string[];
  readonly infixes: readonly string[];
  readonly formats: readonly StringFormat[];
}

export interface StringFormat {
  /** JSON Schema's name where it has one (`date-time`, `uri`, `email`), else Zod 4's (`cuid2`, `e164`, `sha256_hex`). */
  readonly name: string;
  /** The schema library's own verdict. Absent for a format that it does not know, which any string satisfies. */
  readonly test?: (text: string) => boolean;
  /** The library's regular expression for the format, where it has one. `test` may ask for more. */
  readonly pattern?: RegExp;
  readonly options?: FormatOptions;
}

export interface FormatOptions {
  /** Digits after the seconds; -1 for no seconds. */
  readonly precision?: number;
  /** A time that must not name a zone, as Zod's `time`. */
  readonly zoneless?: boolean;
  /** Of a UUID, 1 to 8. */
  readonly version?: number;
  readonly protocol?: RegExp;
  readonly hostname?: RegExp;
  /** Of a JWT. */
  readonly algorithm?: string;
  /** Of a date or date-time, in milliseconds since 1970. */
  readonly span?: Range;
}

export interface NumberRules extends Range {
  readonly minExclusive: boolean;
  readonly maxExclusive: boolean;
  readonly integer: boolean;
  readonly multiplesOf: readonly number[];
  /** Holds 1 for "not an integer". */
  readonly notMultiplesOf: readonly number[];
}

/** Inclusive. */
export interface BigIntRules {
  readonly min?: bigint;
  readonly max?: bigint;
  readonly multipleOf?: bigint;
}

export interface ArrayRules {
  readonly length: Range;
  /** The first elements, where present. `length` says how many must be. */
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
  /** Rules for keys by pattern or by exclusion. An object with none takes any extra key, but is given none. */
  readonly entries: readonly EntryRule[];
  /** What every key must fit. */
  readonly keys?: Node;
  /** Each must be met by at least one entry. Negating `entries` or `keys` gives these. */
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
  /** How many leading elements; infinite for all. */
  readonly elements: number;
  readonly contains: readonly Node[];
}

/** One of the user's schemas. It is read on first use, which lets schemas be cyclic, and large ones cheap. */
export interface Ref {
  readonly kind: 'ref';
  /** Gives the same node on every call. */
  readonly target: () => Node;
  readonly annotations: Annotations;
}

/** What a schema says about itself beyond its constraints. */
export interface Annotations {
  /** The user's schema object, then any that it is a mere copy of. Rules match on these. */
  readonly origins: readonly object[];
  /** Its title, id or name among the definitions. */
  readonly name?: string;
  readonly default?: () => unknown;
  readonly examples?: readonly unknown[];
  /** The JSON Schema's keywords, or Zod's `meta`: the home of `faker` hints and custom keywords. */
  readonly keywords?: Readonly<Record<string, unknown>>;
}

export interface All {
  readonly kind: 'all';
  readonly parts: readonly Node[];
}

export interface Union {
  readonly kind: 'union';
  readonly options: readonly Node[];
  /** Exactly one option may fit. */
  readonly exclusive: boolean;
}

export interface Not {
  readonly kind: 'not';
  readonly node: Node;
  /** No constraints say the same, so values can only be filtered. */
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

/** A schema that runs code the tree cannot see into. `inner` guides generation, and `validator` alone judges. */
export interface Refined {
  readonly kind: 'refined';
  readonly inner: Node;
  readonly validator: Validator;
  /** Its output may differ in kind from its input, so its output is not validated again. */
  readonly transforms: boolean;
  /** A failure here would not show in the verdict on the whole, as below Zod's `catch`. */
  readonly masked?: boolean;
  /** The far side of a pipe. Its values, mapped back by `encode`, are good candidates for the input. */
  readonly target?: Node;
  /** Possible inputs for a value of `target`: a codec's own encoding, or guesses such as its text. */
  readonly encode?: (output: unknown) => readonly unknown[];
  /** The class that `instanceof` asks for. */
  readonly instanceOf?: object;
  /** The source text of the user's functions, where the schema shows them. */
  readonly code?: () => string;
}
