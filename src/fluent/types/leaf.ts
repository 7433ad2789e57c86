/** A value that no path leads into. Host classes are matched by shape, so that no DOM or Node types are needed. */
export type Leaf =
  | string
  | number
  | bigint
  | boolean
  | symbol
  | null
  | undefined
  | Date
  | RegExp
  | CallableFunction
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  // Promises, buffers and typed arrays.
  | { readonly [Symbol.toStringTag]: string }
  // Blob and File.
  | { readonly size: number; arrayBuffer(): unknown }
  // URL.
  | { readonly href: string; toJSON(): string };

/**
 * `T` without `readonly`. The compiler expands nested arrays eagerly, so `Nesting` limits the depth for recursive array
 * types.
 */
export type Writable<T, Nesting extends 0[] = []> = unknown extends T
  ? T
  : T extends Leaf
    ? T
    : T extends readonly unknown[]
      ? Nesting['length'] extends 4
        ? T
        : { -readonly [K in keyof T]: Writable<T[K], [...Nesting, 0]> }
      : { -readonly [K in keyof T]: Writable<T[K]> };

/** Whether `T` is no tuple. The compiler puts off the elements of `Element[]`, so such a type may refer to itself. */
export type IsPlainArray<T extends readonly unknown[]> = T[number][] extends T ? true : false;

/** How many tuples directly inside each other are followed. The compiler expands them eagerly, recursive ones too. */
export type TupleNesting = [0, 0, 0, 0];
