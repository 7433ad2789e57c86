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

/** `T` without `readonly`, at every depth. */
export type Writable<T> = unknown extends T ? T : T extends Leaf ? T : { -readonly [K in keyof T]: Writable<T[K]> };
