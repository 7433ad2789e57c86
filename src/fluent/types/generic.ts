import type { Raw } from '../../plan/steps/raw.js';
import type { Overrides } from './overrides.js';

/**
 * Further signatures for generic helpers, where no path can be followed into `Input`. For a known `Input` this is
 * `unknown`, so errors there list no overloads. For a type parameter the test stays open and `Mark` is not inferred,
 * which leaves only the last branch to be called.
 */
export type IfGeneric<Input, Signatures> = [1, Input] extends [infer Mark, unknown]
  ? Mark extends 1
    ? unknown
    : never
  : Signatures;

/** To call this, the compiler puts the constraint of `Input` in its place. */
type EndByConstraint<Input, Result> = Input extends unknown ? (overrides: Overrides<Input, Input>) => Result : never;

/** Lets an end take the fields that the constraint of a type parameter has. */
export type GenericEnd<Input, Result> = IfGeneric<Input, EndByConstraint<Input, Result>>;

type OrRaw<T> = { readonly [K in keyof T]?: T[K] | Raw };

/** Some fields of `T`. An object with a computed key, `{ [key]: value }`, has an index signature for its type. */
type KeyedFields<T, Key extends keyof T> =
  Pick<T, Key> | OrRaw<T> | OrRaw<Pick<T, Key>> | Record<Key, T[Key] | Raw> | ComputedKeys<T[keyof T] | Raw>;

type ComputedKeys<Value> = { readonly [key: string]: Value };

/** Takes, after the arguments `Before`, fields of a type parameter whose keys are type parameters too. */
export interface ByKeys<Input, Output, Before extends unknown[], Result> {
  <Key extends keyof Input>(...args: [...Before, fields: KeyedFields<Input, Key> | undefined]): Result;
  <Key extends keyof Output>(...args: [...Before, fields: KeyedFields<Output, Key> | undefined]): Result;
}

/** Lets an end take fields by key. It follows the other signatures, whose results are more precise. */
export type KeyedEnd<Input, Output, Result> = IfGeneric<Input, ByKeys<Input, Output, [], Result>>;

type CollectByConstraint<Input, Count, Result> = Input extends unknown
  ? (count: Count, overrides: Overrides<Input, Input>) => Result
  : never;

/** Lets `createCollection` take the same overrides as the ends do in a generic helper. */
export type GenericCollect<Input, Output, Count, Result> = IfGeneric<
  Input,
  ByKeys<Input, Output, [count: Count], Result> & CollectByConstraint<Input, Count, Result>
>;
