/* eslint-disable @typescript-eslint/ban-ts-comment -- `@ts-ignore` in a doc comment also reaches the declarations. */
import type { Anything, Seen, Supplied, supplies } from './assigned-values.js';
import type { CollectOnUnion, EndOnUnion } from './builder-union.js';
import type { BoundaryCase, InvalidCase } from './cases.js';
import type { BuiltInput, Overridden, Patched, SchemaOutput, SuppliedValue, Saved } from './chain-state.js';
import type { CollectionBuilder } from './collection-builder.js';
import type { WithFallback } from './fallback.js';
import type { GenericCollect, GenericEnd, KeyedEnd } from './generic.js';
import type { Collected, HasLinks, Replacing, Unlinked } from './datasets/links.js';
import type { Per } from './datasets/per.js';
import type { Overrides } from './overrides.js';
import type { Steps } from './steps.js';

/**
 * Makes one item at a time. Steps address `Input`, and `build` gives `Output`.
 * `State` and `Links` are how the steps remember each other; leave them out of annotations.
 * @example const admins: Builder<User> = Fake(UserSchema).assign('role', 'admin');
 */
export interface Builder<
  /** @ts-ignore The variance is declared because the compiler cannot measure it through conditional types. */
  in Input = unknown,
  /** @ts-ignore As above. */
  out Output = Input,
  /** @ts-ignore As above. */
  out State = unknown,
  /** @ts-ignore As above. */
  out Links = Unlinked,
>
  extends Steps<'single' & Links, Input, Output, State>, HasLinks<Links> {
  readonly [supplies]: Supplied<SuppliedValue<Input, State>>;

  /**
   * Starts a chain. It changes nothing, so it may be left out.
   * @example Fake(User).begin().assign('role', 'admin').build()
   */
  begin(): this;

  /** Turns to a collection of the next `count` items, keeping the steps so far. */
  createCollection: WithFallback<
    {
      /**
       * The same as `createCollection(count).assign(overrides)`.
       * @example Fake(User).createCollection(5, { role: 'admin' }).build()
       */
      <Given extends Anything = Anything, Parent extends string = never>(
        count: number | Per<Parent>,
        overrides: Overrides<Input, SchemaOutput<Output, State>> | Seen<Given>,
      ): Patched<Replacing<'collection' & Collected<Links, Parent>, keyof Given>, Input, Output, State, Given>;
      /**
       * Turns to a collection of the next `count` items, keeping the steps so far.
       * In a dataset, `per` gives each row of another part its own items.
       * @example Fake(User).createCollection(17).section(6, 10).assign('role', 'admin').build()
       */
      <Parent extends string = never>(
        count: number | Per<Parent>,
      ): CollectionBuilder<Input, Output, State, Collected<Links, Parent>>;
    },
    CollectOnUnion
  > &
    GenericCollect<Input, Output, number | Per<string>, CollectionBuilder<Input, Output, State>>;

  /** Gives the next item, after transforms and defaults. */
  build: GenericEnd<Input, Output> &
    WithFallback<
      {
        /**
         * The same as `assign(overrides).build()`.
         * @example Fake(User).build({ role: 'admin' })
         */
        <Given extends Anything = Anything>(
          overrides: Overrides<Input, SchemaOutput<Output, State>> | Seen<Given>,
        ): Overridden<'output', Input, Output, State, Given>;
        /**
         * Gives the next item, after transforms and defaults.
         * @example const user = Fake(User).build();
         */
        (): Output;
      },
      EndOnUnion<'output'>
    > &
    KeyedEnd<Input, Output, Output>;

  /** Gives the next item as a client would send it, before transforms and defaults. */
  buildInput: GenericEnd<Input, BuiltInput<Input, State>> &
    WithFallback<
      {
        /**
         * The same as `assign(overrides).buildInput()`.
         * @example Fake(User).buildInput({ role: 'admin' })
         */
        <Given extends Anything = Anything>(
          overrides: Overrides<Input, SchemaOutput<Output, State>> | Seen<Given>,
        ): Overridden<'input', Input, Output, State, Given>;
        /**
         * Gives the next item as a client would send it, before transforms and defaults.
         * @example const body = JSON.stringify(Fake(SignUp).buildInput());
         */
        (): BuiltInput<Input, State>;
      },
      EndOnUnion<'input'>
    > &
    KeyedEnd<Input, Output, BuiltInput<Input, State>>;

  /** Like `build`, for async refinements, transforms and methods. */
  buildAsync: GenericEnd<Input, Promise<Output>> &
    WithFallback<
      {
        /**
         * The same as `assign(overrides).buildAsync()`.
         * @example await Fake(User).buildAsync({ role: 'admin' })
         */
        <Given extends Anything = Anything>(
          overrides: Overrides<Input, SchemaOutput<Output, State>> | Seen<Given>,
        ): Promise<Overridden<'output', Input, Output, State, Given>>;
        /**
         * Like `build`, for async refinements, transforms and methods.
         * @example const user = await Fake(User).buildAsync();
         */
        (): Promise<Output>;
      },
      EndOnUnion<'output', 'later'>
    > &
    KeyedEnd<Input, Output, Promise<Output>>;

  /** Builds the next item and passes it through the `onCreate` hooks. */
  create: GenericEnd<Input, Promise<Saved<Output, State>>> &
    WithFallback<
      {
        /**
         * The same as `assign(overrides).create()`.
         * @example await Fake(User).create({ role: 'admin' })
         */
        <Given extends Anything = Anything>(
          overrides: Overrides<Input, SchemaOutput<Output, State>> | Seen<Given>,
        ): Promise<Overridden<'saved', Input, Output, State, Given>>;
        /**
         * Builds the next item and passes it through the `onCreate` hooks.
         * @example const saved = await Fake(User).onCreate((user) => database.insert(user)).create();
         */
        (): Promise<Saved<Output, State>>;
      },
      EndOnUnion<'saved', 'later'>
    > &
    KeyedEnd<Input, Output, Promise<Saved<Output, State>>>;

  /**
   * Fills an object in place, except for ignored paths, and returns it. On an error it is left untouched.
   * @example const person = Fake(PersonSchema).populate(new Person());
   */
  populate<Existing extends object>(existing: Existing): Existing extends Output ? Existing : Existing & Output;

  /**
   * Gives valid inputs that together touch each bound, enum member, union branch, optional field and `null`.
   * @example test.each(Fake(User).boundaries())('accepts $label', ({ value }) => save(value));
   */
  boundaries(): BoundaryCase<BuiltInput<Input, State>>[];

  /**
   * Gives, for each constraint, an input that breaks it.
   * @example test.each(Fake(User).invalid())('rejects $label', ({ value }) => expect(() => save(value)).toThrow());
   */
  invalid(): InvalidCase[];
}
