// Only compiled. Each expected error shows that a type arrived, and did not fall back to `any`.
import type { Arbitrary } from 'fast-check';
import { Fake } from 'fluent-fake';
import { arbitrary } from 'fluent-fake/fast-check';
import { z } from 'zod';

const Row = z.object({ name: z.string(), size: z.string().transform(Number) });

export const outputs: Arbitrary<{ name: string; size: number }> = arbitrary(Row);
export const inputs: Arbitrary<{ size: string }> = arbitrary(Fake(Row).assign('name', 'Ada'), { input: true });
export const built: Arbitrary<{ size: number }> = arbitrary(Fake(Row));
export const numbers: Arbitrary<number> = arbitrary({ type: 'integer' } as const);
// @ts-expect-error an input holds the size as text
export const wrong: Arbitrary<{ size: number }> = arbitrary(Row, { input: true });
// @ts-expect-error the field is ignored
export const ignored: Arbitrary<{ name: string }> = arbitrary(Fake(Row).ignore('name'));
// @ts-expect-error fast-check takes the seed
arbitrary(Row, { seed: 1 });
