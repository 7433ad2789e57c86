import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { needsOwnInput } from '../../src/schema/zod/isolation.js';

const upper = z.string().transform((text) => text.toUpperCase());

describe('the input that a Zod parser gets', () => {
  it('is not copied where conversions read only primitives', () => {
    expect(needsOwnInput(z.object({ code: upper, tags: z.array(upper).optional(), size: z.int() }))).toBe(false);
  });

  it.each([
    ['a transform reads an object', z.object({ code: z.string() }).transform((row) => row)],
    ['a preprocess reads anything', z.object({ code: z.preprocess((value) => value, z.string()) })],
    ['a date passes through', z.object({ code: upper, at: z.date() })],
    ['an unknown value passes through', z.object({ code: upper, extra: z.unknown().optional() })],
    ['undeclared keys pass through', z.looseObject({ code: upper })],
  ])('is copied where %s', (_, schema) => {
    expect(needsOwnInput(schema)).toBe(true);
  });
});
