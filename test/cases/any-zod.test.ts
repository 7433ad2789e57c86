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

function expectRightCases(schema: any): void {
  const builder = Fake(schema, { seed: 1 });
  try {
    builder.buildInput();
  } catch (error) {
    expect(() => builder.rewind().boundaries()).toThrow(FakeError);
    return expect(error).toBeInstanceOf(FakeError);
  }
  const [valid, invalid] = [builder.rewind().boundaries(), builder.rewind().invalid()];
  expect(valid.filter(({ value }) => !accepts(schema, value))).toEqual([]);
  expect(invalid.filter(({ value }) => accepts(schema, value))).toEqual([]);
  for (const cases of [valid, invalid]) expect(new Set(cases.map(({ label }) => label)).size).toBe(cases.length);
}

describe('Zod agrees with every case', () => {
  it.each(SAMPLES)('%s', (_name, sample) => expectRightCases(sample()[0]));

  it.each(ZODS)('of random schemas in %s', (_name, z) => {
    fc.assert(
      fc.property(randomSchemas(z), ({ schema }) => expectRightCases(schema)),
      { seed: 1, numRuns: 60 },
    );
  });
});
