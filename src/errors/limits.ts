/** A build that exceeds one of these limits throws a `FakeError`, so that it never hangs or runs out of memory. */
export const LIMITS = {
  /** Levels of objects and arrays in one value. */
  depth: 256,
  /** Levels of subschemas written inside each other. */
  schemaDepth: 600,
  /** Values within one item. */
  size: 500_000,
  /** Items in the array that one build of a collection returns. */
  items: 10_000_000,
  /** Characters in one string. */
  stringLength: 1_000_000,
  /** Steps of search for one item, where a step is about a microsecond's work. */
  effort: 1_000_000,
} as const;
