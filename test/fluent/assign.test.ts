import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { failureOf } from '../support/failure.js';
import { Figure, inBoth, Line, Order, User } from '../support/shop.js';

const fake = (schema: any, options = {}): any => Fake(schema, { seed: 1, ...options }).begin();

describe.each(inBoth(User))('assign with %s', (_language, schema) => {
  it('sets a path, a selector and a deep partial, and leaves the rest as it was', () => {
    const plain = fake(schema).build();
    const expected = { ...plain, address: { ...plain.address, street: 'Mill Lane 1' } };
    expect(fake(schema).assign('address.street', 'Mill Lane 1').build()).toEqual(expected);
    expect(
      fake(schema)
        .assign((x: any) => x.address.street, 'Mill Lane 1')
        .build(),
    ).toEqual(expected);
    expect(
      fake(schema)
        .assign({ address: { street: 'Mill Lane 1' } })
        .build(),
    ).toEqual(expected);
  });

  it('replaces arrays, even with an empty one', () => {
    expect(fake(schema).assign('tags', []).build().tags).toEqual([]);
    expect(
      fake(schema)
        .assign({ tags: ['a'] })
        .build().tags,
    ).toEqual(['a']);
  });

  it('lets the later step win', () => {
    const address = { street: 'a', city: 'b', zip: '12345' };
    expect(fake(schema).assign('age', 1).assign('age', 2).build().age).toBe(2);
    expect(fake(schema).assign('address.city', 'c').assign('address', address).build().address).toEqual(address);
    expect(fake(schema).assign('address', address).assign('address.city', 'c').build().address).toEqual({
      ...address,
      city: 'c',
    });
    expect(
      fake(schema)
        .assign((x: any) => (x.age = 1))
        .assign('age', 2)
        .build().age,
    ).toBe(2);
    expect(
      fake(schema)
        .assign('age', 2)
        .assign((x: any) => void (x.age += 1))
        .build().age,
    ).toBe(3);
    expect(fake(schema).ignore('age').assign('age', 2).build().age).toBe(2);
    expect(fake(schema).assign('age', 2).ignore('age').build()).not.toHaveProperty('age');
  });

  it('brings an optional parent into being', () => {
    const { billing } = fake(schema, { optionals: 'never' }).assign('billing.city', 'Oslo').build();
    expect(billing).toEqual({ street: expect.any(String), city: 'Oslo', zip: expect.any(String) });
  });

  it('shares no object between results, or with the caller', () => {
    const tags = ['a'];
    const builder = fake(schema).assign('tags', tags);
    tags.push('later');
    builder.buildInput().tags.push('changed');
    expect(builder.buildInput().tags).toEqual(['a']);
    const [first, second] = fake(schema)
      .assign((x: any) => (x.tags = tags))
      .createCollection(2)
      .buildInput();
    expect(first.tags).not.toBe(second.tags);
  });

  it.each([
    ['a value', (b: any) => b.assign('age', 200), 'age'],
    ['a part of a value', (b: any) => b.assign('address', { street: 'a', city: 'b', zip: 'x' }), 'address.zip'],
    ['a value under an optional', (b: any) => b.assign('billing.zip', 'x'), 'billing.zip'],
    ['a computed value', (b: any) => b.assign('age', () => -1), 'age'],
    ['a change', (b: any) => b.assign((x: any) => (x.age = -1)), 'age'],
    ['undefined', (b: any) => b.assign('age', undefined), 'age'],
  ])('refuses %s that breaks the schema', (_what, steer, path) => {
    const error = failureOf(() => steer(fake(schema)).build());
    expect(error).toMatchObject({ code: 'INVALID_ASSIGNMENT', path, seed: 1 });
    expect(error.message).toContain('assign one that fits');
  });

  it('suggests the nearest name for an unknown path', () => {
    const error = failureOf(() => fake(schema).assign('address.cty', 'Oslo').build());
    expect(error).toMatchObject({ code: 'UNKNOWN_PATH', path: 'address.cty' });
    expect(error.message).toContain('did you mean "city"?');
    expect(failureOf(() => fake(schema).ignore('agee').build()).code).toBe('UNKNOWN_PATH');
    expect(failureOf(() => fake(schema).assign('tags.first', 'a').build()).message).toContain('an index or "*"');
  });
});

