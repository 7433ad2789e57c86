import type { Conversion, Schema } from '../definition.js';
import type { ZodIssue } from '../issues.js';

/** The internals of a Zod 3 schema that this library uses. Each schema type has only some of the fields of `Def`. */
export interface Zod3Internals {
  readonly _def: Zod3Def;
  _parse(input: ParseInput): Parsed | Promise<Parsed>;
}

export interface ParseInput {
  readonly data: unknown;
  readonly path: readonly PropertyKey[];
  readonly parent: { readonly common: { readonly issues: ZodIssue[]; readonly async: boolean } };
}

export interface Parsed {
  readonly status: 'valid' | 'dirty' | 'aborted';
  readonly value?: unknown;
}

type Limit = { readonly value: number } | null;

export interface Zod3Def {
  readonly typeName: string;
  readonly description?: string;
  readonly checks?: readonly CheckDef[];
  readonly coerce?: boolean;
  readonly innerType: Schema;
  readonly type: Schema;
  readonly schema: Schema;
  readonly items: readonly Schema[];
  readonly rest?: Schema | null;
  readonly shape: () => object;
  readonly catchall: Schema;
  readonly unknownKeys: 'strip' | 'strict' | 'passthrough';
  readonly keyType: Schema;
  readonly valueType: Schema;
  readonly options: readonly Schema[];
  readonly optionsMap?: ReadonlyMap<unknown, Schema>;
  readonly left: Schema;
  readonly right: Schema;
  readonly in: Schema;
  readonly out: Schema;
  readonly args: Schema;
  readonly returns: Schema;
  readonly getter: () => unknown;
  readonly effect: { readonly type: string; readonly transform: Conversion; readonly refinement: Conversion };
  readonly value: unknown;
  readonly values: readonly string[] | Readonly<Record<string, string | number>>;
  readonly defaultValue: () => unknown;
  readonly minLength?: Limit;
  readonly maxLength?: Limit;
  readonly exactLength?: Limit;
  readonly minSize?: Limit;
  readonly maxSize?: Limit;
}

export interface CheckDef {
  readonly kind: string;
  /** This is a number for a bound and a string for an affix. It is typed `never` so that it can be passed as either. */
  readonly value: never;
  readonly inclusive?: boolean;
  readonly regex: RegExp;
  readonly position?: number;
  readonly precision?: number | null;
  readonly version?: 'v4' | 'v6';
  readonly alg?: string;
}

export function internalsOf(schema: Schema): Zod3Internals {
  return schema as Zod3Internals;
}

export function construct(schema: Schema, changes: object): Schema {
  return new (schema.constructor as new (def: object) => Schema)({ ...internalsOf(schema)._def, ...changes });
}

/** Parses as `safeParse` does, but without making a `ZodError`, whose stack trace costs more than the parse. */
export function run(schema: Schema, data: unknown, issues: ZodIssue[], async = false): Parsed | Promise<Parsed> {
  return internalsOf(schema)._parse({ data, path: [], parent: { common: { issues, async } } });
}
