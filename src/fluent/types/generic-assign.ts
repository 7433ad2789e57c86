// These are the signatures that `assign` gains in a helper whose schema is a type parameter.
import type { Raw } from '../../plan/steps/raw.js';
import type { AnyItem, Item, Mutator, Supplier } from './assigned-values.js';
import type { ByKeys, IfGeneric } from './generic.js';
import type { Overrides } from './overrides.js';
import type { PathIn } from './paths.js';
import type { Selector } from './selectors.js';
import type { Deferred, TargetValue } from './target-value.js';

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

/** The forms by key that follow the others, so that a call which fits both keeps its more precise result. */
export type LateGenericAssign<Input, Output, Result> = IfGeneric<
  Input,
  (<Key extends keyof Input>(key: Key, value: KeyedValue<Input, Input[Key], Output>) => Result) &
    (<Key extends keyof Output>(key: Key, value: KeyedValue<Input, Output[Key], Output>) => Result) &
    ByKeys<Input, Output, [], Result>
>;

type KeyedValue<Input, T, Output> = OrComputed<T | Raw | Supplier<T>, Item<Input, Output>>;

type OrComputed<T, Self extends AnyItem> = T | ((context: Self['context']) => T | Promise<T>);

/** To call this, the compiler puts the constraint of `Input` in its place. */
type ByConstraint<Input, Result> = Input extends unknown ? AssignByConstraint<Input, Result> : never;

export type GenericAssign<Input, Output, Result> = IfGeneric<
  Input,
  AssignByKey<Input, Output, Result> & ByConstraint<Input, Result>
>;
