/** They count steps and not time, so that a seed gives the same cases on every machine. */
export const CASE_LIMITS = {
  cases: 5000,
  /** Values made or copied, and steps of search, for one list. */
  work: 3_000_000,
  effortPerCase: 20_000,
  /** Members and options within each other. */
  depth: 64,
  characters: 100_000,
  elements: 10_000,
  bytes: 2 ** 24,
  /** Members of an enum past these wait until all else has its cases. */
  urgentMembers: 20,
} as const;
