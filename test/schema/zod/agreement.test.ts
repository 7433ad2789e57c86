import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { RUN_REFINEMENTS, fits } from '../../../src/schema/check/violation.js';
import { compileProjection } from '../../../src/schema/zod/projection.js';
import { readZod } from '../../../src/schema/zod/read-zod.js';
import { randomSchemas } from './random-schemas.js';
import { SAMPLES, ZODS } from './samples/all.js';

describe('the tree, the validator and the projection agree with Zod', () => {
  it.each(SAMPLES)('%s', (_name, sample) => {
    const [schema, accepted, refused = []] = sample();
    const { tree, validator } = readZod(schema);
    const projection = compileProjection(schema);
    for (const value of accepted) {
      expect([value, schema.safeParse(value).success]).toEqual([value, true]);
      expect(validator.validate(value, []).kind).toBe('valid');
      expect([value, fits(tree, value, RUN_REFINEMENTS), projection(value)]).toEqual([value, true, true]);
    }
    for (const value of refused) {
      expect([value, schema.safeParse(value).success]).toEqual([value, false]);
      expect(validator.validate(value, []).kind).toBe('invalid');
      expect([value, fits(tree, value, RUN_REFINEMENTS)]).toEqual([value, false]);
    }
    expect(fits(tree, accepted[0], RUN_REFINEMENTS)).toBe(accepted.length > 0);
  });
});

describe.each(ZODS)('over random schemas of %s', (_name, z) => {
  it('the projection accepts what Zod accepts, and the validator gives what Zod gives', () => {
    let accepted = 0;
    const property = fc.property(randomSchemas(z), ({ schema, values }) => {
      const projection = compileProjection(schema);
      for (const value of values) {
        const verdict = readZod(schema).validator.validate(value, []);
        if (verdict.kind === 'invalid' && verdict.issues[0]?.cause) continue;
        const parsed = schema.safeParse(value);
        expect(verdict.kind).toBe(parsed.success ? 'valid' : 'invalid');
        if (!parsed.success) continue;
        accepted++;
        expect(verdict).toEqual({ kind: 'valid', output: parsed.data });
        expect([value, projection(value)]).toEqual([value, true]);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
    expect(accepted).toBeGreaterThan(800);
  });

  it('the projection still refuses wrong types, missing fields, strangers, bounds and lengths', () => {
    const projection = compileProjection(
      z
        .object({
          n: z.number().int().min(1).default(1),
          kind: z.enum(['a', 'b']).describe('the kind'),
          tags: z.array(z.string().max(2).refine(Boolean)).min(1),
        })
        .strict(),
    );
    const good = { kind: 'a', tags: ['ab'] };
    const faults = [
      { n: 0 },
      { n: 1.5 },
      { kind: 'c' },
      { kind: undefined },
      { tags: [] },
      { tags: ['abc'] },
      { x: 1 },
    ];
    expect(projection(good)).toBe(true);
    expect(faults.filter((fault) => projection({ ...good, ...fault }))).toEqual([]);
  });
});
