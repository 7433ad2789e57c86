import type { Generate } from '../../generators/random.js';

/** Values that resemble one sample. */
export interface Variation<T = string> {
  /** What the sample was taken for. Two values of one kind can stand in for each other. */
  readonly kind: string;
  readonly draw: Generate<T>;
  /** How many values there are, where a counting `Random` reaches each of them once. */
  readonly size?: number;
  /** Spells another generator's value as the sample is spelt, or gives undefined if it is something else. */
  readonly respell?: (value: unknown) => T | undefined;
}

export function oneOfKind(kind: string, members: readonly string[]): Variation {
  const distinct = [...new Set(members)];
  return { kind, draw: (random) => random.pick(distinct), size: distinct.length };
}
