/** The part of Standard Schema that carries the types, or what Zod has in its place before 3.24. */
export type StandardSchema<Input, Output> =
  | { readonly '~standard': { readonly types?: { readonly input: Input; readonly output: Output } | undefined } }
  // Zod 4 has `_input` and `_output` too, and they would spoil what is inferred for a generic schema.
  | { _refinement(refinement: never): { readonly _input: Input; readonly _output: Output } };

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
