import { dataset, Fake, ref } from 'fluent-fake';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';

const fake = (schema: any, options: object = {}): any => Fake(schema, { seed: 1, ...options });
const three = (builder: any): unknown => builder.createCollection(3).build();
const object = (properties: object, more: object = {}) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  ...more,
});
const digit = { type: 'integer', minimum: 0, maximum: 9 };
const strings = (names: string) => z.object(Object.fromEntries(names.split(' ').map((name) => [name, z.string()])));

const Payment = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('card'), last4: z.string().regex(/^\d{4}$/) }),
  z.object({ kind: z.literal('bank'), iban: z.string() }),
]);
const Category: any = z.object({ name: z.string(), children: z.array(z.lazy(() => Category)).max(2) });
const Survey = z
  .object({
    questions: z.array(z.object({ id: z.string(), text: z.string() })).min(2),
    jumps: z.array(z.object({ questionId: z.string() })).min(1),
  })
  .superRefine(({ questions, jumps }, context) =>
    jumps.forEach(({ questionId }, at) => {
      if (!questions.some(({ id }) => id === questionId))
        context.addIssue({ code: 'custom', message: 'unknown question', path: ['jumps', at, 'questionId'] });
    }),
  );
const rule = { $ref: '#/$defs/rule' };

/** Each build is named for the generator or the search loop that it reaches. */
export const PINNED_BUILDS: Record<string, () => unknown> = {
  'believable: a person': () => three(fake(strings('id firstName lastName email username phone jobTitle'))),
  'believable: an address': () => three(fake(strings('street city state postalCode country countryCode'))),
  'believable: an order line': () =>
    three(fake(z.object({ sku: z.string(), quantity: z.int(), unitPrice: z.number(), total: z.number() }))),
  'believable: a timeline': () => three(fake(z.object({ createdAt: z.date(), updatedAt: z.iso.datetime() }))),
  hints: () => three(fake({ type: 'string', faker: '{{food.dish}} no. {{number.int(99)}}' })),
  formats: () => three(fake(z.object({ a: z.uuid(), b: z.url(), c: z.ipv4(), d: z.iso.duration(), e: z.ulid() }))),
  numbers: () => three(fake(z.tuple([z.number().multipleOf(0.05), z.int().min(1e9), z.bigint().max(5n)]))),
  'built-in types': () => three(fake(z.tuple([z.set(z.int()), z.map(z.string(), z.boolean())]))),
  'optional and null fields': () =>
    three(fake(z.object({ a: z.int().optional(), b: z.int().nullable() }), { optionals: 0.5, nulls: 0.5 })),
  recursion: () => three(fake(Category, { recursion: 1, arrayLength: 1 })),
  'patterns: a direct walk': () => three(fake(z.string().regex(/^([A-Z]{2})-\d{3}-\1$/))),
  'patterns: an automaton': () =>
    three(fake({ type: 'string', pattern: '^(?=.*\\d)(?=.*[A-Z]).{8}$', not: { pattern: '[a-m]' } })),
  'branches: an option that fails': () => three(fake({ anyOf: [{ ...digit, multipleOf: 11, minimum: 1 }, digit] })),
  'branches: steered': () => three(fake(Payment).assign('kind', 'bank')),
  'branches: a recursive oneOf': () =>
    three(fake({ ...rule, $defs: { rule: { oneOf: [object({ not: rule }), object({ is: digit })] } } })),
  'variants and choice search': () =>
    three(
      fake(
        object(
          { kind: { enum: ['a', 'b', 'c'] }, n: digit },
          {
            allOf: [
              { if: object({ kind: { const: 'a' } }), then: object({ n: { minimum: 8 } }) },
              { if: object({ n: { maximum: 7 } }), then: object({ kind: { const: 'c' } }) },
            ],
          },
        ),
      ),
    ),
  'unevaluated properties': () =>
    three(fake({ anyOf: [object({ a: digit }), object({ b: digit })], unevaluatedProperties: false })),
  'filter: excluded values': () => three(fake({ ...digit, not: { enum: [0, 1, 2, 3, 4, 5, 6, 7] } })),
  'filter: a negated uniqueItems': () =>
    three(fake({ type: 'array', minItems: 2, items: { type: 'integer' }, not: { uniqueItems: true } })),
  contains: () =>
    three(fake({ type: 'array', items: digit, minItems: 4, contains: { minimum: 5 }, minContains: 2, maxContains: 2 })),
  'distinct elements': () => three(fake({ type: 'array', items: digit, minItems: 10, uniqueItems: true })),
  'distinct elements: a tight tuple': () =>
    three(fake({ type: 'array', items: [{ enum: [1, 2] }, { const: 1 }], minItems: 2, uniqueItems: true })),
  'distinct keys': () =>
    three(
      fake({ type: 'object', propertyNames: { pattern: '^[ab]$' }, additionalProperties: digit, minProperties: 2 }),
    ),
  'suggestions that do not fit': () => three(fake(z.object({ city: z.string().max(6), age: z.int().multipleOf(7) }))),
  'refinement: redraws': () => three(fake(z.int().refine((n) => n % 7 === 0))),
  'refinement: the pool': () => three(fake(z3.string().refine((text) => Array.isArray(JSON.parse(text))))),
  'refinement: guesses from text': () => three(fake(z.string().refine((text) => text.startsWith('usr_')))),
  'refinement: a URL prefix': () =>
    three(
      fake(
        z3
          .string()
          .url()
          .refine((url) => url.startsWith('https://a.test/'), 'must start with https://a.test/'),
      ),
    ),
  'refinement: followed issues': () =>
    three(
      fake(
        z.object({ n: z.int() }).superRefine(({ n }, context) => {
          if (n < 1e12) context.addIssue({ code: 'too_small', origin: 'number', minimum: 1e12, path: ['n'] });
        }),
      ),
    ),
  'refinement: repairs': () => three(fake(strings('x y').refine(({ x, y }) => x === y))),
  'refinement: related ids': () => fake(Survey).build(),
  'refinement: async replays': () =>
    fake(z.object({ n: z.int().refine(async (n) => n % 5 === 0) }))
      .createCollection(3)
      .buildAsync(),
  'transforms: readable input': () => three(fake(z.string().transform((text) => text.split(',').map(Number)))),
  'a limit in meta': () => three(fake(z.int().min(0).max(9).meta({ maximum: 2 }))),
  'item attempts: computed values': () =>
    three(
      fake(z.object({ a: z.int().refine((n) => n % 3 === 0), b: z.int() })).assign('b', ({ self }: any) => self.a + 1),
    ),
  unique: () =>
    fake(object({ n: digit }))
      .createCollection(10)
      .unique('n')
      .build(),
  datasets: () =>
    dataset(
      {
        users: fake(z.object({ id: z.int() })).createCollection(2),
        posts: fake(z.object({ userId: z.int() }))
          .createCollection(3)
          .assign('userId', ref('users', 'id')),
      },
      { seed: 1 },
    ).build(),
  'boundary cases': () => fake(Payment).boundaries(),
  'invalid cases': () => fake(object({ n: digit })).invalid(),
};
