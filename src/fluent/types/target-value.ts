import type { AnyItem, ValueFor } from './assigned-values.js';
import type { ValueAt } from './paths.js';

/** Blocks inference from `T`. The built-in `NoInfer` does too, but it hides the editor's completions. */
export type Uninferred<T> = T extends infer Same ? Same : never;

type OrUnknown<T> = [T] extends [never] ? unknown : T;

/** The type of the field that a path or else a selector names. A value of type `T[Key]` must not suggest the path. */
export type TargetValue<Input, Path, Selected> = [Path] extends [never]
  ? Uninferred<Selected>
  : Uninferred<OrUnknown<ValueAt<Input, Path>>>;

/**
 * Wraps `ValueFor` in a conditional type, which stops the compiler from widening the literals that a callback returns.
 */
export type Deferred<T, Self extends AnyItem> = [T] extends [unknown] ? ValueFor<T, Self> : never;
