import type { KeysOfAny, Same } from './branches.js';
import type { Builder } from './builder.js';
import type {
  BuilderOf,
  Constructing,
  Ignoring,
  Kind,
  SchemaOutput,
  StateOf,
  Reshaped,
  Unchosen,
  Updated,
} from './chain-state.js';
import type { Patch } from './overrides.js';

declare const ignores: unique symbol;
declare const chain: unique symbol;

/**
 * A reusable run of steps, for single builds and sections alike. It fits any schema that has the fields of `Input`,
 * in its input or its output.
 * Name the paths that it ignores in `Ignored`, and the result's type drops them.
 * @example const admin: Trait<User> = (user) => user.assign('role', 'admin');
 * @example const unsaved: Trait<User, 'id'> = (user) => user.ignore('id');
 */
export interface Trait<Input = unknown, Ignored extends string = never> {
  (builder: Builder<Input>): Builder<Input, unknown>;
  readonly [ignores]?: [Ignored];
}

/** A marker that carries a builder's type arguments, so that they can be inferred without comparing all its methods. */
export interface Typed<Input = unknown, Output = unknown, State = unknown> {
  readonly [chain]: { readonly input: Input; readonly output: Output; readonly state: State };
}

type Fits<Fields, Input> = unknown extends Fields | Input
  ? true
  : [Fields] extends [Input]
    ? true
    : [KeysOfAny<Fields>, Fields] extends [KeysOfAny<Input>, Patch<Input>]
      ? true
      : false;

type Fitting<T, Input, Output> = T extends (builder: infer Taken) => Typed
  ? Taken extends Typed<infer Fields>
    ? Fits<Fields, Input> extends true
      ? true
      : unknown extends Output
        ? false
        : Fits<Fields, Output>
    : true
  : T extends undefined
    ? true
    : false;

type Expected<T, Self> = [T] extends [((builder: never) => Typed) | undefined]
  ? 'a trait whose fields this schema has'
  : ((builder: Self) => Typed) | undefined;

/** Replaces each trait that does not fit the schema with what was expected, so that the compiler reports it. */
export type CheckedTraits<Traits, Input, Output, Self> = {
  [I in keyof Traits]: false extends Fitting<Traits[I], Input, Output> ? Expected<Traits[I], Self> : Traits[I];
};

/** The state changes that a trait makes, found by comparing the builder that it takes with the one that it returns. */
type Replayed<State, Taken, Given> = ([Exclude<StateOf<Given, 'ignored'>, StateOf<Taken, 'ignored'>>] extends [never]
  ? unknown
  : Ignoring<State, Exclude<StateOf<Given, 'ignored'>, StateOf<Taken, 'ignored'>>>) &
  ([StateOf<Given, 'instances'>] extends [StateOf<Taken, 'instances'>]
    ? unknown
    : Constructing<State, StateOf<Given, 'instances'>, StateOf<Given, 'parameters'>>) &
  ([StateOf<Given, 'saved'>] extends [StateOf<Taken, 'saved'>] ? unknown : { saved: StateOf<Given, 'saved'> });

type Changed<K extends Kind, Input, Output, State, Changes> = unknown extends Changes
  ? Unchosen<K, Input, Output, State>
  : Reshaped<K, Input, Output, State, Changes & { choices: never }>;

type AppliedOne<K extends Kind, Input, Output, State, T> = typeof ignores extends keyof T
  ? T extends { readonly [ignores]?: [infer Ignored] }
    ? Changed<K, Input, Output, State, [Ignored] extends [never] ? unknown : Ignoring<State, Ignored>>
    : never
  : T extends (builder: infer Taken) => infer Given
    ? unknown extends Given
      ? Unchosen<K, Input, Output, State>
      : Same<Taken, BuilderOf<K, Input, Output, State>> extends true
        ? Given
        : [Taken, Given] extends [Typed<unknown, unknown, infer Before>, Typed<unknown, unknown, infer After>]
          ? Changed<K, Input, Output, State, Replayed<State, Before, After>>
          : Unchosen<K, Input, Output, State>
    : never;

/** The state changes of a trait that may be skipped. As in a section, they hold for some items only. */
type Possible<State, T, Some = Updated<State, { section: true }>> = typeof ignores extends keyof T
  ? T extends { readonly [ignores]?: [infer Ignored] }
    ? [Ignored] extends [never]
      ? unknown
      : Ignoring<Some, Ignored>
    : never
  : T extends (builder: infer Taken) => Typed<unknown, unknown, infer After>
    ? Replayed<Some, Taken extends Typed<unknown, unknown, infer Before> ? Before : unknown, After>
    : unknown;

type AppliedIfGiven<K extends Kind, Input, Output, State, T> = undefined extends T
  ? [T] extends [undefined]
    ? BuilderOf<K, Input, Output, State>
    : Changed<K, Input, Output, State, Possible<State, NonNullable<T>>>
  : AppliedOne<K, Input, Output, State, T>;

/** The builder after each of `Traits` in turn. */
export type Applied<K extends Kind, Input, Output, State, Traits> = Traits extends readonly [infer First, ...infer Rest]
  ? AppliedIfGiven<K, Input, Output, State, First> extends Typed<unknown, infer NextOutput, infer NextState>
    ? Applied<K, Input, NextOutput, NextState, Rest>
    : never
  : Traits extends readonly []
    ? BuilderOf<K, Input, Output, State>
    : Unchosen<K, Input, Output, State>;

export interface Apply<K extends Kind, Input, Output, State> {
  /** Applies traits in order, and skips `undefined`. */
  <Traits extends (CallableFunction | undefined)[]>(
    ...traits: CheckedTraits<Traits, Input, SchemaOutput<Output, State>, BuilderOf<K, Input, Output, State>>
  ): Applied<K, Input, Output, State, Traits>;
}
