// A builder's `Input` is always the schema's, and its `Output` is what `build` gives. Its `State` holds what else
// later steps must know. That is `unknown` at first, and then an anonymous object, which users' declarations can spell.
import type { Branches, HasBranches, Narrowed } from './branches.js';
import type { Builder } from './builder.js';
import type { ChoicesAt, ChoicesIn, IsCertain, PathsIn, Standing, TellingKeys, Unopposed } from './choices.js';
import type { CollectionBuilder } from './collection-builder.js';
import type { Restored, Sometimes, Without } from './ignored.js';
import type { Held } from './datasets/links.js';

interface InitialState<Output> {
  /** The schema's output, before any step changed its type. */
  data: Output;
  ignored: never;
  /** The assignments that pick a branch of a union or fill an optional field. */
  choices: never;
  /** What `asInstanceOf` and `constructWith` make. */
  instances: never;
  /** Whether some items are still plain data. */
  plain: true;
  /** The instance type that `callMethod` gets inside a section that named its own class. */
  receiver: never;
  /** The parameters of the constructor named last. */
  parameters: never;
  /** What `hasConstructArgs` gave before any class was named. */
  args: never;
  /** What the last `onCreate` hook returns. */
  saved: never;
  section: false;
}

/** What a step leads to: a builder, or what one of the ends gives for an item. */
export type Kind = 'single' | 'collection' | End;

export type End = 'output' | 'input' | 'saved';

export type StateOf<State, Key extends keyof InitialState<unknown>, Output = never> = Key extends keyof State
  ? State[Key]
  : InitialState<Output>[Key];

export type Or<T, Fallback> = [T] extends [never] ? Fallback : T;

export type BuilderOf<K extends Kind, Input, Output, State> = K extends 'single'
  ? Builder<Input, Output, State, Held<K>>
  : K extends 'collection'
    ? CollectionBuilder<Input, Output, State, Held<K>>
    : K extends 'output'
      ? Output
      : K extends 'input'
        ? BuiltInput<Input, State>
        : Saved<Output, State>;

type StateEntry<Key, Value> = [Key, Value];

type Entries<T, Key> = Key extends keyof T ? StateEntry<Key, T[Key]> : never;

type FromEntries<All> = [All] extends [StateEntry<PropertyKey, unknown>] ? { [One in All as One[0]]: One[1] } : never;

/**
 * `State` with `Changes` applied. It is rebuilt from entries so that it does not refer to the old state; otherwise a
 * long chain fails as "excessively deep".
 */
export type Updated<State, Changes> = FromEntries<
  Entries<State, Exclude<keyof State, keyof Changes>> | Entries<Changes, keyof Changes>
>;

export type SchemaOutput<Output, State> = StateOf<State, 'data', Output>;

/** The validated data, before it becomes an instance. */
export type Data<Input, Output, State> = Without<
  Narrowed<StateOf<State, 'data', Output>, StateOf<State, 'choices'>>,
  StateOf<State, 'ignored'>,
  Input
>;

export type ChosenInput<Input, State> = Branches<Input, StateOf<State, 'choices'>>;

export type BuiltInput<Input, State> = Without<Narrowed<Input, StateOf<State, 'choices'>>, StateOf<State, 'ignored'>>;

/**
 * What a builder supplies when it is assigned to a field of another: its input, combined with its instance type if it
 * makes one.
 */
export type SuppliedValue<Input, State> =
  StateOf<State, 'plain'> extends true
    ? BuiltInput<Input, State>
    : BuiltInput<Input, State> & StateOf<State, 'instances'>;

export type Saved<Output, State> = Or<StateOf<State, 'saved'>, Output>;

type OutputOf<Input, State> =
  StateOf<State, 'instances'> | (StateOf<State, 'plain'> extends true ? Data<Input, never, State> : never);

/** A state that no longer says anything is `unknown` again, so that the builder has its first type. */
type Simplified<State> = [keyof State, StateOf<State, 'choices'>] extends ['data' | 'choices', never] ? unknown : State;

/** The builder type with `Changes` applied to its state, and its output type worked out again. */
export type Reshaped<K extends Kind, Input, Output, State, Changes> =
  Updated<State, Changes & { data: StateOf<State, 'data', Output> }> extends infer Next
    ? BuilderOf<K, Input, OutputOf<Input, Next>, Simplified<Next>>
    : never;

