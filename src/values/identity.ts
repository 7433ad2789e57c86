const numbers = new WeakMap<object, number>();
let count = 0;

/** A number that stands for this object in cache keys, without keeping it alive. */
export function identityOf(object: object): number {
  let number = numbers.get(object);
  if (number === undefined) numbers.set(object, (number = ++count));
  return number;
}
