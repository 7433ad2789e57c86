import { describe, expect, it, vi } from 'vitest';
import 'zod/compile';
import { z as z4 } from 'zod/v4';
import { Fake } from '../../../src/index.js';
import { ZODS } from './samples/all.js';

const fake = (schema: object): any => Fake(schema as never, { seed: 1 });

function deepFreeze<T>(value: T): T {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
  const parts = Object.values(value);
  Object.freeze(value);
  parts.forEach(deepFreeze);
  return value;
}

describe.each(ZODS)('a frozen schema of %s', (_name, z) => {
  it.each([Object.freeze, deepFreeze])('is built', async (freeze) => {
    const make = () => freeze(z.object({ a: freeze(z.enum(['x'])), b: z.array(z.literal(1)).length(1) })) as object;
    const row = { a: 'x', b: [1] };
    expect(fake(make()).createCollection(50).build().at(-1)).toEqual(row);
    expect(await fake(make()).buildAsync()).toEqual(row);
    expect(fake(make()).ignore('b').build()).toEqual({ a: 'x' });
  });
});

describe("after import 'zod/compile'", () => {
  const reject = () => Promise.reject(new Error('no database'));

  it.each([
    ['refinement', () => z4.string().refine(reject)],
    ['super refinement', () => z4.string().superRefine(reject)],
    ['transform', () => z4.string().transform(reject)],
    ['custom check', () => z4.custom(reject)],
  ])('the rejection of a %s is handled', async (_case, make) => {
    const unhandled = vi.fn();
    process.on('unhandledRejection', unhandled);
    const builder = fake(z4.object({ id: z4.int(), a: make() }));
    expect(() => builder.build()).toThrow(/buildAsync/);
    expect(() => builder.ignore('id').build()).toThrow(/buildAsync/);
    await new Promise((resolve) => setImmediate(resolve));
    process.off('unhandledRejection', unhandled);
    expect(unhandled).not.toHaveBeenCalled();
  });
});
