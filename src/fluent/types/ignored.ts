// Ignored paths are held as a union of dotted strings. One that ends in `?` is ignored in some items only.
import type { Leaf } from './leaf.js';
import type { Child } from './paths.js';

type KeyText<Key> = `${Key & (string | number)}`;

type Bare<Path> = Path extends `${infer Certain}?` ? Certain : Path;

export type Sometimes<Path> = `${Bare<Path> & string}?`;

/**
 * The rest of each ignored path that starts with `Key`. A path into one array element or record entry counts as only
 * sometimes ignored, since all of them share a type.
 */
type Below<Paths, Key> = Paths extends `*.${infer Rest}`
  ? Rest
  : string extends Key
    ? BelowOne<Paths>
    : number extends Key
      ? BelowOne<Paths>
      : Paths extends `${KeyText<Key>}.${infer Rest}`
        ? Rest
        : never;

type BelowOne<Path> = Path extends `${string}.${infer Rest}` ? Sometimes<Rest> : never;

/** Whether a field has a default, which shows as being optional in the input but required in the output. */
type HasDefault<T, Input, Key extends keyof T> = unknown extends Input
  ? false
  : Record<never, never> extends Pick<T, Key>
    ? false
    : Input extends unknown
      ? Key extends keyof Input
        ? Record<never, never> extends Pick<Input, Key>
          ? true
          : false
        : false
      : never;

type FieldPresence<T, Input, Key extends keyof T, Paths> = string extends Key
  ? 'kept'
  : [Extract<Paths, `${KeyText<Key> | '*'}${'' | '?'}`>] extends [never]
    ? 'kept'
    : true extends HasDefault<T, Input, Key>
      ? 'kept'
      : [Extract<Paths, KeyText<Key> | '*'>] extends [never]
        ? 'optional'
        : 'dropped';

type Inside<T, Input, Key, Paths> = Without<T, Below<Paths, Key>, Child<Input, KeyText<Key>>>;

type WithoutFields<T, Paths, Input> = {
  [K in keyof T as FieldPresence<T, Input, K, Paths> extends 'kept' ? K : never]: Inside<T[K], Input, K, Paths>;
} & {
  [K in keyof T as FieldPresence<T, Input, K, Paths> extends 'optional' ? K : never]?: Inside<T[K], Input, K, Paths>;
};

/** `T` without the ignored paths. Given the schema's `Input`, it keeps the fields that fall back on a default. */
export type Without<T, Paths, Input = unknown> = [Paths] extends [never]
  ? T
  : unknown extends T
    ? T
    : T extends Leaf
      ? T
      : T extends readonly unknown[]
        ? { [K in keyof T]: Inside<T[K], Input, K, Paths> }
        : WithoutFields<T, Paths, Input> extends infer Fields
          ? { [K in keyof Fields]: Fields[K] }
          : never;

/** The ignored paths once `Path` has been assigned, in every item or in a section. */
export type Restored<Paths, Path extends string, InSection> = Paths extends unknown
  ? true extends Overlaps<Bare<Paths> & string, Path>
    ? InSection extends true
      ? Sometimes<Paths>
      : never
    : Paths
  : never;

/** Includes `true` if one of the paths `B` is `A`, or lies above or below it. */
export type Overlaps<A extends string, B extends string> = B extends unknown
  ? `${A}.` extends `${B}.${string}`
    ? true
    : `${B}.` extends `${A}.${string}`
      ? true
      : false
  : never;