describe.each(inBoth(Figure))('assign on a union in %s', (_language, schema) => {
  it.each([
    ['the discriminator', (b: any) => b.assign('kind', 'circle')],
    ['a computed discriminator', (b: any) => b.assign('kind', () => 'circle')],
    ['a field of one branch', (b: any) => b.assign('radius', 2)],
  ])('picks the branch by %s', (_how, steer) => {
    for (const figure of steer(fake(schema)).createCollection(20).build()) {
      expect(figure).toEqual({ kind: 'circle', radius: expect.any(Number) });
    }
  });

  it('refuses fields of different branches', () => {
    expect(failureOf(() => fake(schema).assign('kind', 'square').assign('radius', 2).build()).code).toBe(
      'INVALID_ASSIGNMENT',
    );
  });
});

describe('assign as a constraint', () => {
  it('decides a condition', () => {
    const schema = {
      type: 'object',
      required: ['country', 'code'],
      properties: { country: { type: 'string' }, code: { type: 'string' } },
      if: { properties: { country: { const: 'NO' } } },
      then: { properties: { code: { pattern: '^\\d{4}$' } } },
      else: { properties: { code: { pattern: '^[A-Z]{3}$' } } },
    };
    for (const { code } of fake(schema).assign('country', 'NO').createCollection(10).build())
      expect(code).toMatch(/^\d{4}$/);
    for (const { country } of fake(schema).assign('code', '1234').createCollection(10).build())
      expect(country).toBe('NO');
  });

  it('reaches one element, or each', () => {
    const { lines } = fake(Order).assign('lines.*.quantity', 2).assign('lines.4.quantity', 3).build();
    expect(lines.map((line: any) => line.quantity)).toEqual([2, 2, 2, 2, 3]);
  });

  it('generates what an assigned parent lacks', () => {
    const { lines } = fake(Order).assign('lines', []).assign('lines.1.quantity', 3).build();
    expect(lines).toEqual([expect.anything(), { sku: expect.any(String), quantity: 3 }]);
  });

  it('reaches records, and keys with dots', () => {
    const schema = z.object({ prices: z.record(z.string(), z.number()), 'a.b': z.string() });
    const built = fake(schema)
      .assign('prices.*', 1)
      .assign('prices.usd', 2)
      .assign((x: any) => x['a.b'], 'dot')
      .build();
    expect(built).toMatchObject({ prices: { usd: 2 }, 'a.b': 'dot' });
  });

  it('takes what Zod takes, though the tree would not make it', () => {
    const schema = z.object({ page: z.coerce.number(), name: z.string().trim().max(3) });
    expect(fake(schema).assign({ page: '7', name: ' Ada ' }).build()).toEqual({ page: 7, name: 'Ada' });
  });

  it("reports the schema's own message", () => {
    expect(
      failureOf(() =>
        fake(z.object({ n: z.int().min(3, 'too few') }))
          .assign('n', 1)
          .build(),
      ).message,
    ).toContain('(too few)');
  });

  it('refuses NaN for a JSON number', () => {
    expect(
      failureOf(() =>
        fake({ properties: { n: { type: 'number' } } })
          .assign('n', NaN)
          .build(),
      ),
    ).toMatchObject({ code: 'INVALID_ASSIGNMENT', path: 'n' });
  });

  it('keeps a function as the value of a function field', () => {
    const schema = z.object({ run: z.function({ input: [], output: z.number() }) });
    expect(
      fake(schema)
        .assign('run', () => 7)
        .build()
        .run(),
    ).toBe(7);
  });

  it.each(['__proto__.polluted', 'constructor.prototype.polluted'])('never changes a prototype through %s', (path) => {
    const open = fake({ type: 'object' }).assign(path, true).build();
    expect(Object.getPrototypeOf(open)).toBe(Object.prototype);
    expect(failureOf(() => fake(User).assign(path, true).build()).code).toBe('UNKNOWN_PATH');
    fake({ type: 'object' }).assign(JSON.parse('{"__proto__":{"polluted":true}}')).populate({});
    expect({}).not.toHaveProperty('polluted');
  });
});

