import type { Overrides } from './assigned-values.js';

/**
 * Further signatures for generic helpers, where no path can be followed into `Input`. For a known `Input` this is
 * `unknown`, so errors there list no overloads. For a type parameter the test stays open and `Mark` is not inferred,
 * which leaves only the last branch to be called.
 */
export type IfGeneric<Input, Signatures> = [1, Input] extends [infer Mark, unknown]
  ? Mark extends 1
    ? unknown
    : never
  : Signatures;

/** To call this, the compiler puts the constraint of `Input` in its place. */
type EndByConstraint<Input, Result> = Input extends unknown ? (overrides: Overrides<Input, Input>) => Result : never;

/** Lets an end take the fields that the constraint of a type parameter has. */
export type GenericEnd<Input, Result> = IfGeneric<Input, EndByConstraint<Input, Result>>;
