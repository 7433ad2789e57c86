// These types narrow a result by the choices that its chain made.
import type { Leaf } from './leaf.js';

/** Whether `T` is a union, so that an assignment can pick one of its branches. */
export type HasBranches<T, Whole = T> = true extends (T extends unknown ? ([Whole] extends [T] ? false : true) : never)
  ? true
  : false;

export type KeysOfAny<T> = T extends unknown ? keyof T : never;

export type Same<A, B> = (<T>() => T extends A ? 1 : 0) extends <T>() => T extends B ? 1 : 0 ? true : false;

type Allows<Branch, Choices> = Choices extends [infer Path, infer Tag]
  ? Path extends keyof Branch
    ? [Branch[Path] & Tag] extends [never]
      ? false
      : true
    : Path extends `${keyof Branch & string}.${string}`
      ? true
      : false
  : never;

type Matching<T, Choices> = T extends unknown ? (false extends Allows<T, Choices> ? never : T) : never;

/** The branches of `T` that agree with every choice; all of them if none does, as after a transform. */
export type Branches<T, Choices> = [Choices] extends [never]
  ? T
  : [Matching<T, Choices>] extends [never]
    ? T
    : Matching<T, Choices>;

type Below<Choices, Key> = Choices extends [`${Key & string}.${infer Rest}`, infer Tag] ? [Rest, Tag] : never;

/** The empty values that the choices rule out for the field `Key`. */
type RuledOut<Choices, Key> = Choices extends [infer Path, infer Tag]
  ? Path extends Key
    ? Exclude<null | undefined, Tag>
    : Path extends `${Key & string}.${string}`
      ? null | undefined
      : never
  : never;

type FirstKeys<Choices> = Choices extends [infer Path, unknown]
  ? Path extends `${infer Key}.${string}`
    ? Key
    : Path
  : never;

type FilledKeys<Choices, Key> = Key extends unknown ? (undefined extends RuledOut<Choices, Key> ? Key : never) : never;

type NarrowedFields<T, Choices> = {
  [K in FilledKeys<Choices, FirstKeys<Choices>> & keyof T]: NarrowedField<
    Exclude<T[K], RuledOut<Choices, K>>,
    Below<Choices, K>
  >;
};

/** `T` with `Fields` in place of its own. A class with private members cannot be mapped, so it is intersected. */
type Replaced<T, Fields, Both = T & Fields> = T extends Fields
  ? T
  : { [K in keyof T]: T[K] } extends T
    ? { [K in keyof Both]: K extends keyof Fields ? Fields[K] : Both[K] }
    : Both;

type WithFields<T, Choices> = T extends Leaf | readonly unknown[] ? T : Replaced<T, NarrowedFields<T, Choices>>;

/** Below the top, only a field that all branches have picks among them. */
type NarrowedField<T, Choices> = [Choices] extends [never]
  ? T
  : unknown extends T
    ? T
    : WithFields<Branches<T, Extract<Choices, [keyof T, unknown]>>, Choices>;

/** `T` with its unions narrowed at every depth, and its assigned fields no longer optional. */
export type Narrowed<T, Choices> = [Choices] extends [never]
  ? T
  : unknown extends T
    ? T
    : WithFields<Branches<T, Choices>, Choices>;
