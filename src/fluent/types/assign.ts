import type { AnyItem, Anything, BuiltValue, Item, Mutator, Overrides, Seen, ValueFor } from './assigned-values.js';
import type { Assigned, ChosenInput, Kind, Or, Patched, SchemaOutput, StateOf } from './chain-state.js';
import type { Noted } from './choices.js';
import type { IfGeneric } from './generic.js';
import type { Linked, Replacing } from './datasets/links.js';
import type { Known, PathIn, ValueAt } from './paths.js';
import type { Selector } from './selectors.js';

/** Blocks inference from `T`. The built-in `NoInfer` does too, but it hides the editor's completions. */
type Uninferred<T> = T extends infer Same ? Same : never;

/** The type of the field that a path or else a selector names. */
type TargetValue<Input, Path, Selected> = [Path] extends [never]
  ? Uninferred<Selected>
  : Or<ValueAt<Input, Path>, unknown>;

/**
 * Wraps `ValueFor` in a conditional type, which stops the compiler from widening the literals that a callback returns.
 */
type Deferred<T, Self extends AnyItem> = [T] extends [unknown] ? ValueFor<T, Self> : never;

export interface Assign<K extends Kind, Input, Output, State> {
  /**
   * Sets the field at a path or selector to a value, a computed value, a builder's item or a reference.
   * In a path, `0` is one element and `*` is each.
   * @example Fake(User).assign('address.city', 'Oslo')
   * @example Fake(User).assign((user) => user.id, ({ sequence }) => sequence)
   * @example Fake(Order).assign('lines', Fake(Line).createCollection(5)).assign('lines.*.quantity', 1)
   */
  <
    Path extends string = never,
    SelectedPath extends string = never,
    Selected = unknown,
    Value extends Noted<Input, Path | SelectedPath> = Noted<Input, Path | SelectedPath>,
  >(
    path: PathIn<Input, Path> | Selector<Input, SelectedPath, Selected>,
    value:
      | Deferred<TargetValue<Input, Path, Selected>, Item<ChosenInput<Input, State>, SchemaOutput<Output, State>>>
      | BuiltValue<Input, SchemaOutput<Output, State>, Path | SelectedPath>
      | Seen<Value>,
  ): Assigned<Linked<K, Path | SelectedPath, Value>, Input, Output, State, Known<Path | SelectedPath>, Value>;
  /**
   * Sets several fields from a deep partial, in which objects merge and arrays replace. `undefined` sets none.
   * Or, given a function, changes each generated item before it is validated.
   * @example Fake(User).assign({ role: 'admin', address: { city: 'Oslo' } })
   * @example Fake(User).assign((user) => { user.age = 7; })
   */
  <Given extends Anything = Anything>(
    changes: Overrides<Input, SchemaOutput<Output, State>> | Mutator<ChosenInput<Input, State>> | Seen<Given>,
  ): Patched<Replacing<K, keyof Given>, Input, Output, State, Given, StateOf<State, 'choices'>>;
}

interface AssignByConstraint<Constraint, Result> {
  /** Sets a field that the constraint of a type parameter has. */
  <Path extends string = never, SelectedPath extends string = never, Selected = unknown>(
    path: PathIn<Constraint, Path> | Selector<Constraint, SelectedPath, Selected>,
    value: Deferred<TargetValue<Constraint, Path, Selected>, Item<Constraint, Constraint>>,
  ): Result;
  /** Sets several fields that the constraint of a type parameter has. */
  (changes: Overrides<Constraint, Constraint> | Mutator<Constraint>): Result;
}

interface AssignByKey<Input, Output, Result> {
  /** Sets a field whose key is a type parameter. */
  <Key extends keyof Input>(key: Key, value: Input[Key]): Result;
  /** Sets several fields of a type parameter. */
  (changes: Partial<Input> | Partial<Output> | undefined): Result;
}

/** To call this, the compiler puts the constraint of `Input` in its place. */
type ByConstraint<Input, Result> = Input extends unknown ? AssignByConstraint<Input, Result> : never;

export type GenericAssign<Input, Output, Result> = IfGeneric<
  Input,
  AssignByKey<Input, Output, Result> & ByConstraint<Input, Result>
>;
