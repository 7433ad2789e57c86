import fc from 'fast-check';
import { Fake, FakeError } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { randomSchemas } from '../schema/zod/random-schemas.js';
import { SAMPLES, ZODS } from '../schema/zod/samples/all.js';

function accepts(schema: any, value: unknown): boolean {
  try {
    return schema.safeParse(value).success;
  } catch {
    return false;
  }
}

/** Has Zod judge each case, and counts the cases. */
function checkCases(schema: any): { valid: number; invalid: number } {
  const builder = Fake(schema, { seed: 1 });
  const [valid, invalid] = [builder.boundaries(), builder.rewind().invalid()];
  expect(valid.filter(({ value }) => !accepts(schema, value))).toEqual([]);
  expect(invalid.filter(({ value }) => accepts(schema, value))).toEqual([]);
  for (const cases of [valid, invalid]) expect(new Set(cases.map(({ label }) => label)).size).toBe(cases.length);
  expect(valid).not.toHaveLength(0);
  return { valid: valid.length, invalid: invalid.length };
}

function canBuild(schema: any): boolean {
  try {
    Fake(schema, { seed: 1 }).buildInput();
    return true;
  } catch (error) {
    if (error instanceof FakeError) return false;
    throw error;
  }
}

const expectNoCases = (schema: any) => expect(() => Fake(schema, { seed: 1 }).boundaries()).toThrow(FakeError);

describe('Zod agrees with every case', () => {
  it.each(SAMPLES)('%s', (name, sample) => {
    const [schema, accepted, refused = []] = sample();
    if (accepted.length === 0 && !canBuild(schema)) return expectNoCases(schema);
    const { invalid } = checkCases(schema);
    // Wrong types are taken from JSON values, and `z.json()` accepts them all.
    if (refused.length > 0 && name !== 'Zod 4: json') expect(invalid).toBeGreaterThan(0);
  });

  it.each(ZODS)('of random schemas in %s', (_name, z) => {
    const totals = { schemas: 0, valid: 0, invalid: 0 };
    const property = fc.property(randomSchemas(z), ({ schema }) => {
      if (!canBuild(schema)) return expectNoCases(schema);
      const { valid, invalid } = checkCases(schema);
      totals.schemas++;
      totals.valid += valid;
      totals.invalid += invalid;
    });
    fc.assert(property, { seed: 1, numRuns: 60 });

    expect(totals.schemas).toBeGreaterThan(50);
    expect(totals.valid).toBeGreaterThan(250);
    expect(totals.invalid).toBeGreaterThan(250);
  });
});
