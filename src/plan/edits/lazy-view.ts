/** A read-only proxy with the keys of `source()`. Each field is fetched through `read` when it is accessed. */
export function lazyView(source: () => unknown, read: (key: string) => unknown, isArray: boolean): unknown {
  const object = (): object => Object(source()) as object;
  return new Proxy(isArray ? [] : {}, {
    get(target, key) {
      const isMember =
        typeof key === 'symbol' ||
        (key in target && !Object.hasOwn(object(), key)) ||
        (key === 'length' && Array.isArray(object()));
      return isMember ? Reflect.get(object(), key) : read(key);
    },
    has: (_target, key) => key in object(),
    ownKeys: () => Reflect.ownKeys(object()),
    getOwnPropertyDescriptor(target, key) {
      const descriptor = Reflect.getOwnPropertyDescriptor(object(), key);
      return descriptor && { ...descriptor, configurable: !(isArray && key === 'length' && key in target) };
    },
    set: () => false,
    deleteProperty: () => false,
  });
}
