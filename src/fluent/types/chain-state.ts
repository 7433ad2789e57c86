// A builder's `Input` is always the schema's, and its `Output` is always what `build` gives. Its `State` holds what else
// later steps must know. That is `unknown` at first, and then an anonymous object, which users' declarations can spell.
import type { Choice, HasBranches, Narrowed, Standing } from './branches.js';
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

export type Read<State, Key extends keyof InitialState<unknown>, Output = never> = Key extends keyof State
  ? State[Key]
  : InitialState<Output>[Key];

export type Or<T, Fallback> = [T] extends [never] ? Fallback : T;

export type Chain<K extends Kind, Input, Output, State> = K extends 'single'
  ? Builder<Input, Output, State>
  : CollectionBuilder<Input, Output, State>;

type Entry<Key, Value> = [Key, Value];

type Entries<T, Key> = Key extends keyof T ? Entry<Key, T[Key]> : never;

type FromEntries<All> = [All] extends [Entry<PropertyKey, unknown>] ? { [One in All as One[0]]: One[1] } : never;

/** Going through entries cuts the link to the old state, without which a long chain ends as "excessively deep". */
export type Updated<State, Changes> = FromEntries<
  Entries<State, Exclude<keyof State, keyof Changes>> | Entries<Changes, keyof Changes>
>;

/** The validated data, before it becomes an instance. */
export type Data<Input, Output, State> = Without<
  Narrowed<Read<State, 'data', Output>, Read<State, 'choices'>>,
  Read<State, 'ignored'>,
  Input
>;

export type ChosenInput<Input, State> = Narrowed<Input, Read<State, 'choices'>>;

export type BuiltInput<Input, State> = Without<ChosenInput<Input, State>, Read<State, 'ignored'>>;

/** What a builder gives as another's value: its instance, with the fields set on it, or else its input. */
export type Given<Input, State> =
  Read<State, 'plain'> extends true ? BuiltInput<Input, State> : BuiltInput<Input, State> & Read<State, 'instances'>;

export type Saved<Output, State> = Or<Read<State, 'saved'>, Output>;

type OutputOf<Input, State> =
  Read<State, 'instances'> | (Read<State, 'plain'> extends true ? Data<Input, never, State> : never);

/** The builder after a change of state that bears on its output. */
export type Reshaped<K extends Kind, Input, Output, State, Changes> =
  Updated<State, Changes & { data: Read<State, 'data', Output> }> extends infer Next
    ? Chain<K, Input, OutputOf<Input, Next>, Next>
    : never;

/** Adds to the ignored paths. */
export type Ignoring<State, Paths> = {
  ignored: Read<State, 'ignored'> | (Read<State, 'section'> extends true ? Sometimes<Paths> : Paths);
};

export type Constructing<State, Instance, Parameters> =
  Read<State, 'section'> extends true
    ? { instances: Read<State, 'instances'> | Instance; receiver: Instance; parameters: Parameters }
    : { instances: Instance; plain: false; parameters: Parameters };

type Choosing<Input, State, Path, Tag> =
  HasBranches<Input> extends true
    ? {
        choices:
          Standing<Read<State, 'choices'>, Path> | (Read<State, 'section'> extends true ? never : Choice<Path, Tag>);
      }
    : unknown;

type Restoring<State, Path extends string> = [Read<State, 'ignored'>] extends [never]
  ? unknown
  : { ignored: Restored<Read<State, 'ignored'>, Path, Read<State, 'section'>> };

/** An assignment can pick a branch, and beats an earlier `ignore`. Most do neither, and leave the type as it is. */
export type Assigned<K extends Kind, Input, Output, State, Path extends string, Tag> = Choosing<
  Input,
  State,
  Path,
  Tag
> &
  Restoring<State, Path> extends infer Changes
  ? unknown extends Changes
    ? Chain<K, Input, Output, State>
    : Reshaped<K, Input, Output, State, Changes>
  : never;

/** After a step whose paths the types cannot see, any branch is possible again. */
export type Unchosen<K extends Kind, Input, Output, State> = [Read<State, 'choices'>] extends [never]
  ? Chain<K, Input, Output, State>
  : Reshaped<K, Input, Output, State, { choices: never }>;

/** A hook that returns nothing keeps the item. */
export type Saving<Item, Result> = unknown extends Result ? Result : Result extends void ? Item : Result;
