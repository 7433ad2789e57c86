import fc from 'fast-check';

export interface Specimen {
  readonly schema: any;
  /** Likely to fit, but not sure to. */
  readonly values: readonly unknown[];
  /** The schema as source text, for fast-check to print. */
  readonly text: string;
}

const LEAVES: readonly (readonly [make: (z: any) => unknown, ...values: unknown[]])[] = [
  [(z) => z.string().min(2).max(3), '😀', 'ab', '😀😀'],
  [(z) => z.string().regex(/^[a-c]+$/i), 'AB', 'c'],
  [(z) => z.string().trim().max(2), ' ab ', 'a'],
  [(z) => z.string().email(), "o'n@a.co", 'a@b.co'],
  [(z) => z.string().url(), 'https://a.example/ü', 'a:'],
  [(z) => z.string().datetime({ local: true }), '2020-01-01T00:00:00'],
  [(z) => z.number().multipleOf(0.01).lt(5), 0.07, 1.1],
  [(z) => z.number().int().min(0).max(Infinity), 0, 7],
  [(z) => z.coerce.number().min(1), '2', true, 3],
  [(z) => z.coerce.string(), 1, undefined],
  [(z) => z.boolean(), true],
  [(z) => z.enum(['a', 'c']), 'a', 'c'],
  [(z) => z.literal(3n), 3n],
  [(z) => z.literal(undefined), undefined],
  [(z) => z.null(), null],
  [(z) => z.undefined(), undefined],
  [(z) => z.nan(), NaN],
  [(z) => z.date(), new Date(0)],
  [(z) => z.bigint().positive(), 1n],
  [(z) => z.unknown(), undefined, [1]],
];

type Combine = (z: any, a: any, b: any) => unknown;
type Compose = (a: unknown, b: unknown) => unknown[];
const either: Compose = (a, b) => [a, b, undefined, null];
const objects: Compose = (a, b) => [{ a, b }, { a }, { a, b, c: b }];

const COMBINATIONS: readonly (readonly [Combine, Compose])[] = [
  [(_z, a) => a.optional(), either],
  [(_z, a) => a.nullable(), either],
  [(_z, a) => a.default('a'), either],
  [(_z, a) => a.catch(null), either],
  [(_z, a) => a.readonly().describe('a copy'), either],
  [(_z, a) => a.refine((value: unknown) => value !== 'c'), either],
  [(_z, a) => a.transform((value: unknown) => [value]), either],
  [(z, a) => z.lazy(() => a), either],
  [(z, a) => z.preprocess((value: unknown) => (Array.isArray(value) ? value[0] : value), a), (a) => [a, [a]]],
  [(z, a) => z.unknown().pipe(a), either],
  [(_z, a, b) => a.or(b), either],
  [(z, a) => z.array(a).max(2), (a) => [[], [a, a]]],
  [(z, a) => z.set(a), (a) => [new Set([a])]],
  [(z, a, b) => z.tuple([a, b]), (a, b) => [[a, b], [a], []]],
  [(z, a, b) => z.tuple([a]).rest(b), (a, b) => [[a, b, b], [a], []]],
  [(z, a, b) => z.object({ a, b }), objects],
  [(z, a) => z.object({ a, b: a }).strict(), (a) => objects(a, a)],
  [(z, a, b) => z.object({ a }).catchall(b), objects],
  [(z, a) => z.record(z.string(), a), objects],
  [(z, a) => z.record(z.enum(['a', 'b']), a), (a) => objects(a, a)],
  [(z, a, b) => z.object({ a }).and(z.object({ b }).partial()), objects],
  [
    (z, a, b) => z.discriminatedUnion('t', [z.object({ t: z.literal(1), a }), z.object({ t: z.literal(2), b })]),
    (a, b) => [
      { t: 1, a },
      { t: 2, b },
    ],
  ],
];

export function randomSchemas(z: any, depth = 3): fc.Arbitrary<Specimen> {
  const leaf = fc.constantFrom(...LEAVES).map(([make, ...values]) => specimen(make(z), values, String(make)));
  if (depth === 0) return leaf;
  const part = randomSchemas(z, depth - 1);
  const combined = fc.tuple(fc.constantFrom(...COMBINATIONS), part, part).map(([[combine, compose], a, b]) => {
    const values = a.values.slice(0, 5).flatMap((value, at) => compose(value, b.values[at % b.values.length]));
    return specimen(combine(z, a.schema, b.schema), values, `(${combine})(${a.text}, ${b.text})`);
  });
  return fc.oneof({ arbitrary: leaf, weight: 1 }, { arbitrary: combined, weight: 5 });
}

function specimen(schema: unknown, values: readonly unknown[], text: string): Specimen {
  return Object.assign({ schema, values, text }, { [fc.toStringMethod]: () => text });
}
