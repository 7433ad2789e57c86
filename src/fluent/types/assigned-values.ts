import type { Context } from './context.js';
import type { Leaf, Writable } from './leaf.js';
import type { Reference } from './reference.js';

declare const supplies: unique symbol;

/** A builder, seen as a value that is made afresh for each item. */
export interface Supplier<Value> {
  readonly [supplies]: Value;
}

/** An untyped builder may be assigned anywhere; the build validates what it gives. */
export type Supplied<Input> = unknown extends Input ? never : Input;

/** Accepts every value, as `unknown` does, but keeps literals from widening and leaves a callback its parameter type. */
type Anything =
  | NonNullable<unknown>
  | null
  | undefined
  | Lowercase<string>
  | 0
  | 0n
  | boolean
  | readonly [Anything?, ...Anything[]]
  | { readonly [key: string]: Anything };

/** Arrays are copied, so a readonly one will do. A function would be taken for a computed value. */
type ConstantValue<T> = unknown extends T
  ? Anything
  : T extends readonly unknown[]
    ? Readonly<T>
    : T extends CallableFunction
      ? never
      : T;

type ComputedValue<T, Input> = (
  context: Context<Input>,
) => unknown extends T ? Anything : T | ConstantValue<T> | Supplier<AnyLength<T>>;

/** The length of a collection is not in its type, so it may stand for a tuple too. */
type AnyLength<T> = T extends readonly unknown[] ? readonly T[number][] : T;

/** A list in which builders and references stand for elements. */
type Mixed<T> = T extends readonly unknown[] ? { readonly [K in keyof T]: T[K] | Supplier<T[K]> | Reference } : never;

/** What `assign` takes for a field of type `T`. */
export type ValueFor<T, Input> =
  ConstantValue<T> | ComputedValue<T, Input> | Supplier<AnyLength<T>> | Reference | Mixed<T>;

/** Objects merge; arrays and leaves are given whole. */
export type Patch<T, Input = T> = unknown extends T
  ? { readonly [key: string]: ValueFor<unknown, Input> | Patch<unknown, Input> }
  : T extends Leaf | readonly unknown[]
    ? never
    : { readonly [K in keyof T]?: ValueFor<T[K], Input> | Patch<T[K], Input> };

export type Mutator<Input> = (item: unknown extends Input ? Record<string, unknown> : Writable<Input>) => unknown;
