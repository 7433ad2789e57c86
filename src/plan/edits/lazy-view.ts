/** A read-only proxy with the keys of `source()`. Each field is fetched through `read` when it is accessed. */
export function lazyView(source: () => unknown, read: (key: string) => unknown, isArray: boolean): unknown {
  const object = (): object => Object(source()) as object;
  return new Proxy(isArray ? [] : {}, {
    get(target, key) {
      const isMember = typeof key === 'symbol' || (key in target && !Object.hasOwn(object(), key));
      return isMember ? Reflect.get(object(), key) : read(key);
    },
    has: (_target, key) => key in object(),
    ownKeys: () => Reflect.ownKeys(object()),
    getOwnPropertyDescriptor(_target, key) {
      const descriptor = Reflect.getOwnPropertyDescriptor(object(), key);
      if (!descriptor || typeof key === 'symbol' || (isArray && key === 'length')) return descriptor;
      // Listing the keys must not read their values, nor hand out those of the source.
      return { get: () => read(key), enumerable: descriptor.enumerable ?? false, configurable: true };
    },
    set: () => false,
    defineProperty: () => false,
    deleteProperty: () => false,
  });
}
