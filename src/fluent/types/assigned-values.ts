import type { Context, Readable } from './context.js';
import type { Leaf, Writable } from './leaf.js';
import type { ValueAt } from './paths.js';
import type { Reference } from './datasets/reference.js';

export declare const supplies: unique symbol;

/** A builder, seen as a value that is made afresh for each item. */
export interface Supplier<Value> {
  readonly [supplies]: Value;
}

/**
 * An untyped builder may be assigned anywhere; the build validates what it gives.
 * The `infer` keeps the type of that field from being inferred as the builder's own.
 */
export type Supplied<Input> = unknown extends Input ? never : Input extends infer Same ? Same : never;

/**
 * Accepts every value, as `unknown` does, but keeps literals from widening and leaves a callback its parameter type.
 */
export type Anything =
  | NonNullable<unknown>
  | null
  | undefined
  | Lowercase<string>
  | 0
  | 0n
  | boolean
  | readonly [Anything?, ...Anything[]]
  | { readonly [key: string]: Anything };

/**
 * A fixed value for a field. Arrays may be readonly, since they are copied. Functions are excluded, since `assign`
 * would call them.
 */
type ConstantValue<T> = unknown extends T
  ? Anything
  : T extends readonly unknown[]
    ? Readonly<T>
    : T extends CallableFunction
      ? never
      : T;

/** Holds what a computed value can read, so that the compiler works it out only for a callback. */
export interface Item<in out Input, in out Output> {
  context: Context<Readable<Input, Output>>;
}

export interface AnyItem {
  context: unknown;
}

type ComputedValue<T, Self extends AnyItem> = (
  context: Self['context'],
) => unknown extends T ? Anything : T | ConstantValue<T> | Supplier<AnyLength<T>>;

/** Widens a tuple to an array, so that a collection, whose type has no length, can be assigned to a tuple field. */
type AnyLength<T> = T extends readonly unknown[] ? readonly T[number][] : T;

/** An array in which any element may be a builder or a reference. */
type Mixed<T> = T extends readonly unknown[] ? { readonly [K in keyof T]: T[K] | Supplier<T[K]> | Reference } : never;

/** What `assign` takes for a field of type `T`. */
export type ValueFor<T, Self extends AnyItem> =
  ConstantValue<T> | ComputedValue<T, Self> | Supplier<AnyLength<T>> | Reference | Mixed<T>;

/** The deep partial that `assign` takes. Objects may be partial, while arrays and other values must be whole. */
export type Patch<T, Self extends AnyItem = Item<T, T>> = unknown extends T
  ? { readonly [key: string]: ValueFor<unknown, Self> | Patch<unknown, Self> }
  : T extends Leaf | readonly unknown[]
    ? never
    : { readonly [K in keyof T]?: ValueFor<T[K], Self> | Patch<T[K], Self> };

/** What the ends and `assign` take: a deep partial of the input, or fields of a result that was built. */
export type Overrides<Input, Output> =
  Patch<Input, Item<Input, Output>> | BuiltFields<Input, Output> | Partial<Input> | Partial<Output> | undefined;

type BuiltFields<Input, Output> = unknown extends Output
  ? never
  : [Output] extends [Input]
    ? never
    : Patch<Output, Item<Input, Output>>;

/** An object or array as a build gives it at `Path`, where that differs from the input. */
export type BuiltValue<Input, Output, Path> = [Output] extends [Input] ? never : ObjectsIn<ValueAt<Output, Path>>;

type ObjectsIn<T> = T extends infer One extends object ? Exclude<One, CallableFunction> : never;

/** Accepts nothing, but lets the compiler infer `Value` from the argument. */
export type Seen<Value> = [Value, 0] extends [unknown, 1] ? Value : never;

export type Mutator<Input> = (item: unknown extends Input ? Record<string, unknown> : Writable<Input>) => unknown;