/** Adds to the ignored paths. */
export type Ignoring<State, Paths> = {
  ignored: StateOf<State, 'ignored'> | (StateOf<State, 'section'> extends true ? Sometimes<Paths> : Paths);
};

export type Constructing<State, Instance, Parameters> =
  StateOf<State, 'section'> extends true
    ? { instances: StateOf<State, 'instances'> | Instance; receiver: Instance; parameters: Parameters }
    : { instances: Instance; plain: false; parameters: Parameters };

type Choosing<State, Paths, Choices> = [StateOf<State, 'choices'> | Choices] extends [never]
  ? unknown
  : {
      choices: Standing<StateOf<State, 'choices'>, Paths> | (StateOf<State, 'section'> extends true ? never : Choices);
    };

type Restoring<State, Path extends string> = [StateOf<State, 'ignored'>] extends [never]
  ? unknown
  : { ignored: Restored<StateOf<State, 'ignored'>, Path, StateOf<State, 'section'>> };

type Edited<K extends Kind, Input, Output, State, Paths extends string, Choices> = Choosing<State, Paths, Choices> &
  Restoring<State, Paths> extends infer Changes
  ? unknown extends Changes
    ? BuilderOf<K, Input, Output, State>
    : Reshaped<K, Input, Output, State, Changes>
  : never;

/**
 * The builder type after `assign`, which may narrow the result or undo an earlier `ignore`. Most assignments do
 * neither, and keep the type.
 */
export type Assigned<K extends Kind, Input, Output, State, Path extends string, Value> = Edited<
  K,
  Input,
  Output,
  State,
  Path,
  [Path] extends [never] ? never : HasBranches<Path> extends true ? never : ChoicesAt<Input, Path, Value>
>;

/** The builder type after a partial. A function, or a partial whose keys are not certain, may change any field. */
export type Patched<K extends Kind, Input, Output, State, Given, Earlier = never> = unknown extends State
  ? FirstPatched<K, Input, Output, State, Given, TellingKeys<Input, keyof Given>>
  : [1, Given] extends [infer Mark, unknown]
    ? Mark extends 1
      ? LaterPatched<K, Input, Output, State, Given, Earlier>
      : never
    : // A generic helper knows only this branch, as `Mark` is not inferred there.
      Unchosen<K, Input, Output, State>;

type LaterPatched<K extends Kind, Input, Output, State, Given, Earlier> = [Given, keyof Given] extends [
  undefined,
  never,
]
  ? BuilderOf<K, Input, Output, State>
  : IsCertain<Given> extends true
    ? Edited<K, Input, Output, State, PathsIn<Given>, Unopposed<ChoicesIn<Input, Given, keyof Given>, Earlier>>
    : Unchosen<K, Input, Output, State>;

/** With no earlier step to undo, only the keys that can narrow are looked at, which saves the compiler most of its work. */
type FirstPatched<K extends Kind, Input, Output, State, Given, Keys> = [Keys] extends [never]
  ? BuilderOf<K, Input, Output, State>
  : IsCertain<Given> extends true
    ? Edited<K, Input, Output, State, never, ChoicesIn<Input, Given, Keys & keyof Given>>
    : BuilderOf<K, Input, Output, State>;

/**
 * What an end gives for one item after the overrides `Given`. In a generic helper only the last branch is known, as
 * `Mark` is not inferred there.
 */
export type Overridden<E extends End, Input, Output, State, Given> = [1, Input, Output, Given] extends [
  infer Mark,
  unknown,
  unknown,
  unknown,
]
  ? Mark extends 1
    ? Patched<E, Input, Output, State, Given>
    : never
  : BuilderOf<E, Input, Output, State>;

/** The builder type with its union no longer narrowed, for use after a step whose paths the compiler cannot see. */
export type Unchosen<K extends Kind, Input, Output, State> = [StateOf<State, 'choices'>] extends [never]
  ? BuilderOf<K, Input, Output, State>
  : Reshaped<K, Input, Output, State, { choices: never }>;

/** The type of an item after an `onCreate` hook: the hook's result, or the item itself if the hook returns nothing. */
export type Saving<Item, Result> = unknown extends Result ? Result : Result extends void ? Item : Result;
