import { expect } from 'vitest';
import { DeadEnd } from '../../src/errors/dead-end.js';
import { CountingRandom } from '../../src/generators/counting-random.js';
import { Random } from '../../src/generators/random.js';
import { compileString } from '../../src/generators/string.js';
import { ANY_STRING } from '../../src/schema/tree/nodes.js';
import { stringFault } from '../../src/schema/check/string-rules.js';
import type { StringRules } from '../../src/schema/tree/tree.js';

export const NOW = Date.UTC(2025, 0, 1);

export type Demands = Partial<StringRules> & { readonly min?: number; readonly max?: number };

export function rulesOf({ min = 0, max = Infinity, ...rest }: Demands): StringRules {
  return { ...ANY_STRING, length: { min, max }, ...rest };
}

function drawn(demands: Demands, count: number, randomAt: (index: number) => Random): string[] {
  const rules = rulesOf(demands);
  const generate = compileString(rules, NOW);
  const texts = Array.from({ length: count }, (_, index) => generate(randomAt(index)));
  expect(texts.filter((text) => stringFault(rules, text))).toEqual([]);
  return texts;
}

/** Strings for `demands`, all asserted to meet them. */
export function samples(demands: Demands, count = 40): string[] {
  return drawn(demands, count, (index) => new Random(1, 2).at(index));
}

/** As `samples`, for the first ordinals of an exhaustive walk. */
export function counted(demands: Demands, count: number): string[] {
  return drawn(demands, count, (ordinal) => new CountingRandom(new Random(1, 2), ordinal));
}

export function expectAll(texts: readonly string[], pattern: RegExp): void {
  expect(texts.filter((text) => !pattern.test(text))).toEqual([]);
}

export function deadEndOf(demands: Demands): DeadEnd | undefined {
  try {
    samples(demands, 1);
    return undefined;
  } catch (error) {
    if (error instanceof DeadEnd) return error;
    throw error;
  }
}
