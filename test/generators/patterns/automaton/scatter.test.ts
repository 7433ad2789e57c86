import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compileScatter } from '../../../../src/generators/patterns/automaton/scatter.js';

it('multiplies exactly at any size, so that no two indexes land together', () => {
  const sizes = fc.oneof(fc.integer({ min: 2, max: 2 ** 34 }), fc.integer({ min: 2 ** 34, max: 2 ** 52 }));
  fc.assert(
    fc.property(sizes, fc.maxSafeNat(), (size, any) => {
      const landing = (index: number) => BigInt(compileScatter(size)({ below: () => index } as any));
      expect(landing(any % size)).toBe((BigInt(any % size) * landing(1)) % BigInt(size));
    }),
    { seed: 1, numRuns: 1000 },
  );
});
