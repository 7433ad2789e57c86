import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { isPlainlyLinear } from '../../../src/generators/patterns/backtracking/ambiguity.js';
import { readChecks } from '../../../src/schema/zod/v4/read-checks.js';

function isHarmless(schema: z.ZodType) {
  const [check] = readChecks(schema as never);
  return check?.kind === 'text' && check.rules.formats?.[0]?.isHarmless;
}

describe('the analysis of backtracking', () => {
  it.each([/^\d{5}$/, /^[A-Z]{3}-\d{4}$/, /^#[a-f0-9]{3,6}$/i, /^[a-z.-]+$/])('is spared for %s', (pattern) => {
    expect(isPlainlyLinear(pattern)).toBe(true);
  });

  it.each([/^(a+)+$/, /^a*a*$/, /a+$/, /^a|b+$/, /^a+$/m, /^a{1,9}a{1,9}$/, /^a+\$/])('is kept for %s', (pattern) => {
    expect(isPlainlyLinear(pattern)).toBe(false);
  });

  it("is spared for Zod's own patterns of common formats", () => {
    const schemas = [z.email(), z.uuid(), z.uuidv7(), z.guid(), z.iso.date(), z.iso.datetime({ offset: true })];
    expect(schemas.map(isHarmless)).toEqual(schemas.map(() => true));
  });

  it("is kept for a format with the user's pattern", () => {
    expect(isHarmless(z.email({ pattern: /^(a+)+@b$/ }))).toBe(false);
  });
});
