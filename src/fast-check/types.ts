import type { Arbitrary } from 'fast-check';
import type { Fields } from '../fluent/types/calls.js';
import type { JsonSchemaValue, TypedJsonSchema } from '../fluent/types/json-schema.js';
import type { FakeOptions } from '../fluent/types/options.js';
import type { StandardSchema, TypeBoxSchema } from '../fluent/types/schemas.js';

/** The options of `arbitrary`. A builder takes only `input`, since it has the others already. */
export interface ArbitraryOptions<IsInput extends boolean = boolean> extends Pick<
  FakeOptions,
  'now' | 'locale' | 'schemas' | 'formats' | 'modules'
> {
  /** `true` gives inputs, as `buildInput` does: before transforms and defaults. */
  readonly input?: IsInput | undefined;
}

type Side<IsInput extends boolean, Input, Output> = Arbitrary<IsInput extends true ? Input : Output>;

/** The type of `arbitrary`. Its signatures follow those of `Fake`. */
export interface ArbitraryFunction {
  <Input, Output, IsInput extends boolean = false>(
    builder: { begin(): unknown; buildInput(): Input; build(): Output },
    options?: Pick<ArbitraryOptions<IsInput>, 'input'>,
  ): Side<IsInput, Input, Output>;
  <Input, Output, IsInput extends boolean = false>(
    schema: StandardSchema<Input, Output>,
    options?: ArbitraryOptions<IsInput>,
  ): Side<IsInput, Input, Output>;
  <Value>(schema: TypeBoxSchema<Value>, options?: ArbitraryOptions): Arbitrary<Value>;
  <Instance extends object, Input, Output, IsInput extends boolean = false>(
    type: (new (...args: never) => Instance) & { readonly schema: StandardSchema<Input, Output> },
    options?: ArbitraryOptions<IsInput>,
  ): Side<IsInput, Input, Instance extends Output ? Instance : Instance & Output>;
  <Instance extends object, IsInput extends boolean = false>(
    type: new (...args: never) => Instance,
    options?: ArbitraryOptions<IsInput>,
  ): Side<IsInput, Fields<Instance>, Instance>;
  <Schema extends object, Value = JsonSchemaValue<Schema>>(
    schema: TypedJsonSchema<Schema>,
    options?: ArbitraryOptions,
  ): Arbitrary<Value>;
  <Value = unknown>(schema: object | boolean, options?: ArbitraryOptions): Arbitrary<Value>;
}
