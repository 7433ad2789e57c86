// These types narrow a union after `assign`. A choice is a pair: the top-level key that was assigned, and its literal
// value if known.

/** Whether `T` is a union, so that an assignment can pick one of its branches. */
export type HasBranches<T, Whole = T> = true extends (T extends unknown ? ([Whole] extends [T] ? false : true) : never)
  ? true
  : false;

/** The literals among the values of a field that could tell the branches of `Input` apart. */
export type Tags<Input, Value> = HasBranches<Input> extends true ? Extract<Value, string | number | boolean> : never;

type FirstKey<Path> = Path extends `${infer Key}.${string}` ? Key : Path;

export type BranchChoice<Path, Tag> =
  HasBranches<Path> extends true
    ? never
    : [FirstKey<Path>, FirstKey<Path> extends Path ? ([Tag] extends [never] ? unknown : Tag) : unknown];

/** The earlier choices that still hold after an assignment to `Path`. */
export type Standing<Choices, Path> = Choices extends [infer Key, unknown]
  ? Key extends FirstKey<Path>
    ? never
    : Choices
  : never;

type Allows<Branch, Choices> = Choices extends [infer Key extends keyof Branch, infer Tag]
  ? [Branch[Key] & Tag] extends [never]
    ? false
    : true
  : false;

type Matching<T, Choices> = T extends unknown ? (false extends Allows<T, Choices> ? never : T) : never;

/** The branches of `T` that agree with every choice; all of them if none does, as after a transform. */
export type Narrowed<T, Choices> = [Choices] extends [never]
  ? T
  : [Matching<T, Choices>] extends [never]
    ? T
    : Matching<T, Choices>;
