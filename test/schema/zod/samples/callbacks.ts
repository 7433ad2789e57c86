import { UUID, type Samples } from './sample.js';

export const callbackSamples = (z: any): Samples => ({
  coercion: () => [
    z.object({
      n: z.coerce.number().int().min(1),
      at: z.coerce.date(),
      on: z.coerce.boolean(),
      s: z.coerce.string(),
      big: z.coerce.bigint(),
    }),
    [{ n: '2', at: '2020-01-01', on: 1, s: 1, big: '1' }],
  ],
  catch: () => [
    z
      .number()
      .refine((n: number) => n > 3)
      .catch(({ input }: any) => String(input).length),
    ['anything', 4],
  ],
  refinement: () => [
    z
      .number()
      .int()
      .min(0)
      .max(99)
      .refine((n: number) => n % 7 === 0),
    [14],
    [15],
  ],
  'refinement that needs the optional': () => [
    z.object({
      a: z
        .string()
        .optional()
        .refine((a: unknown) => a !== undefined),
    }),
    [{ a: '' }],
  ],
  transform: () => [z.string().transform((text: string) => text.length), ['ab'], [2]],
  'refinement after a parsed number': () => [
    z
      .string()
      .transform(Number)
      .refine((n: number) => n > 5000),
    ['5001'],
    ['1'],
  ],
  'refinement after parsed JSON': () => [
    z
      .string()
      .transform((text: string) => JSON.parse(text))
      .refine(Array.isArray),
    ['[]'],
    ['{}'],
  ],
  'preprocess that unwraps': () => [
    z.preprocess((list: any) => list[0], z.array(z.date()).min(1)),
    [[[new Date(0)]]],
    [[[]]],
  ],
  'pipe that narrows': () => [z.string().min(3).pipe(z.string().email()), ['a@b.co'], ['abc']],
  'pipe from a case change': () => [
    z
      .string()
      .toLowerCase()
      .pipe(z.enum(['on', 'off'])),
    ['ON'],
    ['up'],
  ],
  'pipe into coercion': () => [z.string().pipe(z.coerce.number().min(1000).max(2000)), ['1500'], [1500, '1']],
  'pipe after a transform': () => [
    z
      .string()
      .transform((text: string) => text.split(','))
      .pipe(z.array(z.string().uuid()).min(2)),
    [`${UUID},${UUID}`],
    [''],
  ],
  'pipe that needs the optional': () => [z.object({ a: z.string().optional().pipe(z.string()) }), [{ a: '' }], [{}]],
  preprocess: () => [z.preprocess((text: any) => JSON.parse(text), z.object({ a: z.number() })), ['{"a":1}'], ['{}']],
  custom: () => [z.custom((value: unknown) => typeof value === 'string'), [''], [1]],
  instance: () => [z.instanceof(URL).describe('a link'), [new URL('https://a.example')], ['https://a.example']],
});
