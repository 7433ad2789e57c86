// Only the path being typed is followed, one level at a time. Listing all paths would never end on a recursive schema.
import type { Leaf } from './leaf.js';

/** The keys that `T` names, without its index signatures. */
export type NamedKeys<T> = keyof { [K in keyof T as Record<never, never> extends Record<K, 0> ? never : K]: 0 };

type ElementAt<T extends readonly unknown[], Segment> = Segment extends '*'
  ? T[number]
  : Segment extends `-${string}`
    ? never
    : Segment extends `${number}`
      ? Segment extends keyof T
        ? T[Segment]
        : number extends T['length']
          ? T[number]
          : never
      : never;

/**
 * The type that `*` selects in a record. An object with fixed keys counts as a record only if all its values have one
 * type.
 */
type EachEntry<T> = string extends keyof T
  ? T[keyof T]
  : false extends { [K in keyof T]-?: [T[keyof T]] extends [T[K]] ? true : false }[keyof T]
    ? never
    : T[keyof T];

type EntryAt<T, Segment> = Segment extends '*'
  ? // Naming `Segment` keeps the compiler from working this out before the segment is known.
    EachEntry<Segment extends '*' ? T : never>
  : Segment extends keyof T
    ? T[Segment]
    : Segment extends `${infer Key extends number & keyof T}`
      ? T[Key]
      : never;

/** The type one segment below `T`, in whichever branches of a union have it; `never` if none does. */
export type Child<T, Segment> = unknown extends T
  ? unknown
  : T extends Leaf
    ? never
    : T extends readonly unknown[]
      ? ElementAt<T, Segment>
      : [keyof T] extends [never]
        ? unknown
        : EntryAt<T, Segment>;

/** The type at a dotted path; `never` if there is no such path. */
export type ValueAt<T, Path> = Path extends `${infer Head}.${infer Rest}`
  ? ValueAt<Child<T, Head>, Rest>
  : Child<T, Path>;

/** The segments worth offering below `T`. A key that holds a dot needs a selector. */
type Segments<T> = T extends Leaf
  ? never
  : T extends readonly unknown[]
    ? '*' | (number extends T['length'] ? '0' : never) | Extract<keyof T, `${number}`>
    : | Exclude<`${NamedKeys<T> & (string | number)}`, `${string}.${string}`>
      | (string extends keyof T ? '*' : number extends keyof T ? '*' : never);

type Join<Parent extends string, Segment extends string> = Parent extends '' ? Segment : `${Parent}.${Segment}`;

type Choices<T, Parent extends string> = [Segments<T>] extends [never]
  ? Exclude<Parent, ''>
  : Join<Parent, Segments<T>>;

/** The valid paths at the first level where `Path` is wrong. The editor offers them, and the type error lists them. */
type Nearest<T, Path, Parent extends string = ''> = Path extends `${infer Head}.${infer Rest}`
  ? [Child<T, Head>] extends [never]
    ? Choices<T, Parent>
    : Nearest<Child<T, Head>, Rest, Join<Parent, Head>>
  : Choices<T, Parent>;

type Checked<T, Path extends string> = Path extends unknown
  ? [ValueAt<T, Path>] extends [never]
    ? Nearest<T, Path>
    : // The template keeps a selector, given in the same place, from being inferred as the path.
      `${Path}`
  : never;

/** The type of a path parameter: `Path` if `T` has it, and otherwise the paths that may have been meant. */
export type PathIn<T, Path extends string> = unknown extends T
  ? string
  : [Path] extends [never]
    ? Choices<T, ''>
    : Checked<T, Path>;

/** Drops a path that is not a literal, such as one cast to `any`, so that it does not change the result's type. */
export type Known<Path> = string extends Path ? never : Path;
