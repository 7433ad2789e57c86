import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { failureOf } from '../support/failure.js';

const fake = (schema: any): any => Fake(schema, { seed: 1 });
const Person = z.object({ age: z.int() });
const tagged = (kind: string, field: string) => ({
  properties: { kind: { const: kind }, [field]: { type: 'number' } },
  required: ['kind', field],
});
const Figure = { oneOf: [tagged('circle', 'radius'), tagged('square', 'side')] };

describe('a step and the schema', () => {
  it('share out the elements of a list with contains', () => {
    const roles = fake({ type: 'array', items: { type: 'string' }, contains: { const: 'admin' } }).assign('0', 'user');
    for (const list of roles.createCollection(20)) expect([list[0], list.includes('admin')]).toEqual(['user', true]);
  });

  it('keep an assigned field from an earlier option that would strip it', () => {
    const schema = z.union([z.object({ a: z.string() }), z.object({ a: z.string().optional(), b: z.number() })]);
    expect(fake(schema).assign('b', 1).build()).toEqual({ b: 1 });
  });

  it('give an ignored field its JSON Schema default, where that fits', () => {
    const field = (fallback: unknown) => ({ type: 'integer', default: fallback });
    const schema = {
      type: 'array',
      maxItems: 1,
      items: { properties: { a: field(5), b: field('five') }, required: ['a', 'b'] },
    };
    const builder = fake(schema).ignore('*.a', '*.b');
    expect([builder.build(), builder.buildInput()]).toEqual([[{ a: 5 }], [{}]]);
  });
});

class Fixed {
  get age() {
    return 3;
  }
}

it.each<[string, () => any, string, string]>([
  [
    'fields of two options',
    () => fake(Figure).assign({ kind: 'square', radius: 1 }),
    'INVALID_ASSIGNMENT',
    'kind and radius belong to different options',
  ],
  ['an unknown tag', () => fake(Figure).assign('kind', 'x'), 'INVALID_ASSIGNMENT', 'must be "circle" or "square"'],
  [
    'half an element',
    () => fake(z.array(Person)).assign((people: any) => people, [{}]),
    'INVALID_ASSIGNMENT',
    '0.age: the assigned value is missing',
  ],
  ['an async change', () => fake(Person).assign(async () => undefined), 'INVALID_ARGUMENT', 'cannot be async'],
  ['an async value', () => fake(Person).assign('age', async () => 1), 'ASYNC_REQUIRED', 'buildAsync()'],
  [
    'a field with only a getter',
    () => fake(Person).asInstanceOf(Fixed).assign('age', 4),
    'CONSTRUCTION_FAILED',
    'only a getter',
  ],
  [
    'a factory with no result',
    () => fake(Person).constructWith(() => undefined),
    'CONSTRUCTION_FAILED',
    'returned nothing',
  ],
  ['a trait that throws', () => fake(Person).apply(() => JSON.parse('')), 'CALLBACK_FAILED', 'the trait threw'],
  ['an example in place of a schema', () => fake({ name: 'Ada', age: 36 }), 'INVALID_SCHEMA', 'has no keyword'],
])('%s is an error that says so', (_what, builder, code, message) => {
  expect(failureOf(() => builder().build())).toMatchObject({ code, message: expect.stringContaining(message) });
});
