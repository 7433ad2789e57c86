import type { Samples } from './sample.js';

export const zod3Samples = (z: any): Samples => ({
  'length in units': () => [z.string().length(2), ['😀', 'ab'], ['😀😀']],
  addresses: () => [
    z.tuple([z.string().ip(), z.string().ip({ version: 'v6' }), z.string().cidr(), z.string().cidr({ version: 'v6' })]),
    [['::1', '::1', '10.0.0.0/8', '::/0']],
    [['::1', '10.0.0.1', '10.0.0.0/8', '::/0']],
  ],
  'record over an enum': () => [z.record(z.enum(['a', 'b']), z.number()), [{}, { a: 1 }], [{ c: 1 }]],
  'strict intersection': () => [
    z
      .object({ a: z.number(), b: z.number().optional() })
      .strict()
      .and(z.object({ a: z.number() }).strict()),
    [{ a: 1 }],
    [{ a: 1, b: 1 }],
  ],
  function: () => [z.function().args(z.string()).returns(z.number()), [() => 1], [1]],
  promise: () => [z.promise(z.number()), [Promise.resolve(1)], [1]],
});
