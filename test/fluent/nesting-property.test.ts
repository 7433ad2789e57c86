import fc from 'fast-check';
import { believable, createFake } from 'fluent-fake';
import { expect, it } from 'vitest';
import { z } from 'zod';

// Ids, emails and names count with their factory, so they are left out: they are the one thing that nesting changes.
const Fake = createFake({ modules: [believable({ without: ['name', 'note'] })] });
const LEAVES: Record<string, { schema: z.ZodType; value: unknown }> = {
  firstName: { schema: z.string(), value: 'Ada' },
  lastName: { schema: z.string(), value: 'Hopper' },
  city: { schema: z.string().max(40), value: 'Oslo' },
  size: { schema: z.int().min(0).max(99), value: 7 },
  note: { schema: z.string().optional(), value: 'noted' },
  state: { schema: z.enum(['a', 'b', 'c']).nullable(), value: 'b' },
  createdAt: { schema: z.date(), value: new Date('2020-02-02') },
  updatedAt: { schema: z.date(), value: new Date('2021-02-02') },
  cents: {
    schema: z
      .int()
      .min(0)
      .max(99)
      .transform((n) => n * 100),
    value: 3,
  },
};

type Step = { kind: 'set' | 'ignore' | 'draw'; key: string } | { kind: 'label'; key: string };

/** One kind of record, with the steps of its factory and those that the outermost chain adds later. */
interface Kind {
  keys: string[];
  steps: Step[];
  later: Step[];
  children: { kind: Kind; length: number | undefined; isComputed: boolean }[];
}

const { kind: kinds } = fc.letrec<{ kind: Kind }>((tie) => ({
  kind: fc.uniqueArray(fc.constantFrom(...Object.keys(LEAVES)), { minLength: 1, maxLength: 5 }).chain((keys) => {
    const stepOf = (...names: Step['kind'][]) =>
      fc.record({ kind: fc.constantFrom(...names), key: fc.constantFrom(...keys) });
    const child = fc.record({
      kind: tie('kind'),
      length: fc.option(fc.integer({ min: 1, max: 3 }), { nil: undefined, freq: 2 }),
      isComputed: fc.boolean(),
    });
    return fc.record({
      keys: fc.constant(keys),
      steps: fc.array(stepOf('set', 'ignore', 'draw', 'label'), { maxLength: 3 }),
      later: fc.array(stepOf('set', 'ignore', 'draw'), { maxLength: 2 }),
      children: fc.oneof(
        { maxDepth: 3, depthIdentifier: 'kind' },
        fc.constant([]),
        fc.array(child, { minLength: 1, maxLength: 2 }),
      ),
    });
  }),
}));

const schemas = new WeakMap<Kind, z.ZodType>();

function schemaOf(kind: Kind): z.ZodType {
  const fields = kind.keys.map((key) => [key, LEAVES[key]!.schema]);
  const children = kind.children.map(({ kind: child, length }, at) => [
    `part${at}`,
    length === undefined ? schemaOf(child) : z.array(schemaOf(child)).length(length),
  ]);
  if (!schemas.has(kind))
    schemas.set(kind, z.object(Object.fromEntries([...fields, ['label', z.string()], ...children])));
  return schemas.get(kind)!;
}

function withSteps(builder: any, steps: Step[], place: string[]): any {
  return steps.reduce((chain, { kind, key }) => {
    const at = (name: string) => [...place, name].join('.');
    const { value } = LEAVES[key]!;
    if (kind === 'ignore') return chain.ignore(at(key));
    if (kind === 'set') return chain.assign(at(key), value);
    if (kind === 'draw')
      return chain.assign(at(key), () => value).assign(at('label'), ({ faker }: any) => faker.word.noun());
    return chain.assign(at('label'), ({ self }: any) =>
      JSON.stringify([place.reduce((part, name) => part[name], self)[key]]),
    );
  }, builder);
}

function placesIn(kind: Kind, place: string[] = []): [Kind, string[]][] {
  const below = kind.children.flatMap(({ kind: child, length }, at) =>
    Array.from({ length: length ?? 1 }, (_, index) =>
      placesIn(child, [...place, `part${at}`, ...(length === undefined ? [] : [String(index)])]),
    ).flat(),
  );
  return [[kind, place], ...below];
}

function factoryOf(kind: Kind, seed?: number): any {
  return kind.children.reduce(
    (builder, { kind: child, length, isComputed }, at) => {
      const nested = length === undefined ? factoryOf(child) : factoryOf(child).createCollection(length);
      return builder.assign(`part${at}`, isComputed ? () => nested : nested);
    },
    withSteps(Fake(schemaOf(kind), { seed }), kind.steps, []),
  );
}

it('a nested builder gives what its steps would give at that place in the outer chain', () => {
  fc.assert(
    fc.property(kinds, fc.nat(), (root, seed) => {
      const places = placesIn(root);
      const flat = places.reduce(
        (chain, [kind, place]) => withSteps(chain, kind.steps, place),
        Fake(schemaOf(root), { seed }),
      );
      const [nested, expected] = [factoryOf(root, seed), flat].map((builder) =>
        places
          .reduce((chain, [kind, place]) => withSteps(chain, kind.later, place), builder)
          .createCollection(2)
          .build(),
      );
      expect(nested).toStrictEqual(expected);
    }),
    { seed: 1, numRuns: Number(process.env.RUNS ?? 150) },
  );
});
