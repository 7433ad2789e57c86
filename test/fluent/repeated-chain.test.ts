import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { Fake } from '../../src/index.js';

const Row = z.object({ left: z.number(), right: z.number(), tags: z.array(z.string()) });

describe('chains made one after another', () => {
  it('each keep their own values and paths', () => {
    const values = [1, 1, 2, 0, -0];
    expect(values.map((value) => Fake(Row).assign('left', value).build().left)).toEqual(values);
    expect(Fake(Row).assign('right', -0).build().right).toBe(-0);
    expect(Fake(Row).assign('right', -0).assign('left', 5).build()).toMatchObject({ left: 5, right: -0 });
  });

  it('give the same row for the same seed and steps, and share no object', () => {
    const [first, second] = [1, 2].map(() => Fake(Row, { seed: 3 }).assign('left', 7).build());
    expect(second).toEqual(first);
    expect(second?.tags).not.toBe(first?.tags);
  });
});
