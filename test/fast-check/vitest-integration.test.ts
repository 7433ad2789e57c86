import { test } from '@fast-check/vitest';
import { arbitrary } from 'fluent-fake/fast-check';
import { expect } from 'vitest';
import { z } from 'zod';

const Range = z.object({ low: z.int(), high: z.int() }).refine(({ low, high }) => low < high);

test.prop({ range: arbitrary(Range) }, { seed: 1 })('serves test.prop of @fast-check/vitest', ({ range }) => {
  expect(range.low).toBeLessThan(range.high);
});
