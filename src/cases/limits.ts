/**
 * The limits on one list of cases. They count steps and not time, so that a seed gives the same cases on every machine.
 */
export const CASE_LIMITS = {
  cases: 5000,
  /** The total steps for one list. Searching, and generating, copying or validating a value, all count. */
  work: 1_000_000,
  /**
   * After this many steps, cases for an item with more than `fullSize` values omit the optional fields that they do not
   * need.
   */
  fullWork: 100_000,
  fullSize: 100,
  effortPerCase: 20_000,
  /** How deep in nested fields and union options cases are made. */
  depth: 64,
  characters: 100_000,
  elements: 10_000,
  bytes: 2 ** 24,
  /** Enum members after this many get their cases last. */
  priorityMembers: 20,
} as const;
