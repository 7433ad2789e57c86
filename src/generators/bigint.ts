import { DeadEnd } from '../errors/dead-end.js';
import type { BigIntRules } from '../schema/tree/tree.js';
import type { Generate } from './random.js';

const USUAL_COUNT = 1000n;
const EXHAUSTIVE_COUNT = 2n ** 24n;

/** Compiles a bigint generator that draws from the allowed values nearest to 1. */
export function compileBigInt({ min, max, multipleOf = 1n }: BigIntRules): Generate<bigint> {
  const step = multipleOf < 0n ? -multipleOf : multipleOf;
  const floorOf = (value: bigint): bigint => (value - (((value % step) + step) % step)) / step;
  const lowest = min === undefined || step === 0n ? undefined : -floorOf(-min);
  const highest = max === undefined || step === 0n ? undefined : floorOf(max);
  if (step === 0n || (lowest !== undefined && highest !== undefined && lowest > highest)) {
    const multiple = step === 1n ? '' : ` and a multiple of ${step}`;
    throw new DeadEnd(
      'UNSATISFIABLE',
      `no bigint is at least ${min} and at most ${max}${multiple}; correct the schema`,
    );
  }
  return (random) => {
    const count = random.exhaustive ? EXHAUSTIVE_COUNT : USUAL_COUNT;
    let last = (lowest !== undefined && lowest > 1n ? lowest : 1n) + count - 1n;
    if (highest !== undefined && last > highest) last = highest;
    const first = lowest !== undefined && lowest > last - count ? lowest : last - count + 1n;
    return (first + BigInt(random.below(Number(last - first) + 1))) * step;
  };
}
