// A partial may mix inputs with values that were built. So a patch of the output carries the input's type at the same
// place as `Also`.
import type { Raw } from '../../plan/steps/raw.js';
import type { AnyItem, Item, Supplier, ValueFor } from './assigned-values.js';
import type { FieldOf } from './context.js';
import type { IsPlainArray, Leaf, TupleNesting } from './leaf.js';
import type { Reference } from './datasets/reference.js';

/** What `Also` has at `Key` and no branch of `Whole` has. The rest is left out, so that discriminators still tell. */
type AlsoAt<Also, Whole, Key> = Exclude<FieldOf<Also, Key>, FieldOf<Whole, Key>>;

type Element<T, Self extends AnyItem, Also, Nesting extends 0[] = []> =
  T | Also | Supplier<T | Also> | Reference | Raw | Patch<T, Self, Also> | PatchList<T, Self, Also, Nesting>;

/** A list whose objects may be partial. */
type PatchList<T, Self extends AnyItem, Also, Nesting extends 0[] = []> = T extends readonly unknown[]
  ? IsPlainArray<T> extends true
    ? readonly Element<T[number], Self, AlsoAt<Also, T, number>>[]
    : Nesting extends TupleNesting
      ? never
      : { readonly [K in keyof T]: Element<T[K], Self, AlsoAt<Also, T, K>, [...Nesting, 0]> }
  : never;

/** The deep partial that `assign` takes. Objects may be partial, in lists too, while other values must be whole. */
export type Patch<T, Self extends AnyItem = Item<T, T>, Also = never, Whole = T> = unknown extends T
  ? { readonly [key: string]: ValueFor<unknown, Self> | Patch<unknown, Self> }
  : T extends Leaf | readonly unknown[]
    ? never
    : [Also] extends [never]
      ? { readonly [K in keyof T]?: ValueFor<T[K], Self> | Patch<T[K], Self> | PatchList<T[K], Self, never> }
      : { readonly [K in keyof T]?: EitherSide<T[K], Self, AlsoAt<Also, Whole, K>> };

type EitherSide<T, Self extends AnyItem, Also> =
  ValueFor<T | Also, Self> | Patch<T, Self, Also> | PatchList<T, Self, Also>;

/** What the ends and `assign` take: a deep partial of the input, or fields of a result that was built. */
export type Overrides<Input, Output> =
  Patch<Input, Item<Input, Output>> | BuiltFields<Input, Output> | Partial<Input> | Partial<Output> | undefined;

type BuiltFields<Input, Output> = unknown extends Output
  ? never
  : [Output] extends [Input]
    ? never
    : Patch<Output, Item<Input, Output>, Input>;
