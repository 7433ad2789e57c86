// A builder's `Input` is always the schema's, and its `Output` is what `build` gives. Its `State` holds what else
// later steps must know. That is `unknown` at first, and then an anonymous object, which users' declarations can spell.
import type { BranchChoice, HasBranches, Narrowed, Standing } from './branches.js';
import type { Builder } from './builder.js';
import type { CollectionBuilder } from './collection-builder.js';
import type { Restored, Sometimes, Without } from './ignored.js';

interface InitialState<Output> {
  /** The schema's output, before any step changed its type. */
  data: Output;
  ignored: never;
  /** The assignments that pick a branch of a union. */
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

export type Kind = 'single' | 'collection';

export type StateOf<State, Key extends keyof InitialState<unknown>, Output = never> = Key extends keyof State
  ? State[Key]
  : InitialState<Output>[Key];

export type Or<T, Fallback> = [T] extends [never] ? Fallback : T;

export type BuilderOf<K extends Kind, Input, Output, State> = K extends 'single'
  ? Builder<Input, Output, State>
  : CollectionBuilder<Input, Output, State>;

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

/** The validated data, before it becomes an instance. */
export type Data<Input, Output, State> = Without<
  Narrowed<StateOf<State, 'data', Output>, StateOf<State, 'choices'>>,
  StateOf<State, 'ignored'>,
  Input
>;

export type ChosenInput<Input, State> = Narrowed<Input, StateOf<State, 'choices'>>;

export type BuiltInput<Input, State> = Without<ChosenInput<Input, State>, StateOf<State, 'ignored'>>;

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

/** The builder type with `Changes` applied to its state, and its output type worked out again. */
export type Reshaped<K extends Kind, Input, Output, State, Changes> =
  Updated<State, Changes & { data: StateOf<State, 'data', Output> }> extends infer Next
    ? BuilderOf<K, Input, OutputOf<Input, Next>, Next>
    : never;

/** Adds to the ignored paths. */
export type Ignoring<State, Paths> = {
  ignored: StateOf<State, 'ignored'> | (StateOf<State, 'section'> extends true ? Sometimes<Paths> : Paths);
};

export type Constructing<State, Instance, Parameters> =
  StateOf<State, 'section'> extends true
    ? { instances: StateOf<State, 'instances'> | Instance; receiver: Instance; parameters: Parameters }
    : { instances: Instance; plain: false; parameters: Parameters };

type Choosing<Input, State, Path, Tag> =
  HasBranches<Input> extends true
    ? {
        choices:
          | Standing<StateOf<State, 'choices'>, Path>
          | (StateOf<State, 'section'> extends true ? never : BranchChoice<Path, Tag>);
      }
    : unknown;

type Restoring<State, Path extends string> = [StateOf<State, 'ignored'>] extends [never]
  ? unknown
  : { ignored: Restored<StateOf<State, 'ignored'>, Path, StateOf<State, 'section'>> };

/**
 * The builder type after `assign`, which may narrow a union or undo an earlier `ignore`. Most assignments do neither,
 * and keep the type.
 */
export type Assigned<K extends Kind, Input, Output, State, Path extends string, Tag> = Choosing<
  Input,
  State,
  Path,
  Tag
> &
  Restoring<State, Path> extends infer Changes
  ? unknown extends Changes
    ? BuilderOf<K, Input, Output, State>
    : Reshaped<K, Input, Output, State, Changes>
  : never;

/** The builder type with its union no longer narrowed, for use after a step whose paths the compiler cannot see. */
export type Unchosen<K extends Kind, Input, Output, State> = [StateOf<State, 'choices'>] extends [never]
  ? BuilderOf<K, Input, Output, State>
  : Reshaped<K, Input, Output, State, { choices: never }>;

/** The type of an item after an `onCreate` hook: the hook's result, or the item itself if the hook returns nothing. */
export type Saving<Item, Result> = unknown extends Result ? Result : Result extends void ? Item : Result;
