import type { Builder } from './builder.js';
import type { Fields } from './calls.js';
import type { JsonSchemaValue, TypedJsonSchema } from './json-schema.js';
import type { FakeOptions } from './options.js';
import type { StandardSchema, TypeBoxSchema } from './schemas.js';

/** The type of `Fake`, and of what `createFake` returns. */
export interface FakeFunction {
  /**
   * Opens a stream of items for a Zod schema, or any other that offers Standard JSON Schema.
   * @example Fake(z.object({ name: z.string() }), { seed: 1 }).build()
   */
  <
    Input,
    Output,
    // This is inferred from an annotation alone, so that `Builder<z.infer<…>>` fits a schema with transforms.
    Addressed extends Input | Exclude<Output, Input> = Input,
  >(
    schema: StandardSchema<Input, Output>,
    options?: FakeOptions,
  ): Builder<Addressed, Output>;
  /**
   * Opens a stream of items for a TypeBox schema.
   * @example Fake(Type.Object({ name: Type.String() })).build()
   */
  <Value>(schema: TypeBoxSchema<Value>, options?: FakeOptions): Builder<Value>;
  /**
   * Opens a stream of instances for a class with a static `schema`.
   * @example Fake(class Signup { static schema = z.object({ email: z.email() }) }).build()
   */
  <Instance extends object, Input, Output>(
    type: (new (...args: never) => Instance) & { readonly schema: StandardSchema<Input, Output> },
    options?: FakeOptions,
  ): Builder<Input, Instance extends Output ? Instance : Instance & Output>;
  /**
   * Opens a stream of instances for a class, from its decorators and initial values.
   * @example Fake(SignupDto).build()
   */
  <Instance extends object>(
    type: new (...args: never) => Instance,
    options?: FakeOptions,
  ): Builder<Fields<Instance>, Instance>;
  /**
   * Opens a stream of items for a JSON Schema that is written `as const`, which gives their type.
   * @example Fake({ type: 'array', items: { type: 'string' } } as const).build()
   */
  <Schema extends object, Input = JsonSchemaValue<Schema>, Output = Input>(
    schema: TypedJsonSchema<Schema>,
    options?: FakeOptions,
  ): Builder<Input, Output>;
  /**
   * Opens a stream of items for any JSON Schema. Without a type argument any path is accepted and items are `unknown`.
   * @example Fake<User>(userSchema).assign('role', 'admin').build()
   */
  <Input = unknown, Output = Input>(schema: object | boolean, options?: FakeOptions): Builder<Input, Output>;
}
