// A builder's `Input` is always the schema's, and its `Output` is always what `build` gives. Its `State` holds what else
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
  /** What `callMethod` runs on, where a section knows better than `Output`. */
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

/** Going through entries cuts the link to the old state, without which a long chain ends as "excessively deep". */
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

/** What a builder gives as another's value: its instance, with the fields set on it, or else its input. */
export type SuppliedValue<Input, State> =
  StateOf<State, 'plain'> extends true
    ? BuiltInput<Input, State>
    : BuiltInput<Input, State> & StateOf<State, 'instances'>;

export type Saved<Output, State> = Or<StateOf<State, 'saved'>, Output>;

type OutputOf<Input, State> =
  StateOf<State, 'instances'> | (StateOf<State, 'plain'> extends true ? Data<Input, never, State> : never);

/** The builder after a change of state that bears on its output. */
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

/** An assignment can pick a branch, and beats an earlier `ignore`. Most do neither, and leave the type as it is. */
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

/** After a step whose paths the types cannot see, any branch is possible again. */
export type Unchosen<K extends Kind, Input, Output, State> = [StateOf<State, 'choices'>] extends [never]
  ? BuilderOf<K, Input, Output, State>
  : Reshaped<K, Input, Output, State, { choices: never }>;

/** A hook that returns nothing keeps the item. */
export type Saving<Item, Result> = unknown extends Result ? Result : Result extends void ? Item : Result;
