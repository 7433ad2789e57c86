import { UUID, type Samples } from './sample.js';

const day = (text: string) => new Date(text);

enum Level {
  Low,
  High,
}

export const scalarSamples = (z: any): Samples => ({
  'string lengths': () => [z.string().min(2).min(3).max(9).max(4), ['abc', 'abcd'], ['ab', 'abcde', 1]],
  'string with affixes': () => [z.string().startsWith('a.').endsWith('$').includes('-'), ['a.-$'], ['ab-$', 'a.$']],
  'infix from a position': () => [z.string().includes('x', { position: 2 }), ['abx', 'a\n\nx'], ['xab']],
  'global and caseless patterns': () => [
    z
      .string()
      .regex(/^[a-c]+$/gi)
      .regex(/A/),
    ['Ab', 'Ab'],
    ['ab', 'Ad'],
  ],
  email: () => [z.string().email().max(30), ['a@b.co'], ['a@b']],
  url: () => [z.string().url(), ['https://a.example/ü', 'mailto:a@b.co'], ['a.example']],
  uuid: () => [z.string().uuid(), [UUID], ['1']],
  'date and time': () => [
    z.string().datetime({ precision: 3 }),
    ['2020-01-01T00:00:00.000Z'],
    ['2020-01-01T00:00:00Z'],
  ],
  time: () => [z.string().time(), ['10:00:00'], ['10:00:00Z']],
  'other formats': () => [
    z.object(
      Object.fromEntries(
        ['emoji', 'nanoid', 'cuid', 'cuid2', 'ulid', 'date', 'duration', 'base64', 'base64url', 'jwt'].map((name) => [
          name,
          z.string()[name](),
        ]),
      ),
    ),
    [],
  ],
  'trim then length': () => [z.string().trim().min(2).max(3), ['  ab  '], [' a ']],
  'case then pattern': () => [
    z
      .string()
      .toUpperCase()
      .regex(/^[A-Z]{2}$/),
    ['ab', 'AB'],
    ['a1'],
  ],
  'pattern, case, pattern': () => [
    z
      .string()
      .regex(/^[a-z]{2}$/)
      .toUpperCase()
      .regex(/^[A-Z]+$/),
    ['ab'],
    ['AB'],
  ],
  'tidied email': () => [z.string().trim().toLowerCase().email(), [' A@B.co '], ['a']],
  'open and closed bounds': () => [z.number().gte(1).gt(1).lt(3).lte(3), [2, 1.5], [1, 3, NaN]],
  'two steps': () => [z.number().int().multipleOf(4).multipleOf(6), [12, -24], [8, 6]],
  'decimal step': () => [z.number().multipleOf(0.01).min(0).max(1), [0.07], [0.075]],
  'tiny step': () => [z.number().multipleOf(1e-7).min(0).max(1), [0.1234567]],
  'negative step': () => [z.number().multipleOf(-5), [10], [7]],
  bigint: () => [z.bigint().gt(0n).lt(25n).multipleOf(4n).multipleOf(6n), [12n, 24n], [0n, 8n, 36n, 12]],
  date: () => [
    z.date().min(day('2011-01-01')).max(day('2012-01-01')),
    [day('2011-01-01')],
    [day('2013-01-01'), '2011-06-01'],
  ],
  'numeric enum': () => [z.nativeEnum(Level), [0, 1], ['Low', 2]],
  'bigint literal': () => [z.literal(5n), [5n], [5]],
  'rare scalars': () => [
    z.tuple([z.nan(), z.symbol(), z.null(), z.void(), z.undefined(), z.boolean()]),
    [[NaN, Symbol(), null, undefined, undefined, true]],
    [[]],
  ],
});
