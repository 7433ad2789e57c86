/** Caches `compute` by the identity of its argument, for as long as the argument lives. */
export function memoize<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    const known = results.get(key);
    if (known !== undefined || results.has(key)) return known as Result;
    const result = compute(key);
    results.set(key, result);
    return result;
  };
}

/** Returns a function that runs `compute` on its first call and returns the same result afterwards. */
export function once<Result>(compute: () => Result): () => Result {
  let held: { readonly result: Result } | undefined;
  return () => (held ??= { result: compute() }).result;
}

/** A cache that forgets its oldest entry when full, for keys that have no natural bound. */
export class BoundedCache<Key, Value> {
  readonly #entries = new Map<Key, Value>();

  constructor(private readonly capacity: number) {}

  get(key: Key, compute: (key: Key) => Value): Value {
    let value = this.#entries.get(key);
    if (value === undefined) {
      value = compute(key);
      if (this.#entries.size >= this.capacity) this.#entries.delete(this.#entries.keys().next().value as Key);
      this.#entries.set(key, value);
    }
    return value;
  }
}
