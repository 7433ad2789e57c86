import { UUID, type Samples } from './sample.js';

export const zod4Samples = (z: any): Samples => ({
  'length in code points': () => [z.string().length(2), ['😀😀', 'ab'], ['😀']],
  'sized numbers': () => [
    z.tuple([z.int32(), z.uint32(), z.float32(), z.uint64(), z.int()]),
    [[-1, 1, 0.5, 1n, 1]],
    [
      [2 ** 31, 1, 1, 1n, 1],
      [1, 1, 1, -1n, 1],
      [1, 1, 1, 1n, 2 ** 53],
    ],
  ],
  'url with rules': () => [
    z.url({ protocol: /^wss$/, hostname: /\.org$/ }).max(40),
    ['wss://a.org'],
    ['https://a.org'],
  ],
  'local date and time': () => [
    z.iso.datetime({ local: true, precision: -1 }),
    ['2020-01-01T10:00'],
    ['2020-01-01T10:00:00'],
  ],
  'uuid of a version': () => [z.uuidv4(), [UUID], [UUID.replace('-4', '-7')]],
  'own format by pattern': () => [z.stringFormat('sku', /^[A-Z]{3}\d$/), ['ABC1'], ['abc1']],
  'own format by function': () => [
    z.stringFormat('email', (text: string) => text.length % 2 === 0),
    ['ab'],
    ['a@b.com'],
  ],
  'template literal': () => [
    z.templateLiteral([z.int().min(1).max(9), z.enum(['px', 'em']), '.', z.string()]),
    ['4px.', '500em.Z'],
    ['4pt.'],
  ],
  'several literals': () => [z.literal(['a', 1, null, true]), ['a', 1, null, true], [false]],
  file: () => [
    z.file().min(1).max(3).mime(['text/plain']),
    [new File(['a'], 'a', { type: 'text/plain' })],
    [new File(['a'], 'a')],
  ],
  'tuple with optionals': () => [
    z.tuple([z.string(), z.number().optional()]),
    [['a'], ['a', 1], ['a', undefined]],
    [['a', 1, 1]],
  ],
  'exact optional': () => [z.object({ a: z.string().exactOptional() }), [{}, { a: '' }], [{ a: 1 }]],
  prefault: () => [z.object({ a: z.string().trim().prefault(' a ') }), [{}], [{ a: 1 }]],
  'record over an enum': () => [
    z.record(z.enum(['a', 'b']), z.number()),
    [{ a: 1, b: 1 }],
    [{ a: 1 }, { a: 1, b: 1, c: 1 }],
  ],
  'partial record': () => [z.partialRecord(z.enum(['a', 'b']), z.number()), [{}, { a: 1 }], [{ c: 1 }]],
  'loose record': () => [z.looseRecord(z.string().regex(/^n_/), z.number()), [{ n_a: 1, other: '' }], [{ n_a: '' }]],
  'record with numeric keys': () => [z.record(z.int().min(1000), z.string()), [{ 1000: '' }], [{ 1: '' }, { a: '' }]],
  xor: () => [z.xor([z.number(), z.int()]), [0.5], [1]],
  'strict intersection': () => [
    z
      .strictObject({ a: z.number() })
      .refine(Boolean)
      .and(z.strictObject({ b: z.number() })),
    [{ a: 1, b: 1 }],
    [{ a: 1 }],
  ],
  'three strict objects': () => [
    z
      .strictObject({ a: z.null() })
      .and(z.strictObject({ b: z.null() }))
      .and(z.strictObject({})),
    [{ a: null, b: null }],
    [{ a: null, b: null, c: 1 }],
  ],
  'record beside an object': () => [
    z.object({ id: z.string() }).and(z.record(z.string().regex(/^n_/), z.number())),
    [{ id: '', n_a: 1 }],
    [{ id: '', n_a: '' }],
  ],
  stringbool: () => [z.stringbool({ truthy: ['ja'], falsy: ['nein'] }), ['JA', 'nein'], ['true']],
  codec: () => [
    z.codec(z.string(), z.int().min(5000), {
      decode: (text: string) => parseInt(text.slice(1), 16),
      encode: (n: number) => `#${n.toString(16)}`,
    }),
    ['#ffff'],
    ['#1'],
  ],
  'codec to an enum': () => [
    z.codec(z.string(), z.enum(['a', 'b']), {
      decode: (text: string) => text.slice(1),
      encode: (text: string) => `:${text}`,
    }),
    [':a'],
    ['a'],
  ],
  'overwrite that moves the bounds': () => [
    z
      .number()
      .min(0)
      .max(1)
      .overwrite((n: number) => n * 100)
      .min(50),
    [0.5],
    [50],
  ],
  success: () => [z.success(z.string()), ['a']],
  'bare transform': () => [z.transform(String), [1, null]],
  json: () => [z.json(), [{ a: [1, null] }], [[1n]]],
  'property check': () => [z.string().check(z.property('length', z.number().multipleOf(2))), ['ab'], ['a']],
  'length on a union': () => [
    z.union([z.string(), z.array(z.null())]).check(z.minLength(4)),
    ['abcd'],
    ['abc', [null]],
  ],
  'meta that contradicts': () => [
    z.object({ a: z.string().meta({ id: 'Twice', type: 'number' }), b: z.number().meta({ id: 'Twice', enum: [] }) }),
    [{ a: '', b: 1 }],
  ],
  function: () => [z.function({ input: [z.string()], output: z.number() }), [() => 1], [1]],
});
