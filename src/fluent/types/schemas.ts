/** The part of Standard Schema that carries the types. Zod 4, Zod Mini and Zod 3.25 all have it. */
export interface StandardSchema<Input, Output> {
  readonly '~standard': { readonly types?: { readonly input: Input; readonly output: Output } | undefined };
}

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