describe('computed values', () => {
  it('see the sequence, the position and a seeded faker', () => {
    const make = () =>
      fake(User)
        .assign('id', ({ sequence }: any) => sequence)
        .assign('age', ({ position }: any) => position)
        .assign('name', ({ faker }: any) => faker.animal.dog());
    const builder = make();
    builder.build();
    const users = builder.createCollection(2).build();
    expect(users.map(({ id, age }: any) => [id, age])).toEqual([
      [2, 1],
      [3, 2],
    ]);
    expect(make().createCollection(3).build()[2].name).toBe(users[1].name);
  });

  it('read generated, assigned and other computed fields in any order', () => {
    const user = fake(User)
      .assign('name', ({ self }: any) => `${self.nickname} ${self.role}`)
      .assign('nickname', ({ self }: any) => `${self.address.city} ${self.age}`)
      .assign('address.street', ({ self }: any) => `${self.address.zip} Road`)
      .assign('age', 9)
      .build();
    expect(user.name).toBe(`${user.address.city} 9 ${user.role}`);
    expect(user.address.street).toBe(`${user.address.zip} Road`);
  });

  it('read elements that are computed themselves', () => {
    const order = fake(Order)
      .assign('total', ({ self }: any) => self.lines.reduce((sum: number, line: any) => sum + line.quantity, 0))
      .assign('lines.*.quantity', ({ faker }: any) => faker.number.int({ min: 1, max: 9 }))
      .build();
    expect(order.total).toBe(order.lines.reduce((sum: number, line: any) => sum + line.quantity, 0));
  });

  it('see a field as it ends up, though it follows a later value or their own', () => {
    const Person = z.object({ note: z.string(), firstName: z.string(), email: z.email() });
    const person = fake(Person)
      .assign('note', ({ self }: any) => self.email)
      .assign('firstName', () => 'Ada')
      .build();
    expect(person.note).toBe(person.email);
    expect(person.email).toMatch(/ada|^a/);
    const other = fake(Person)
      .assign('firstName', ({ self }: any) => `X${self.email}`)
      .build();
    expect(other.firstName).toBe(`X${other.email}`);
  });

  it('run once for each item', () => {
    let calls = 0;
    const schema = z.object({
      n: z.int(),
      rare: z
        .int()
        .min(0)
        .max(99)
        .refine((n) => n % 20 === 0),
    });
    expect(
      fake(schema)
        .assign('n', () => ++calls)
        .createCollection(3)
        .build()
        .map(({ n }: any) => n),
    ).toEqual([1, 2, 3]);
  });

  it('report a cycle', () => {
    const builder = fake(User)
      .assign('name', ({ self }: any) => self.nickname)
      .assign('nickname', ({ self }: any) => self.name);
    const error = failureOf(() => builder.build());
    expect(error.code).toBe('CYCLE');
    expect(error.message).toContain('name → nickname → name');
  });

  it('keep what they throw as the cause', () => {
    const cause = new Error('no');
    const builder = fake(User).assign('name', () => {
      throw cause;
    });
    expect(failureOf(() => builder.build())).toMatchObject({ code: 'CALLBACK_FAILED', path: 'name', cause });
  });
});

describe('a builder as a value', () => {
  const Post = z.object({ author: User, editor: User });
  const admin = Fake(User)
    .assign('role', 'admin')
    .assign('id', ({ sequence }) => sequence);

  it('is fresh for each item, numbered without repeats, and decided by the outer seed', () => {
    const posts = () => fake(Post).assign('author', admin).assign({ editor: admin }).createCollection(3);
    const built = posts().build();
    expect(built.flatMap((post: any) => [post.author.id, post.editor.id])).toEqual([1, 2, 3, 4, 5, 6]);
    expect(built[0].author.role).toBe('admin');
    expect(built[0].author.address).not.toEqual(built[1].author.address);
    admin.rewind();
    expect(posts().slice(2, 3)).toEqual(built.slice(1));
  });

  it('may be a collection', () => {
    const lines = Fake(Line).createCollection(5).section(5, 5).assign('quantity', 9);
    const [first, second] = fake(Order).assign('lines', lines).createCollection(2).build();
    expect(first.lines).toHaveLength(5);
    expect(second.lines[4].quantity).toBe(9);
    expect(first.lines).not.toEqual(second.lines);
  });
});
