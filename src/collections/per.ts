import { runCallback } from '../errors/callback.js';
import { FakeError } from '../errors/fake-error.js';
import type { Random } from '../generators/random.js';
import { isPlainObject } from '../values/records.js';
import { show } from '../values/show.js';

type CountOf = (parent: unknown, random: Random) => number;

const COUNTS = 'a whole number from 0, a range such as [1, 4] or weights such as { 0: 1, 1: 5 }';

/** What `per` returns: how many rows a collection has for each row of another part. */
export class Per {
  readonly countOf: CountOf;

  constructor(
    readonly part: string,
    count: unknown,
  ) {
    this.countOf =
      typeof count === 'function'
        ? (parent, random) => {
            const given: unknown = runCallback(() => count(parent), `the function given to ${this}`);
            return compileCount(given, `the function given to ${this} must return ${COUNTS}`)(parent, random);
          }
        : compileCount(count, `${this} needs a function of the parent, ${COUNTS}`);
  }

  toString(): string {
    return `per("${this.part}", …)`;
  }
}

export function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

function compileCount(count: unknown, wanted: string): CountOf {
  if (isCount(count)) return () => count;
  if (Array.isArray(count) && count.length === 2) {
    const [min, max] = count as unknown[];
    if (isCount(min) && isCount(max) && min <= max) return (_parent, random) => random.between(min, max);
  }
  const weighted = isPlainObject(count) ? compileWeights(Object.entries(count)) : undefined;
  if (weighted) return weighted;
  throw new FakeError('INVALID_ARGUMENT', `${wanted}, not ${show(count)}`);
}

function compileWeights(entries: readonly [string, unknown][]): CountOf | undefined {
  const steps: { count: number; upTo: number }[] = [];
  let total = 0;
  for (const [key, weight] of entries) {
    if (!/^\d+$/.test(key) || typeof weight !== 'number' || !(weight >= 0)) return undefined;
    if (weight > 0) steps.push({ count: Number(key), upTo: (total += weight) });
  }
  const last = steps.at(-1);
  if (!last || total === Infinity) return undefined;
  return (_parent, random) => {
    const point = (random.bits() >>> 0) * 2 ** -32 * total;
    return (steps.find(({ upTo }) => point < upTo) ?? last).count;
  };
}
