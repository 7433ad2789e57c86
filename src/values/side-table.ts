/** A value for each of some objects, which no one can see on the object and which lives as long as it does. */
export interface SideTable<Value> {
  get(key: object): Value | undefined;
  set(key: object, value: Value): void;
}

/** A base class whose `this` is the given object, so that a subclass adds its private fields to that object. */
const Given = function (target: object): object {
  return target;
} as unknown as new (target: object) => object;

/** Works as a `WeakMap` does, but keeps the value in a private field. That eases the garbage collector. */
export function sideTable<Value>(): SideTable<Value> {
  const ofSealed = new WeakMap<object, Value>();
  class Entry extends Given {
    #value: Value | undefined;

    static get(key: object): Value | undefined {
      return #value in key ? key.#value : ofSealed.get(key);
    }

    static set(key: object, value: Value): void {
      if (#value in key) key.#value = value;
      else if (Object.isExtensible(key)) new Entry(key).#value = value;
      else ofSealed.set(key, value);
    }
  }
  return Entry;
}
