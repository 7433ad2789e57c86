/* eslint-disable @typescript-eslint/ban-ts-comment -- `@ts-ignore` in a doc comment also reaches the declarations. */
import type { Anything, Seen, Supplied, supplies } from './assigned-values.js';
import type { EndOnUnion, UniqueOnUnion } from './builder-union.js';
import type { BuiltInput, Overridden, SchemaOutput, SuppliedValue, StateOf, Saved, Updated } from './chain-state.js';
import type { PathIn } from './paths.js';
import type { Selector } from './selectors.js';
import type { WithFallback } from './fallback.js';
import type { GenericEnd, IfGeneric, KeyedEnd } from './generic.js';
import type { HasLinks, Unlinked } from './datasets/links.js';
import type { Overrides } from './overrides.js';
import type { Steps } from './steps.js';

/**
 * The state after `section` or `all`. It forgets the previous section's instance type, which may not hold for other
 * items.
 */
type SectionState<State, Section extends boolean> = [StateOf<State, 'section'>, StateOf<State, 'receiver'>] extends [
  Section,
  never,
]
  ? State
  : Updated<
      State,
      { section: Section } & ([StateOf<State, 'receiver'>] extends [never] ? unknown : { receiver: never })
    >;

interface Unique<Input, Self> {
  /** Keeps the fields at these paths or selectors from repeating. Several are a compound key. */
  <Path extends string = never>(
    path: PathIn<Input, Path> | Selector<Input, string>,
    ...more: (PathIn<Input, Path> | Selector<Input, string>)[]
  ): Self;
}

type UniqueByKey<Key, Self> = (key: Key, ...more: Key[]) => Self;

/**
 * Makes a fixed number of items. Steps address `Input`, and each item is an `Output`. Iterating gives them one by one.
 * `State` and `Links` are how the steps remember each other; leave them out of annotations.
 * @example const users: CollectionBuilder<User> = Fake(UserSchema).createCollection(20).unique('email');
 */
export interface CollectionBuilder<
  /** @ts-ignore The variance is declared because the compiler cannot measure it through conditional types. */
  in Input = unknown,
  /** @ts-ignore As above. */
  out Output = Input,
  /** @ts-ignore As above. */
  out State = unknown,
  /** @ts-ignore As above. */
  out Links = Unlinked,
>
  extends Steps<'collection' & Links, Input, Output, State>, HasLinks<Links>, Iterable<Output>, AsyncIterable<Output> {
  readonly [supplies]: Supplied<SuppliedValue<Input, State>>[];

  /**
   * Applies the following steps to every item, as at the start.
   * @example Fake(User).createCollection(10).all().assign('active', true)
   */
  all(): CollectionBuilder<Input, Output, SectionState<State, false>, Links>;

  /**
   * Applies the following steps to positions `start` to `end`, from 1 and inclusive. Sections may overlap.
   * @example Fake(User).createCollection(10).section(6, 10).assign('role', 'admin')
   */
  section(start: number, end: number): CollectionBuilder<Input, Output, SectionState<State, true>, Links>;

  /**
   * Keeps a field from repeating across the collection. Several paths in one call are a compound key.
   * @example Fake(User).createCollection(100).unique('email').unique('firstName', 'lastName')
   */
  unique: WithFallback<Unique<Input, this>, UniqueOnUnion> &
    IfGeneric<Input, UniqueByKey<keyof Input | keyof Output, this>>;

  /** Gives all the items, after transforms and defaults. */
  build: GenericEnd<Input, Output[]> &
    WithFallback<
      {
        /**
         * The same as `assign(overrides).build()`.
         * @example Fake(User).createCollection(3).build({ role: 'admin' })
         */
        <Given extends Anything = Anything>(
          overrides: Overrides<Input, SchemaOutput<Output, State>> | Seen<Given>,
        ): Overridden<'output', Input, Output, State, Given>[];
        /**
         * Gives all the items, after transforms and defaults.
         * @example const users = Fake(User).createCollection(10).build();
         */
        (): Output[];
      },
      EndOnUnion<'output'>
    > &
    KeyedEnd<Input, Output, Output[]>;

  /** Gives all the items as a client would send them, before transforms and defaults. */
  buildInput: GenericEnd<Input, BuiltInput<Input, State>[]> &
    WithFallback<
      {
        /**
         * The same as `assign(overrides).buildInput()`.
         * @example Fake(User).createCollection(3).buildInput({ role: 'admin' })
         */
        <Given extends Anything = Anything>(
          overrides: Overrides<Input, SchemaOutput<Output, State>> | Seen<Given>,
        ): Overridden<'input', Input, Output, State, Given>[];
        /**
         * Gives all the items as a client would send them, before transforms and defaults.
         * @example const rows = Fake(User).createCollection(10).buildInput();
         */
        (): BuiltInput<Input, State>[];
      },
      EndOnUnion<'input'>
    > &
    KeyedEnd<Input, Output, BuiltInput<Input, State>[]>;

  /** Like `build`, for async refinements, transforms and methods. */
  buildAsync: GenericEnd<Input, Promise<Output[]>> &
    WithFallback<
      {
        /**
         * The same as `assign(overrides).buildAsync()`.
         * @example await Fake(User).createCollection(3).buildAsync({ role: 'admin' })
         */
        <Given extends Anything = Anything>(
          overrides: Overrides<Input, SchemaOutput<Output, State>> | Seen<Given>,
        ): Promise<Overridden<'output', Input, Output, State, Given>[]>;
        /**
         * Like `build`, for async refinements, transforms and methods.
         * @example const users = await Fake(User).createCollection(10).buildAsync();
         */
        (): Promise<Output[]>;
      },
      EndOnUnion<'output', 'later'>
    > &
    KeyedEnd<Input, Output, Promise<Output[]>>;

  /** Builds the items and passes each through the `onCreate` hooks. */
  create: GenericEnd<Input, Promise<Saved<Output, State>[]>> &
    WithFallback<
      {
        /**
         * The same as `assign(overrides).create()`.
         * @example await Fake(User).createCollection(3).create({ role: 'admin' })
         */
        <Given extends Anything = Anything>(
          overrides: Overrides<Input, SchemaOutput<Output, State>> | Seen<Given>,
        ): Promise<Overridden<'saved', Input, Output, State, Given>[]>;
        /**
         * Builds the items and passes each through the `onCreate` hooks.
         * @example await Fake(User).createCollection(10).onCreate((user) => database.insert(user)).create();
         */
        (): Promise<Saved<Output, State>[]>;
      },
      EndOnUnion<'saved', 'later'>
    > &
    KeyedEnd<Input, Output, Promise<Saved<Output, State>[]>>;

  /**
   * Gives positions `from` to `to` alone, from 1 and inclusive, equal to the same positions of the whole.
   * @example const secondPage = Fake(User).createCollection(1_000_000).slice(21, 40);
   */
  slice(from: number, to: number): Output[];
}
