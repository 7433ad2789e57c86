import { Fake } from 'fluent-fake';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { failureOf } from '../support/failure.js';

const rows = (count: number, schema: any, options = {}): any => Fake(schema, options).createCollection(count);
const column = (builder: any, key: string) => builder.build().map((row: any) => row[key]);

describe.each([1, 2, 3, 4, 5])('unique with the seed %i', (seed) => {
  it('moves on to the other options of a union', () => {
    const options: any = [...'abcde'].map((kind) => z.object({ kind: z.literal(kind) }));
    const kinds = column(rows(5, z.discriminatedUnion('kind', options), { seed }).unique('kind'), 'kind');
    expect(kinds.sort()).toEqual([...'abcde']);
  });

  it('moves on to the other side of a condition', () => {
    const schema = {
      properties: { land: { enum: ['US', 'CA'] }, zip: { type: 'string' } },
      if: { properties: { land: { const: 'US' } } },
      then: { properties: { zip: { pattern: '^\\d{5}$' } } },
    };
    expect(column(rows(2, schema, { seed }).unique('land'), 'land').sort()).toEqual(['CA', 'US']);
  });

  it('holds for a field that must equal another', () => {
    const schema = z.object({ a: z.int().min(1).max(8), b: z.int() }).refine(({ a, b }) => a === b, { path: ['b'] });
    expect(column(rows(8, schema, { seed }).unique('b'), 'b').sort()).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  });

  it('keeps a value free for the later position that is assigned it', () => {
    const schema = z.object({ n: z.int().min(1).max(5) });
    const numbers = column(rows(5, schema, { seed }).unique('n').section(5, 5).assign('n', 1), 'n');
    expect([...numbers.slice(0, 4).sort(), numbers[4]]).toEqual([2, 3, 4, 5, 1]);
  });

  it('counts a default as a value', () => {
    const schema = z.object({ code: z.string().default('x') });
    expect(new Set(column(rows(8, schema, { seed, optionals: 0.5 }).unique('code'), 'code')).size).toBe(8);
    expect(failureOf(() => rows(2, schema, { seed }).unique('code').ignore('code').build()).message).toContain(
      'default "x"',
    );
  });
});

it('refuses a domain that is known to be too small before it makes an item', () => {
  const log = vi.fn();
  const schema = z.object({ n: z.int().gt(0).max(200_000) });
  const error = failureOf(() => rows(200_001, schema).unique('n').writeLog(log).build());
  expect(error).toMatchObject({ code: 'UNIQUE_EXHAUSTED', path: 'n', message: expect.stringContaining('only 200000') });
  expect(log).not.toHaveBeenCalled();
});

it('reaches the last day of a range of dates', () => {
  const day = { type: 'string', format: 'date', formatMinimum: '2020-01-01', formatMaximum: '2020-01-31' };
  expect(column(rows(31, { properties: { on: day } }, { seed: 1 }).unique('on'), 'on')).toContain('2020-01-31');
});
