// A choice is what an assignment tells about the result: a pair of a dotted path and a tag. The tag is the assigned
// value if that is a primitive, `{}` if the field is only known to be there, and otherwise `unknown`.
import type { Raw } from '../../plan/steps/raw.js';
import type { Anything, Supplier } from './assigned-values.js';
import type { HasBranches } from './branches.js';
import type { Overlaps } from './ignored.js';
import type { Leaf } from './leaf.js';
import type { Child, ValueAt } from './paths.js';
import type { Reference } from './datasets/reference.js';

type Present = NonNullable<unknown>;

type Presence<Value> = unknown extends Value
  ? unknown
  : Value extends null | undefined
    ? Value
    : Value extends Supplier<infer Supplied>
      ? Presence<Supplied>
      : Value extends Reference | Raw
        ? unknown
        : Present;

/** What a field receives of a computed result. A promise is awaited, unless the field itself takes one. */
type Settled<Result, T, Path> =
  Result extends Promise<infer Resolved> ? (true extends TakesPromise<ValueAt<T, Path>> ? Result : Resolved) : Result;

type TakesPromise<Field> = unknown extends Field ? true : Field extends PromiseLike<unknown> ? true : false;

type TagOf<Value, T, Path> = unknown extends Value
  ? unknown
  : Value extends string | number | boolean
    ? Value
    : Value extends (...args: never) => infer Result
      ? // A field of an untyped row is `never`, and may hold anything.
        Presence<[Result] extends [never] ? unknown : Settled<Result, T, Path>>
      : Presence<Value>;

/** Whether `Value` is one object with known keys, all of which are there. */
export type IsCertain<Value> = [Value] extends [CallableFunction]
  ? false
  : [Value] extends [object]
    ? true extends HasBranches<Value> | (string extends keyof Value ? true : false)
      ? false
      : [Value] extends [Record<keyof Value, unknown>]
        ? true
        : false
    : false;

type IsWhole<Value, Depth extends 0[]> = Depth['length'] extends 5
  ? true
  : [Value] extends [Leaf | readonly unknown[] | Supplier<unknown> | Reference | Raw]
    ? true
    : IsCertain<Value> extends true
      ? false
      : true;

/** The path of each leaf of a partial. */
export type PathsIn<Fields, Depth extends 0[] = [0], Key = keyof Fields> = Key extends keyof Fields & string
  ? IsWhole<Fields[Key], Depth> extends true
    ? Key
    : `${Key}.${PathsIn<Fields[Key], [...Depth, 0]>}`
  : never;

/** What a value at `Path` can tell: which branch its parent is, or only that the fields on the way are there. */
type Role<T, Path, Above = 'none'> = Path extends `${infer Head}.${infer Rest}`
  ? [NonNullable<T>] extends [readonly unknown[]]
    ? Above
    : Role<Child<T, Head>, Rest, HasBranches<T> | MayBeEmpty<Child<T, Head>> extends false ? Above : 'presence'>
  : HasBranches<NonNullable<T>> extends true
    ? 'branch'
    : HasBranches<T> | MayBeEmpty<Child<T, Path>> extends false
      ? Above
      : 'presence';

type MayBeEmpty<T> = unknown extends T ? false : [T & (null | undefined)] extends [never] ? false : true;

/** A choice that cannot narrow is not kept, so that most assignments leave a builder's type alone. */
type Choice<T, Path, Value, Told = Role<T, Path>> = Told extends 'none'
  ? never
  : Told extends 'branch'
    ? [Path, TagOf<Value, T, Path>]
    : [Value] extends [string | number | boolean]
      ? PresenceChoice<Path, 0 extends 1 & Value ? unknown : Present>
      : PresenceChoice<Path, Presence<TagOf<Value, T, Path>>>;

type PresenceChoice<Path, Tag> = Path extends `${string}.${string}`
  ? [Path, Tag]
  : undefined extends Tag
    ? never
    : [Path, Tag];

/** The choices that assigning `Value` to `Path` of `T` makes. */
export type ChoicesAt<T, Path extends string, Value, Depth extends 0[] = []> = [Value] extends [Leaf]
  ? Choice<T, Path, Value>
  : IsWhole<Value, Depth> extends true
    ? Choice<T, Path, Value>
    : ChoicesIn<T, Value, keyof Value, `${Path}.`, [...Depth, 0]>;

/** The choices that the fields `Key` of a partial make. */
export type ChoicesIn<
  T,
  Fields,
  Key extends keyof Fields,
  Prefix extends string = '',
  Depth extends 0[] = [0],
> = Key extends string ? ChoicesAt<T, `${Prefix}${Key}`, Fields[Key], Depth> : never;

type CanTell<T, Path> = [Role<T, Path>, ValueAt<T, Path>] extends ['none', Leaf | readonly unknown[]] ? false : true;

/**
 * The values worth inferring at `Path`. Calls with other values share one signature, which is cached; the `0` keeps
 * theirs from passing for a reference.
 */
export type Noted<T, Path> = CanTell<T, Path> extends true ? Anything : Reference | 0;

/** Those of `Key` under which a partial could narrow `T`. */
export type TellingKeys<T, Key> = Key extends string ? (CanTell<T, Key> extends true ? Key : never) : never;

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
