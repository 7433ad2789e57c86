import { createFake } from 'fluent-fake';
import { expect, it } from 'vitest';
import { z } from 'zod';

it('does not credit a rule for a value that replaced its rejected suggestions', () => {
  const lines: string[] = [];
  createFake({ seed: 1 })(z.object({ firstName: z.string().refine((name) => name === name.toLowerCase()) }))
    .begin()
    .writeLog((line) => lines.push(line))
    .build();
  expect(lines.find((line) => line.startsWith('firstName'))).toMatch(/: string/);
});
