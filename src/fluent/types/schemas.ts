/** The part of Standard Schema that carries the types, or what Zod has in its place before 3.24. */
export type StandardSchema<Input, Output> =
  | { readonly '~standard': { readonly types?: { readonly input: Input; readonly output: Output } | undefined } }
  | { readonly _input: Input; readonly _output: Output; readonly _def: object };

export interface TypeBoxSchema<Value> {
  readonly static: Value;
}

/** A JSON Schema that says nothing about its type. */
interface UntypedSchema {
  readonly [keyword: string]: unknown;
  readonly '~standard'?: never;
  readonly static?: never;
}

/** Any schema that is not known to give something other than `Output`. */
export type SchemaOf<Output> = StandardSchema<unknown, Output> | TypeBoxSchema<Output> | UntypedSchema;
