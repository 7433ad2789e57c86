/** They count steps and not time, so that a seed gives the same cases on every machine. */
export const CASE_LIMITS = {
  cases: 5000,
  /** Steps for one list: those of searches, and some for each value made, copied or judged. */
  work: 1_000_000,
  /** Past this much work, the variants of an item with more than `fullSize` values hold only what they need. */
  fullWork: 100_000,
  fullSize: 100,
  effortPerCase: 20_000,
  /** Members and options within each other. */
  depth: 64,
  characters: 100_000,
  elements: 10_000,
  bytes: 2 ** 24,
  /** Members of an enum past these wait until all else has its cases. */
  priorityMembers: 20,
} as const;
