import type { Samples } from './sample.js';

export const containerSamples = (z: any): Samples => ({
  'array of optionals': () => [z.array(z.string().optional()).min(1).max(2), [[undefined], ['a']], [[], [1]]],
  'tuple with a rest': () => [z.tuple([z.string()]).rest(z.number()), [['a'], ['a', 1, 2]], [[], ['a', 'b']]],
  set: () => [z.set(z.enum(['a', 'b', 'c'])).min(2), [new Set('ab')], [new Set('a'), ['a', 'b']]],
  map: () => [z.map(z.string(), z.number()), [new Map([['a', 1]])], [new Map([[1, 1]])]],
  'stripping object': () => [
    z.object({ a: z.string(), b: z.number().nullish() }),
    [
      { a: '', c: 1 },
      { a: '', b: null },
    ],
    [{}],
  ],
  'strict object': () => [z.object({ a: z.string() }).strict(), [{ a: '' }], [{ a: '', b: 1 }]],
  'loose object': () => [z.object({ a: z.string() }).passthrough(), [{ a: '', b: 1 }], [{ b: 1 }]],
  catchall: () => [z.object({ a: z.string() }).catchall(z.number()), [{ a: '', b: 1 }], [{ a: '', b: '' }]],
  'fields that hold undefined': () => [
    z.object({ a: z.undefined(), b: z.any(), c: z.string().or(z.undefined()) }),
    [{ a: undefined, b: undefined, c: undefined }],
  ],
  'fields named like keywords': () => [
    z.object({ type: z.number(), pattern: z.number(), $ref: z.number(), 'a/~%': z.number() }),
    [{ type: 1, pattern: 1, $ref: 1, 'a/~%': 1 }],
    [{ type: 1 }],
  ],
  'made required': () => [z.object({ a: z.string().optional() }).required(), [{ a: '' }], [{}]],
  defaults: () => [z.object({ a: z.bigint().default(1n), b: z.array(z.string()).default(() => []) }), [{}], [{ a: 1 }]],
  record: () => [z.record(z.string().min(2), z.number()), [{}, { ab: 1 }], [{ a: 1 }, { ab: '' }]],
  'record with coerced keys': () => [
    z.record(z.coerce.number().int().min(5).max(9), z.boolean()),
    [{ 5: true }],
    [{ 4: true }],
  ],
  union: () => [
    z.union([z.string(), z.date(), z.object({ a: z.number() })]),
    ['', new Date('2020-01-01'), { a: 1 }],
    [1, {}],
  ],
  'discriminated union': () => [
    z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('a'), x: z.number() }),
      z.object({ kind: z.enum(['b', 'c']) }),
    ]),
    [{ kind: 'a', x: 1 }, { kind: 'c' }],
    [{ kind: 'a' }, { kind: 'd' }],
  ],
  intersection: () => [
    z.object({ a: z.number().min(1) }).and(z.object({ a: z.number().max(2), b: z.string() })),
    [{ a: 1, b: '' }],
    [{ a: 3, b: '' }],
  ],
  'brand and readonly': () => [z.object({ id: z.string().brand('Id') }).readonly(), [{ id: '' }], [{ id: 1 }]],
  'lazy cycle': () => {
    const Tree: any = z.lazy(() => z.object({ children: z.array(Tree.describe('a child')) }));
    return [Tree, [{ children: [{ children: [] }] }], [{ children: [{}] }]];
  },
  'getter cycle': () => {
    const Chain: any = z.object({
      get next() {
        return Chain.nullable();
      },
    });
    return [Chain, [{ next: { next: null } }], [{ next: { next: 1 } }]];
  },
  'schemas made as it recurs': () => {
    const tree = (): any => z.object({ left: z.lazy(() => tree()).optional(), right: z.lazy(() => tree()).optional() });
    return [tree(), [{ left: { right: {} } }], [{ left: 1 }]];
  },
});
