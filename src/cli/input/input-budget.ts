import { getHeapStatistics } from 'node:v8';
import type { FakeError } from '../../errors/fake-error.js';
import { fileError } from '../failures.js';

/**
 * These limits admit GitHub's dereferenced API, a very large real document with 83 MB, 1.4 million values and 29
 * levels.
 */
export const INPUT_LIMITS = { bytes: 128_000_000, values: 2_500_000, depth: 1_500 } as const;

export interface Size {
  readonly bytes: number;
  readonly values: number;
  readonly depth: number;
}

const NAMES = {
  bytes: `${INPUT_LIMITS.bytes / 1e6} MB`,
  values: `${INPUT_LIMITS.values / 1e6} million values`,
};

/** Tracks how much of the input limits is used. The input and the files that it refers to share one budget. */
export class InputBudget {
  readonly #spent = { bytes: 0, values: 0 };

  /**
   * Throws if a file of this size would exceed the limits. `how` starts the message where the cause is not obvious, as
   * with YAML aliases.
   */
  check(name: string, size: Partial<Size>, how = ''): void {
    if ((size.depth ?? 0) > INPUT_LIMITS.depth)
      throw fileError(name, `${how}it is nested too deeply; the limit is ${INPUT_LIMITS.depth} levels`);
    for (const unit of ['bytes', 'values'] as const) {
      const own = size[unit] ?? 0;
      if (own + this.#spent[unit] <= INPUT_LIMITS[unit]) continue;
      const company = own > INPUT_LIMITS[unit] ? '' : 'with the files read before it, ';
      throw fileError(name, `${how}${company}it is over the limit of ${NAMES[unit]}; keep only the schemas you need`);
    }
  }

  spend(bytes: number, values: number): void {
    this.#spent.bytes += bytes;
    this.#spent.values += values;
  }
}

export function freeMemory(): number {
  const { heap_size_limit: limit, used_heap_size: used } = getHeapStatistics();
  return limit - used;
}

/**
 * The error for a file that is within the limits but would exhaust Node's heap, which would otherwise crash the
 * process.
 */
export function memoryError(name: string, remedy: string): FakeError {
  const heap = Math.round(getHeapStatistics().heap_size_limit / 2 ** 20);
  return fileError(
    name,
    `it is too large for Node's memory limit of ${heap} MB; ${remedy}, or raise --max-old-space-size in NODE_OPTIONS`,
  );
}
