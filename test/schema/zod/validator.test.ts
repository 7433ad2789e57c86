import { Ajv } from 'ajv';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import * as mini from 'zod/v4-mini';
import { z as z3 } from 'zod/v3';
import { z } from 'zod/v4';
import { readZod } from '../../../src/schema/zod/read-zod.js';
import { ZODS } from './samples/all.js';

const validate = (schema: object, input: unknown) => readZod(schema).validator.validate(input, []);
const validateAsync = (schema: object, input: unknown) => readZod(schema).validator.validateAsync(input, []);
const issuesOf = (schema: object, input: unknown) => {
  const verdict = validate(schema, input);
  return verdict.kind === 'invalid' ? verdict.issues.map((issue) => ({ ...issue, wanted: undefined })) : [];
};
const warm = (schema: object, input: unknown) => Array.from({ length: 100 }, () => validate(schema, input));

const failure = new Error('no database');
const reject = () => Promise.reject(failure);
const unhandled = vi.fn();
beforeEach(() => void process.on('unhandledRejection', unhandled.mockClear()));
afterEach(async () => {
  await new Promise((resolve) => setImmediate(resolve));
  process.off('unhandledRejection', unhandled);
  expect(unhandled).not.toHaveBeenCalled();
});

describe.each(ZODS)('validating with %s', (_name, z) => {
  it("gives paths as strings, Zod's code and the user's message", () => {
    const schema = z.object({ lines: z.array(z.object({ n: z.number().min(1, 'order at least one') })) });
    expect(issuesOf(schema, { lines: [{ n: 0 }] })).toEqual([
      { path: ['lines', '0', 'n'], keyword: 'too_small', message: 'order at least one' },
    ]);
  });

  it('has Ajv check every input, and tells where it disputes what Zod accepts', async () => {
    const check = vi.fn(() => false);
    const compile = vi.spyOn(Ajv.prototype, 'compile').mockReturnValue(check as any);
    const schema = z.object({ n: z.number() });
    const verdicts = [...warm(schema, { n: 1 }), await validateAsync(schema, { n: 1 })];
    expect(compile.mock.calls).toMatchObject([[{ required: ['n'] }]]);
    compile.mockRestore();
    expect(check).toHaveBeenCalledTimes(verdicts.length);
    for (const verdict of verdicts) expect(verdict).toMatchObject({ kind: 'valid', dispute: { path: [] } });
  });

  it('reports the closest option of a union, with full paths', () => {
    const square = z.object({ kind: z.literal('square'), side: z.any() });
    const circle = z.object({ kind: z.literal('circle'), centre: z.object({ x: z.number(), y: z.number() }) });
    const schema = z.object({ shape: z.union([z.string(), square, circle]) });
    const issues = issuesOf(schema, { shape: { kind: 'circle', side: 1, centre: {} } });
    expect(issues.map(({ path }) => path.join('.'))).toEqual(['shape.centre.x', 'shape.centre.y']);
  });

  it('names every option of a union where none is close', () => {
    expect(issuesOf(z.string().or(z.number()), true)[0]?.message).toMatch(/no option.*string.*number/);
  });

  it('turns an exception into an issue with its cause', async () => {
    const schema = z.string().transform(() => {
      throw failure;
    });
    const verdict = { kind: 'invalid', issues: [{ cause: failure, message: expect.stringContaining('no database') }] };
    expect(validate(schema, '')).toMatchObject(verdict);
    expect(await validateAsync(schema, '')).toMatchObject(verdict);
  });

  it.each([
    ['refinement', () => z.string().refine(reject)],
    ['super refinement', () => z.string().superRefine(reject)],
    ['transform', () => z.string().transform(reject)],
    ['preprocess', () => z.preprocess(reject, z.string())],
    ['custom check', () => z.custom(reject)],
  ])('tells of an asynchronous %s, and handles its rejection', async (_case, make) => {
    const schema = z.object({ list: z.array(z.lazy(make)) });
    expect(warm(schema, { list: [] }).at(-1)?.kind).toBe('valid');
    expect(validate(z.object({ cold: schema }), { cold: { list: [''] } })).toEqual({ kind: 'async' });
    expect(await validateAsync(schema, { list: [''] })).toMatchObject({ issues: [{ cause: failure }] });
  });

  it('tells of a callback that turns asynchronous only after many uses', () => {
    const schema = z.object({ a: z.string().transform((text: string) => text || reject()) });
    warm(schema, { a: 'a' });
    expect(validate(schema, { a: '' })).toEqual({ kind: 'async' });
  });

  it('awaits an asynchronous transform', async () => {
    const schema = z.object({ a: z.string().transform(async (text: string) => text.length) });
    expect(await validateAsync(schema, { a: 'ab' })).toEqual({ kind: 'valid', output: { a: 2 } });
  });

  it('runs each callback once for each value, and no other', () => {
    const [refinement, factory, fallback] = [vi.fn((n) => n > 0), vi.fn(() => ''), vi.fn(() => '')];
    const schema = z.object({
      n: z.number().refine(refinement),
      a: z.string().default(factory),
      b: z.string().catch(fallback),
    });
    warm(schema, { n: 1, a: '', b: '' });
    warm(schema, { n: 0, a: '', b: '' });
    expect([refinement, factory, fallback].map((callback) => callback.mock.calls.length)).toEqual([200, 0, 0]);
  });

  it('gives the same verdicts however often it is used, and leaves the input alone', () => {
    const schema = z.object({
      a: z.string().trim().email(),
      b: z.array(z.number()).default([1]),
      c: z.null().optional(),
    });
    const [good, bad] = [Object.freeze({ a: ' a@b.co', x: 1 }), Object.freeze({ a: 'a' })];
    const cold = [validate(schema, good), issuesOf(schema, bad)];
    warm(schema, good);
    expect([validate(schema, good), issuesOf(schema, bad)]).toStrictEqual(cold);
    expect(cold[0]).toStrictEqual({ kind: 'valid', output: { a: 'a@b.co', b: [1] } });
  });
});

describe('validating with Zod Mini', () => {
  it('words issues where no locale is loaded, and loads none', () => {
    const { localeError } = z.config();
    z.config({ localeError: undefined });
    try {
      const schema = mini.object({ a: mini.union([mini.null(), mini.object({ b: mini.string() })]), c: mini.email() });
      expect(issuesOf(schema, { a: { b: 1 }, c: '' }).map(({ message }) => message)).toEqual([
        'Invalid input: expected string, received number',
        'Invalid email address',
      ]);
      expect(z.config().localeError).toBeUndefined();
    } finally {
      z.config({ localeError });
    }
  });

  it('tells of an asynchronous transform, and handles its rejection', () => {
    const schema = mini.object({ a: mini.pipe(mini.string(), mini.transform(reject)) });
    expect(validate(schema, { a: '' })).toEqual({ kind: 'async' });
  });

  it("leaves the user's registry as it was", () => {
    const schema = mini.object({ a: mini.string() }).check(mini.meta({ id: 'Kept' }));
    validate(schema, { a: '' });
    expect(z.globalRegistry._idmap.get('Kept')).toBe(schema);
  });
});

describe('promises', () => {
  it('need an asynchronous parse in Zod 4', () => {
    expect(validate(z.object({ a: z.promise(z.string()) }), { a: Promise.resolve('') })).toEqual({ kind: 'async' });
  });

  it('are checked later in Zod 3, without an unhandled rejection', () => {
    expect(validate(z3.promise(z3.string()), Promise.resolve(1)).kind).toBe('valid');
  });
});
