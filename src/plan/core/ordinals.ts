const ORDINALS = 2 ** 50;
/** Each size class takes this many ordinals in turn. Every length up to ten divides it, so a `cycle` keeps its step. */
const STRIPE = 400 * 2520;
const GROWTH = 4;
/** The largest class has room for the longest list that an item may hold. */
const SIZE_CLASSES = 11;

/**
 * Numbers an element so that no other at its path, in any item of the stream, has the same number. Containers within
 * their usual `capacity` are numbered one after another. Longer ones fall into size classes with numbers of their own.
 */
export function elementOrdinal(container: number, index: number, capacity: number, size: number): number {
  let sizeClass = 0;
  let width = capacity;
  for (; width < size; width *= GROWTH) sizeClass++;
  const within = container * width + index;
  if (within < STRIPE && sizeClass === 0) return within;
  return (within + (Math.floor(within / STRIPE) * (SIZE_CLASSES - 1) + sizeClass) * STRIPE) % ORDINALS;
}
