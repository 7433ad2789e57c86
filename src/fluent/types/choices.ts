// A choice is what an assignment tells about the result: a pair of a dotted path and a tag. The tag is the assigned
// value if that is a primitive, `{}` if the field is only known to be there, and otherwise `unknown`.
import type { Supplier } from './assigned-values.js';
import type { HasBranches } from './branches.js';
import type { Overlaps } from './ignored.js';
import type { Leaf } from './leaf.js';
import type { Child } from './paths.js';
import type { Reference } from './reference.js';

type Present = NonNullable<unknown>;

type Presence<Value> = unknown extends Value
  ? unknown
  : Value extends null | undefined
    ? Value
    : Value extends Supplier<infer Supplied>
      ? Presence<Supplied>
      : Value extends Reference
        ? unknown
        : Present;

type TagOf<Value> = unknown extends Value
  ? unknown
  : Value extends string | number | boolean
    ? Value
    : Value extends (...args: never) => infer Result
      ? Presence<Result>
      : Presence<Value>;

/** Whether `Value` is one object with known keys, all of which are there. */
export type IsCertain<Value> = [Value] extends [object]
  ? true extends HasBranches<Value> | (string extends keyof Value ? true : false)
    ? false
    : [Value] extends [Record<keyof Value, unknown>]
      ? true
      : false
  : false;

type IsWhole<Value, Depth extends 0[]> = Depth['length'] extends 5
  ? true
  : [Value] extends [Leaf | readonly unknown[] | Supplier<unknown> | Reference]
    ? true
    : IsCertain<Value> extends true
      ? false
      : true;

/** A choice for each leaf of a partial. */
export type ChoicesIn<Fields, Prefix extends string = '', Depth extends 0[] = []> = {
  [K in keyof Fields & string]: ChoicesAt<`${Prefix}${K}`, Fields[K], [...Depth, 0]>;
}[keyof Fields & string];

export type ChoicesAt<Path extends string, Value, Depth extends 0[] = []> =
  IsWhole<Value, Depth> extends true ? [Path, TagOf<Value>] : ChoicesIn<Value, `${Path}.`, Depth>;

export type PathsOf<Choices> = Choices extends [infer Path extends string, unknown] ? Path : never;

/** Whether a union, an optional field or a nullable one lies on the way to `Path`. */
type CanNarrow<T, Path> =
  HasBranches<T> extends true
    ? true
    : T extends readonly unknown[]
      ? false
      : Path extends `${infer Head}.${infer Rest}`
        ? CanNarrow<Child<T, Head>, Rest>
        : [Extract<Child<T, Path>, null | undefined>] extends [never]
          ? false
          : true;

/** The choices that can narrow `T`. The others are not kept, so that most assignments leave a builder's type alone. */
export type Telling<T, Choices> = Choices extends [infer Path, infer Tag]
  ? CanNarrow<T, Path> extends true
    ? [HasBranches<NonNullable<T>>, undefined] extends [false, Tag]
      ? Path extends `${string}.${string}`
        ? Choices
        : never
      : Choices
    : never
  : never;

/** A wildcard may stand for any key, so it touches all that its parent holds. */
type Touched<Path> = Path extends `${infer Parent}.${'*' | '#'}${string}`
  ? Parent
  : Path extends `${'*' | '#'}${string}`
    ? string
    : Path;

/** The earlier choices that still hold after assignments to `Paths`. */
export type Standing<Choices, Paths> = Choices extends [infer Path extends string, unknown]
  ? true extends Overlaps<Path, Touched<Paths> & string>
    ? never
    : Choices
  : never;

/** Leaves out each choice that replaces an earlier discriminator with another. */
export type Unopposed<Choices, Earlier> = Choices extends [infer Path, infer Tag]
  ? [Exclude<Extract<Earlier, [Path, string]>, [Path, Tag]>] extends [never]
    ? Choices
    : never
  : never;
