// A factory that is looked up by a key is a union of builders. The compiler calls a generic signature of a union only if
// every member has the very same one, so the signatures here name no builder's types and read them from `this`.
// They take what all the members take, and give what any of them gives.
import type { Anything, Item, Mutator, Seen } from './assigned-values.js';
import type { HasBranches } from './branches.js';
import type { Builder } from './builder.js';
import type { Assigned, End, Ignoring, Overridden, Patched, Reshaped, SchemaOutput, StateOf } from './chain-state.js';
import type { Miscounted } from './fallback.js';
import type { Overrides } from './overrides.js';
import type { Known, PathIn, ValueAt } from './paths.js';
import type { Selector } from './selectors.js';
import type { InEvery, IsUnion, Shared } from './shared-fields.js';
import type { Receiver } from './steps.js';
import type { Deferred, Uninferred } from './target-value.js';
import type { Applied, CheckedTraits, Typed } from './trait.js';
import type { Bare, Collected, HasLinks, Linked, Replacing } from './datasets/links.js';
import type { Per } from './datasets/per.js';

type Marks<Self> = Self extends Typed<infer Input> & HasLinks<infer Links> ? [Input, Links] : never;

/** Whether `Self` is a union. Builders that differ only in optional fields or in links are assignable to each other. */
type IsSeveral<Self> = true extends HasBranches<Self> | IsUnion<Marks<Self>> ? true : false;

/** The rest parameters of a signature that is for unions alone. On one builder, no call matches them. */
type OnUnion<Self, Rest extends unknown[], Wanted extends unknown[] = []> =
  IsSeveral<Self> extends true ? Wanted : Miscounted<Rest>;

type LinksOf<Self> = Self extends HasLinks<infer Links> ? Links : never;

type KindOf<Self> = ('section' extends keyof Self ? 'collection' : 'single') & LinksOf<Self>;

type Inputs<Self> = Self extends Typed<infer Input> ? [Input] : never;

type Outputs<Self> = Self extends Typed<unknown, infer Output, infer State> ? [SchemaOutput<Output, State>] : never;

type SharedInput<Self> = Shared<Inputs<Self>>;

type SharedOutput<Self> = Shared<Outputs<Self>>;

/** The `infer`s keep the compiler from working on `Overrides` before `Self` is known. */
type SharedOverrides<Self> = [Inputs<Self>, Outputs<Self>] extends [infer AllInputs, infer AllOutputs]
  ? Overrides<Shared<AllInputs>, Shared<AllOutputs>>
  : never;

type ValuesAt<Self, Path> = Self extends Typed<infer Input> ? [ValueAt<Input, Path>] : never;

type Lacking<Self, Path> = Path extends unknown ? Extract<ValuesAt<Self, Path>, [never]> : never;

/** A path that every member has, even if they disagree on its type. */
type SharedPath<Self, Path extends string> = [Path] extends [never]
  ? PathIn<SharedInput<Self>, never>
  : [Lacking<Self, Path>] extends [never]
    ? `${Path}`
    : PathIn<SharedInput<Self>, Path>;

type Target<Self, Path extends string, SelectedPath extends string = string, Selected = unknown> =
  SharedPath<Self, Path> | Selector<SharedInput<Self>, SelectedPath, Selected>;

type SharedValue<Self, Path, Selected> = [Path] extends [never]
  ? Uninferred<Selected>
  : Uninferred<InEvery<ValuesAt<Self, Path>>>;

type EachAssigned<Self, Path extends string, Value> =
  Self extends Typed<infer Input, infer Output, infer State>
    ? Assigned<Linked<KindOf<Self>, Path, Value>, Input, Output, State, Known<Path>, Value>
    : never;

type EachPatched<Self, Given> =
  Self extends Typed<infer Input, infer Output, infer State>
    ? Patched<Replacing<KindOf<Self>, keyof Given>, Input, Output, State, Given, StateOf<State, 'choices'>>
    : never;

type EachIgnoring<Self, Path> =
  Self extends Typed<infer Input, infer Output, infer State>
    ? Reshaped<Replacing<KindOf<Self>, Path>, Input, Output, State, Ignoring<State, Known<Path>>>
    : never;

