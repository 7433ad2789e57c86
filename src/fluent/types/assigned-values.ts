import type { Raw } from '../../plan/steps/raw.js';
import type { Context, Readable } from './context.js';
import type { Writable } from './leaf.js';
import type { ValueAt } from './paths.js';
import type { WithRaw } from './with-raw.js';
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

type ComputedResult<T> = T | ConstantValue<T> | Supplier<AnyLength<T>> | Raw | WithRaw<T>;

type ComputedValue<T, Self extends AnyItem> = (
  context: Self['context'],
) => unknown extends T ? Anything : ComputedResult<T> | Promise<ComputedResult<T>>;

/**
 * The compiler widens the literal in `async () => 'admin'` unless all that the callback may return is a promise. So for
 * a field of literals, only this signature types the callback. The intersection keeps a sync callback's literal too.
 */
type AsyncLiteral<T, Self extends AnyItem> = (context: Self['context']) => Promise<T> | (T & Promise<T>);

/** Accepts what `ComputedValue` does. Overloads that differ in type parameters give a callback no contextual type. */
interface ComputedLiteral<T, Self extends AnyItem> {
  (context: Self['context']): ReturnType<ComputedValue<T, Self>>;
  <Context extends Self['context']>(context: Context): unknown;
}

type IsWide<T> = string extends T ? true : number extends T ? true : boolean extends T ? true : false;

type Computed<T, Self extends AnyItem> = [T] extends [string | number | boolean | bigint | null | undefined]
  ? true extends IsWide<T>
    ? ComputedValue<T, Self>
    : ComputedLiteral<T, Self> | AsyncLiteral<T, Self>
  : ComputedValue<T, Self>;

/** Widens a tuple to an array, so that a collection, whose type has no length, can be assigned to a tuple field. */
type AnyLength<T> = T extends readonly unknown[] ? readonly T[number][] : T;

/** An array in which any element may be a builder or a reference, or any whole value with raw members. */
type Mixed<T> = T extends readonly unknown[]
  ? { readonly [K in keyof T]: T[K] | Supplier<T[K]> | Reference | Raw | WithRaw<T[K]> }
  : WithRaw<T>;

/** What `assign` takes for a field of type `T`. */
export type ValueFor<T, Self extends AnyItem> =
  ConstantValue<T> | Computed<T, Self> | Supplier<AnyLength<T>> | Reference | Raw | Mixed<T>;

/** An object or array as a build gives it at `Path`, where that differs from the input. */
export type BuiltValue<Input, Output, Path> = [Output] extends [Input] ? never : ObjectsIn<ValueAt<Output, Path>>;

type ObjectsIn<T> = T extends infer One extends object ? Exclude<One, CallableFunction> : never;

/** Accepts nothing, but lets the compiler infer `Value` from the argument. */
export type Seen<Value> = [Value, 0] extends [unknown, 1] ? Value : never;

export type Mutator<Input> = (item: unknown extends Input ? Record<string, unknown> : Writable<Input>) => unknown;
