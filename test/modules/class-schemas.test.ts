import { defineModule, Fake } from 'fluent-fake';
import { expect, it } from 'vitest';
import { z } from 'zod';

it('maps a field to the schema of a class', () => {
  class Code {
    static schema = z.object({ code: z.literal('A1') });
  }
  const module = defineModule({
    id: 'codes',
    configure: (rules) => rules.when({ property: 'extra' }).mapTo(Code as any),
  });
  expect(Fake(z.object({ extra: z.unknown() }), { modules: [module] }).buildInput()).toEqual({ extra: { code: 'A1' } });
});
