import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compileScatter } from '../../../../src/generators/patterns/automaton/scatter.js';

/** Where each drawn index lands. */
function scatterOf(size: number): (index: number) => number {
  const scatter = compileScatter(size);
  return (index) => scatter({ below: () => index } as any);
}

const divisor = (a: bigint, b: bigint): bigint => (b === 0n ? a : divisor(b, a % b));

it.each([1, 2, 6, 97, 210, 1024, 30_030])('reaches each of %i indexes once', (size) => {
  const indexes = Array.from({ length: size }, (_, index) => index);
  expect(indexes.map(scatterOf(size)).sort((a, b) => a - b)).toEqual(indexes);
});

it.each([100, 2 ** 20, 2 ** 40])('puts neighbours far apart among %i indexes', (size) => {
  const landing = scatterOf(size);
  for (let index = 0; index < 50; index++)
    expect(Math.abs(landing(index + 1) - landing(index))).toBeGreaterThan(size / 4);
});

// Multiplying by a stride that shares no divisor with the size is one-to-one, which covers sizes too large to list.
it('lands no two indexes together at any size', () => {
  const sizes = fc.oneof(fc.integer({ min: 2, max: 2 ** 34 }), fc.integer({ min: 2 ** 34, max: 2 ** 52 }));
  fc.assert(
    fc.property(sizes, fc.maxSafeNat(), (size, draw) => {
      const landing = scatterOf(size);
      const stride = BigInt(landing(1));
      expect(divisor(BigInt(size), stride)).toBe(1n);
      expect(BigInt(landing(draw % size))).toBe((BigInt(draw % size) * stride) % BigInt(size));
    }),
    { seed: 1, numRuns: 1000 },
  );
});
