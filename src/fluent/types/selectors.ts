// At run time a selector is called with a proxy that records the keys it reads. These types track the same path at
// compile time.
import type { Leaf } from './leaf.js';
import type { Child, NamedKeys } from './paths.js';

declare const selected: unique symbol;

/** A field that a selector has reached. In `Path`, `#` stands for an index or key that the types cannot know. */
export interface SelectedField<Path extends string, Value> {
  readonly [selected]: { readonly path: Path; readonly value: Value };
}

/** These indexes are declared as properties, so that `x.lines[0].sku` compiles under `noUncheckedIndexedAccess`. */
type FirstIndexes = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9';

type SelectableKeys<T> = unknown extends T
  ? string
  : T extends Leaf
    ? never
    : T extends readonly unknown[]
      ? Extract<keyof T, `${number}`> | (number extends T['length'] ? FirstIndexes : never)
      : `${NamedKeys<T> & (string | number)}`;

type OpenKeys<T> = T extends Leaf
  ? never
  : T extends readonly unknown[]
    ? number extends T['length']
      ? number
      : never
    : string extends keyof T
      ? string
      : number extends keyof T
        ? number
        : never;

type Reached<T, Path extends string> = SelectedField<Path, T> & SelectableFields<T, `${Path}.`>;

type NamedFields<in out T, in out Prefix extends string> = {
  readonly [K in SelectableKeys<T>]: Reached<Child<T, K>, `${Prefix}${string extends K ? '#' : K}`>;
};

type OpenFields<in out T, in out Prefix extends string> = {
  readonly [K in OpenKeys<T>]: Reached<Child<T, `${K}`>, `${Prefix}#`>;
};

/** The fields of every branch of `T`, none of them optional or null. */
export type SelectableFields<T, Prefix extends string = ''> = [OpenKeys<T>] extends [never]
  ? NamedFields<T, Prefix>
  : NamedFields<T, Prefix> & OpenFields<T, Prefix>;

export type Selector<T, Path extends string, Value = unknown> = (
  item: SelectableFields<T>,
) => SelectedField<Path, Value> | undefined;
