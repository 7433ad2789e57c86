/** A value for each of some objects, which no one can see on the object and which lives as long as it does. */
export interface SideTable<Value> {
  get(key: object): Value | undefined;
  set(key: object, value: Value): void;
  /** Sets the value of an object that has none, and says whether it did. For a new object it is quicker than `set`. */
  add(key: object, value: Value): boolean;
}

/** A base class whose `this` is the given object, so that a subclass adds its private fields to that object. */
const Given = function (target: object): object {
  return target;
} as unknown as new (target: object) => object;

/** Works as a `WeakMap` does, but keeps the value in a private field. That eases the garbage collector. */
export function sideTable<Value>(): SideTable<Value> {
  const ofSealed = new WeakMap<object, Value>();
  let initial: Value | undefined;
  class Entry extends Given {
    // Defining the field with its value takes one slow operation on an object of unknown shape, and not two.
    #value = initial;

    static get(key: object): Value | undefined {
      return #value in key ? key.#value : ofSealed.get(key);
    }

    static set(key: object, value: Value): void {
      if (#value in key) key.#value = value;
      else if (!Entry.add(key, value)) ofSealed.set(key, value);
    }

    static add(key: object, value: Value): boolean {
      initial = value;
      try {
        new Entry(key);
        return true;
      } catch {
        // The object has the field already, or the engine gives a sealed object no private fields.
        return !(#value in key) && !ofSealed.has(key) && ofSealed.set(key, value).has(key);
      } finally {
        initial = undefined;
      }
    }
  }
  return Entry;
}
