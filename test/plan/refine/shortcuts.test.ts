import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';

const prefixed = () => z.object({ code: z.string().refine((text) => text.startsWith('usr_')) });

describe('a refinement that plain values fail', () => {
  it('costs at most five calls a row', () => {
    let calls = 0;
    const Row = z.object({ code: z.string().refine((text) => ++calls && text.startsWith('usr_')) });
    const rows = Fake(Row, { seed: 1 }).createCollection(500).build();
    expect(calls / rows.length).toBeLessThan(5);
    expect(new Set(rows.map(({ code }) => code)).size).toBeGreaterThan(400);
  });

  it('gives a row the same value whichever row is made first', () => {
    const all = Fake(prefixed(), { seed: 1 }).createCollection(10).build();
    const stream = Fake(prefixed(), { seed: 1 }).createCollection(10);
    expect(stream.slice(10, 10)).toEqual(all.slice(9));
  });

  it('still gives the different values that a set needs', () => {
    const Evens = z.set(z.number().refine((n) => n % 2 === 0)).min(3);
    const sets = Fake(Evens, { seed: 1 }).createCollection(20).build();
    expect(new Set(sets.flatMap((set) => [...set])).size).toBeGreaterThan(15);
  });

  it('keeps to varied values where some plain ones pass', () => {
    const Row = z.object({ n: z.int().refine((n) => n % 4 === 0) });
    const rows = Fake(Row, { seed: 1 }).createCollection(200).build();
    expect(new Set(rows.map(({ n }) => n)).size).toBeGreaterThan(20);
  });
});
