/* eslint-disable @typescript-eslint/ban-ts-comment -- `@ts-ignore` in a doc comment also reaches the declarations. */
import type { Faker } from '@faker-js/faker';
import type { Leaf } from './leaf.js';

/** A value of unknown type that can still be read into, and cast to a string, number, boolean or array. */
type UntypedValue = UntypedFields & (string | number | boolean | never[]);

interface UntypedFields {
  readonly [key: string]: UntypedValue;
}

/** `Input` as a computed value reads it. A coerced field takes anything, so it is read as the type that it gives. */
export type Readable<Input, Output> = unknown extends Input
  ? Input
  : [Input] extends [Output]
    ? Input
    : Coerced<Input, Output>;

export type FieldOf<T, Key> = T extends unknown ? (Key extends keyof T ? T[Key] : never) : never;

type Coerced<Input, Output> = [Output] extends [never]
  ? Input
  : unknown extends Input
    ? Output
    : Input extends Leaf | Output
      ? Input
      : Input extends readonly unknown[]
        ? Input extends readonly (infer Element)[]
          ? Element[] extends Input
            ? Coerced<Element, FieldOf<Output, number>>[]
            : Input
          : never
        : { [K in keyof Input]: Coerced<Input[K], FieldOf<Output, K>> };

/**
 * A row of another part, whose type the compiler cannot know. Its fields are `never`, the one checked type that fits
 * wherever it is used. Naming `Keys` keeps `noUncheckedIndexedAccess` from adding `undefined` to those.
 */
export type UntypedRow<Keys extends string = never> = { readonly [Key in Keys | 'id']: never } & {
  readonly [key: string]: never;
};

type FieldName<Input> = Input extends unknown ? keyof Input & string : never;

type FieldPath<Input> = unknown extends Input ? string : FieldName<Input> | `${FieldName<Input>}.${string}`;

/**
 * What a computed value can read. The function may be async under `buildAsync`, `create` and `for await`.
 * @example Fake(User).assign('email', ({ self, sequence }) => `${self.name}${sequence}@example.com`)
 * @example await Fake(User).assign('hash', async ({ self }) => hash(self.password)).buildAsync()
 */
export interface Context<
  /** @ts-ignore The variance is declared because the compiler cannot measure it through conditional types. */
  out Input = unknown,
> {
  /** The record's number among all that its factory has made, nested or not, from 1. */
  readonly sequence: number;
  /** The item's place in its collection, from 1. */
  readonly position: number;
  /** The item being made. Reading a field generates that field first; a cycle is an error. */
  readonly self: unknown extends Input ? UntypedFields : Input;
  /** Seeded for this item and path. */
  readonly faker: Faker;
  /**
   * In a dataset, gives the row that the reference at `path` picked. Name the row's type to have its fields checked.
   * @example lines.assign('price', ({ rowOf }) => rowOf('productId').price)
   * @example lines.assign('label', ({ rowOf }) => rowOf<Product>('productId').name.toUpperCase())
   */
  readonly rowOf: <Row = UntypedRow<FieldName<Input>>>(path: FieldPath<Input>) => Row;
}
