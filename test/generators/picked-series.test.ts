import { describe, expect, it } from 'vitest';
import { randomFor } from '../../src/generators/seed.js';

const firstDraw = (seed: string): number => randomFor(seed).fraction();

describe('the seeds of a picked series', () => {
  const seeds = ['run_a', 'run_b', '7/test_a'].flatMap((base) => [
    base,
    ...['0', '1', '01', '2', '1/1', '4294967297', ''].map((count) => `${base}/${count}`),
  ]);

  it('each give their own draws', () => {
    expect(new Set(seeds.map(firstDraw)).size).toBe(seeds.length);
  });

  it('give the same draws whichever seeds came before', () => {
    expect(seeds.toReversed().map(firstDraw).toReversed()).toEqual(seeds.map(firstDraw));
  });
});
