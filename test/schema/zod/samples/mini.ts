import type { Samples } from './sample.js';

export const miniSamples = (z: any): Samples => ({
  checks: () => [z.string().check(z.minLength(2), z.regex(/^a/), z.trim()), ['ab'], ['a', 'ba']],
  object: () => [z.object({ a: z.optional(z.email()), b: z._default(z.int().check(z.gte(1)), 1) }), [{}], [{ b: 0 }]],
  transform: () => [z.pipe(z.pipe(z.string(), z.transform(Number)), z.int().check(z.lte(9))), ['1'], ['10', 1]],
  'discriminated union': () => [
    z.discriminatedUnion('kind', [z.object({ kind: z.literal(1) }), z.object({ kind: z.literal(2), at: z.date() })]),
    [{ kind: 1 }],
    [{ kind: 2 }],
  ],
  'getter cycle': () => {
    const Chain: any = z.object({
      get next() {
        return z.optional(Chain);
      },
    });
    return [Chain, [{ next: {} }], [{ next: 1 }]];
  },
  'record over an enum': () => [z.record(z.enum(['a']), z.stringbool()), [{ a: 'yes' }], [{}]],
});