type EachApplied<Self, Traits> =
  Self extends Typed<infer Input, infer Output, infer State>
    ? Applied<Bare<KindOf<Self>>, Input, Output, State, Traits>
    : never;

type EachCollected<Self, Parent, Given> =
  Self extends Typed<infer Input, infer Output, infer State>
    ? Patched<Replacing<'collection' & Collected<LinksOf<Self>, Parent>, keyof Given>, Input, Output, State, Given>
    : never;

type EachEnded<Self, E extends End, Given> =
  Self extends Typed<infer Input, infer Output, infer State>
    ? 'section' extends keyof Self
      ? Overridden<E, Input, Output, State, Given>[]
      : Overridden<E, Input, Output, State, Given>
    : never;

type EachReceiver<Self> = Self extends Typed<unknown, infer Output, infer State> ? Receiver<Output, State> : never;

export interface AssignOnUnion {
  /** Sets a field that all the builders have. */
  <
    Self,
    Rest extends unknown[],
    Path extends string = never,
    SelectedPath extends string = never,
    Selected = unknown,
    Value extends Anything = Anything,
  >(
    this: Self,
    path: Target<Self, Path, SelectedPath, Selected>,
    value: Deferred<SharedValue<Self, Path, Selected>, Item<SharedInput<Self>, SharedOutput<Self>>> | Seen<Value>,
    ...rest: OnUnion<Self, Rest>
  ): EachAssigned<Self, Path | SelectedPath, Value>;
  /** Sets several fields that all the builders have. */
  <Self, Rest extends unknown[], Given extends Anything = Anything>(
    this: Self,
    changes: SharedOverrides<Self> | Mutator<SharedInput<Self>> | Seen<Given>,
    ...rest: OnUnion<Self, Rest>
  ): EachPatched<Self, Given>;
}

export interface IgnoreOnUnion {
  /** Never generates these fields, which all the builders have. */
  <Self, Path extends string = never, SelectedPath extends string = never>(
    this: Self,
    ...paths: IsSeveral<Self> extends true ? Target<Self, Path, SelectedPath>[] : []
  ): EachIgnoring<Self, Path | SelectedPath>;
}

export interface UniqueOnUnion {
  /** Keeps a field that all the collections have from repeating. */
  <Self, Rest extends unknown[], Path extends string = never>(
    this: Self,
    path: Target<Self, Path>,
    ...more: OnUnion<Self, Rest, Target<Self, Path>[]>
  ): Self;
}

export interface ApplyOnUnion {
  /** Applies traits that fit all the builders. */
  <Self, Traits extends (CallableFunction | undefined)[]>(
    this: Self,
    ...traits: IsSeveral<Self> extends true
      ? CheckedTraits<Traits, SharedInput<Self>, SharedOutput<Self>, Builder<SharedInput<Self>, SharedOutput<Self>>>
      : []
  ): EachApplied<Self, Traits>;
}

export interface CallOnUnion {
  /** Runs a function on the result of whichever builder this is. */
  <Self, Rest extends unknown[]>(
    this: Self,
    call: (item: EachReceiver<Self>) => unknown,
    ...rest: OnUnion<Self, Rest>
  ): Self;
}

export interface CollectOnUnion {
  /** Turns to a collection, with overrides for fields that all the builders have. */
  <Self, Rest extends unknown[], Given extends Anything = undefined, Parent extends string = never>(
    this: Self,
    count: number | Per<Parent>,
    ...overrides: OnUnion<Self, Rest, [overrides?: SharedOverrides<Self> | Seen<Given>]>
  ): EachCollected<Self, Parent, Given>;
}

export interface EndOnUnion<E extends End, Timing extends 'now' | 'later' = 'now'> {
  /** Takes overrides for fields that all the builders have. */
  <Self, Rest extends unknown[], Given extends Anything = Anything>(
    this: Self,
    overrides: IsSeveral<Self> extends true ? SharedOverrides<Self> | Seen<Given> : never,
    ...rest: OnUnion<Self, Rest>
  ): Timing extends 'now' ? EachEnded<Self, E, Given> : Promise<EachEnded<Self, E, Given>>;
}
