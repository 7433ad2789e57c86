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
