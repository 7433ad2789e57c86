import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';

const withZip = (zip: unknown, rest = {}) => ({ type: 'object', properties: { id: { const: 1 }, zip }, ...rest });

function warningsOf(schema: any): string[] {
  const lines: string[] = [];
  Fake(schema, { seed: 1 })
    .writeLog((line) => lines.push(line))
    .createCollection(6)
    .build();
  return [...new Set(lines.filter((line) => line.includes('left empty')))];
}

describe.each<[string, unknown, RegExp]>([
  ['an enum of another type', withZip({ type: 'string', enum: [1234] }), /enum|listed|type/],
  ['crossed bounds', withZip({ type: 'integer', minimum: 9, maximum: 3 }), /9/],
  ['a pattern that is too long', withZip({ type: 'string', pattern: '^a{5}$', maxLength: 2 }), /a\{5\}/],
  [
    'a closed allOf',
    { allOf: [withZip({}), { properties: { id: {} }, additionalProperties: false }] },
    /allow|additional/,
  ],
  [
    'a Zod refinement',
    z.object({
      zip: z
        .string()
        .refine(() => false, 'unknown zip')
        .optional(),
    }),
    /unknown zip/,
  ],
  [
    'a Zod 3 refinement',
    z3.object({
      zip: z3
        .string()
        .refine(() => false, 'unknown zip')
        .optional(),
    }),
    /unknown zip/,
  ],
])('an optional field that cannot be made, through %s', (_what, schema, reason) => {
  it('shows in the log', () => {
    expect(warningsOf(schema)).toEqual([expect.stringMatching(/^zip: left empty/)]);
    expect(warningsOf(schema)[0]).toMatch(reason);
  });

  it('shows in explain', () => {
    const line = /zip\?: left empty.*/.exec(Fake(schema as object).explain())?.[0];
    expect(line).toMatch(reason);
  });
});

it('logs a nullable field that can only be null, with its index', () => {
  const line = z.object({ zip: z.number().min(9).max(3).nullable() });
  expect(warningsOf(z.tuple([line]))).toEqual([expect.stringMatching(/^0\.zip: left empty/)]);
});

it.each<[string, unknown]>([
  ['false', withZip(false)],
  ['not anything', withZip({ not: {} })],
  ['z.never', z.object({ zip: z.never().optional() })],
  ['a condition', withZip({ type: 'string' }, { if: { required: ['id'] }, then: { properties: { zip: false } } })],
  ['a oneOf', withZip({ type: 'string' }, { oneOf: [{ required: ['id'] }, { required: ['zip'] }] })],
])('says nothing of a field that %s forbids on purpose', (_what, schema) => {
  expect(warningsOf(schema)).toEqual([]);
  expect(Fake(schema as object).explain()).not.toMatch('left empty');
});
