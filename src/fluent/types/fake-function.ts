import type { Builder } from './builder.js';
import type { FakeOptions } from './options.js';
import type { StandardSchema, TypeBoxSchema } from './schemas.js';

/** The type of `Fake`, and of what `createFake` returns. */
export interface FakeFunction {
  /**
   * Opens a stream of items for a Zod schema, or any other that offers Standard JSON Schema.
   * @example Fake(z.object({ name: z.string() }), { seed: 1 }).build()
   */
  <Input, Output>(schema: StandardSchema<Input, Output>, options?: FakeOptions): Builder<Input, Output>;
  /**
   * Opens a stream of items for a TypeBox schema.
   * @example Fake(Type.Object({ name: Type.String() })).build()
   */
  <Value>(schema: TypeBoxSchema<Value>, options?: FakeOptions): Builder<Value>;
  /**
   * Opens a stream of items for a JSON Schema. Without a type argument any path is accepted and items are `unknown`.
   * @example Fake<User>(userSchema).assign('role', 'admin').build()
   */
  <Input = unknown, Output = Input>(schema: object | boolean, options?: FakeOptions): Builder<Input, Output>;
}
