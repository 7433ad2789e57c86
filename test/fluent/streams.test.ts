import { createFake, Fake, type Trait } from 'fluent-fake';
import { faker } from '@faker-js/faker/locale/en';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { failureOf } from '../support/failure.js';
import { inBoth, User } from '../support/shop.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  vi.useRealTimers();
});

describe('seeds', () => {
  it.each([0, 1, 'text'])('%j repeats a value', (seed) => {
    expect(Fake(User, { seed }).build()).toEqual(Fake(User, { seed }).build());
    expect(Fake(User, { seed }).build()).not.toEqual(Fake(User, { seed: 2 }).build());
  });

  it('number the items of a stream, which derived builders share', () => {
    const [first, second, third] = Fake(User, { seed: 1 }).createCollection(3).build();
    const builder = Fake(User, { seed: 1 }).begin();
    expect([builder.build(), builder.assign('age', second!.age).build(), builder.build()]).toEqual([
      first,
      second,
      third,
    ]);
    expect(builder.rewind().build()).toEqual(first);
  });

  it('are random by default, and an error tells the one that repeats it', () => {
    expect(Fake(User).build()).not.toEqual(Fake(User).build());
    const fail = (seed?: number | string) =>
      failureOf(() =>
        Fake(User, { seed })
          .assign('age', ({ faker }) => faker.number.int({ min: 200 }))
          .build(),
      );
    const error = fail();
    expect(fail(error.seed).message).toBe(error.message);
  });

  it('from createFake or FAKE_SEED give each call its own repeatable stream', () => {
    const twice = (fake: typeof Fake) => [fake(User).build(), fake(User).build()];
    const [first, second] = twice(createFake({ seed: 5 }));
    expect(first).not.toEqual(second);
    vi.stubEnv('FAKE_SEED', '5');
    expect(twice(createFake())).toEqual([first, second]);
    expect(twice(Fake)).toEqual([first, second]);
  });

  it('owe nothing to the clock, Math.random or the global faker', () => {
    const schema = User.extend({ at: z.date(), createdAt: z.iso.datetime() });
    const build = () =>
      Fake(schema, { seed: 1 })
        .assign('name', ({ faker }) => faker.date.past().toISOString())
        .build();
    const expected = build();
    faker.seed(3);
    const next = faker.number.int();
    faker.seed(3);
    vi.useFakeTimers({ now: 0 });
    const random = vi.spyOn(Math, 'random');
    expect(build()).toEqual(expected);
    expect(random).not.toHaveBeenCalled();
    expect(faker.number.int()).toBe(next);
  });

  it.each([0, 1])('leave other fields alone when a schema gains one (language %i)', (language) => {
    const [before, after] = [User, z.object({ extra: z.array(z.string()), ...User.shape })].map(
      (schema) => inBoth(schema)[language]![1],
    );
    const build = (schema: any): any[] =>
      Fake(schema, { seed: 1, optionals: 0.5, nulls: 0.5 }).createCollection(20).build();
    expect(build(after).map((user) => ({ ...user, extra: undefined }))).toEqual(build(before));
  });
});

describe('options', () => {
  const many = (schema: any, options: object): any[] =>
    Fake(schema, { seed: 1, ...options })
      .createCollection(200)
      .build();
  const share = (list: any[], test: (item: any) => boolean) => list.filter(test).length / list.length;

  it.each(inBoth(User))('set how often optionals and nulls appear in %s', (_language, schema) => {
    expect(share(many(schema, {}), (user) => user.billing && user.nickname !== null)).toBe(1);
    expect(
      share(many(schema, { optionals: 'never', nulls: 1 }), (user) => !('billing' in user) && user.nickname === null),
    ).toBe(1);
    const mixed = many(schema, { optionals: 0.3, nulls: 0.7 });
    expect(share(mixed, (user) => user.billing)).toBeCloseTo(0.3, 0.7);
    expect(share(mixed, (user) => user.nickname === null)).toBeCloseTo(0.7, 0.7);
  });

  it('set array lengths where the schema leaves room', () => {
    const lengths = (schema: z.ZodType, options: object) =>
      [...new Set(many(schema, options).map((list) => list.length))].sort();
    expect(lengths(z.array(z.int()), {})).toEqual([1, 2, 3]);
    expect(lengths(z.array(z.int()), { arrayLength: [0, 1] })).toEqual([0, 1]);
    expect(lengths(z.array(z.int()).max(4), { arrayLength: 9 })).toEqual([4]);
    expect(lengths(z.array(z.int()).min(7), {})).toEqual([7]);
  });

  it('prefer defaults and examples that fit, on request', () => {
    const properties = {
      a: { type: 'integer', default: -5 },
      b: { type: 'string', examples: [1, 'one'] },
      c: { const: 1, default: 2 },
    };
    expect(Fake({ properties }, { defaults: true, examples: true }).build()).toEqual({ a: -5, b: 'one', c: 1 });
    const usual = Fake<any>({ properties }, { seed: 1 }).createCollection(20).build();
    expect(new Set(usual.map(({ a }) => a)).size).toBeGreaterThan(2);
    expect(Fake(z.object({ a: z.int().default(-5).nullable() }), { defaults: true }).buildInput()).toEqual({ a: -5 });
  });

  it('measure dates from now', () => {
    for (const date of many(z.date(), { now: '1999-01-01' })) expect([1997, 1998]).toContain(date.getUTCFullYear());
  });

  it('take custom formats', () => {
    const formats = { sku: /^S\d\d$/, dog: () => 'Rex', even: { validate: (text: string) => text.length % 2 === 0 } };
    const properties = Object.fromEntries(Object.keys(formats).map((format) => [format, { type: 'string', format }]));
    const builder = Fake<any>({ properties }, { formats });
    expect(builder.build()).toEqual({
      sku: expect.stringMatching(formats.sku),
      dog: 'Rex',
      even: expect.stringMatching(/^(..)+$/),
    });
    expect(failureOf(() => builder.assign('even', 'odd').build()).path).toBe('even');
  });

  it('given to Fake win over those of createFake', () => {
    const lean = createFake({ optionals: 'never', arrayLength: 0 });
    expect(lean(User, { optionals: 'always' }).build()).toMatchObject({ tags: [], billing: expect.anything() });
  });

  it.each([
    [{ sead: 1 }, 'did you mean "seed"?'],
    [{ seed: NaN }, 'a number or a string'],
    [{ optionals: 2 }, 'probability'],
    [{ arrayLength: [3, 1] }, 'the least and the most'],
    [{ recursion: -1 }, 'whole number'],
    [{ now: 'tomorrow' }, 'ISO text'],
    [{ locale: 'de' }, 'import { de }'],
    [{ schemas: [{}] }, '$id'],
    [{ formats: { a: 1 } }, 'RegExp'],
    [7, 'must be an object'],
  ])('refuse %j', (options, remedy) => {
    const error = failureOf(() => Fake(User, options as any));
    expect(error.code).toBe('INVALID_OPTION');
    expect(error.message).toContain(remedy);
  });
});

describe('ends', () => {
  it('give the output or the input', () => {
    const schema = z.object({ n: z.literal('7').transform(Number) });
    expect([Fake(schema).build(), Fake(schema).buildInput()]).toEqual([{ n: 7 }, { n: '7' }]);
  });

  it('search async refinements in buildAsync, and say so elsewhere', async () => {
    const schema = z
      .array(
        z
          .int()
          .min(0)
          .max(99)
          .refine(async (n) => n % 9 === 0),
      )
      .length(8)
      .transform(async (list) => ({ list }));
    const { list } = await Fake(schema, { seed: 1 }).buildAsync();
    expect(list.map((n) => n % 9)).toEqual(Array(8).fill(0));
    expect(failureOf(() => Fake(schema).build()).message).toContain('buildAsync');
    await expect(Fake(z.int().refine(async () => false)).buildAsync()).rejects.toMatchObject({ name: 'FakeError' });
  });

  it('save through onCreate, one item after another', async () => {
    const saved: number[] = [];
    const users = Fake(User)
      .assign('id', ({ sequence }) => sequence)
      .onCreate(async (user) => void saved.push(user.id))
      .onCreate((user) => ({ key: user.id }));
    users.build();
    expect(await users.create()).toEqual({ key: 2 });
    expect(await users.createCollection(2).create()).toEqual([{ key: 3 }, { key: 4 }]);
    expect(saved).toEqual([2, 3, 4]);
  });

  it('apply traits to single builds and to sections', () => {
    const aged =
      (age: number): Trait<z.input<typeof User>> =>
      (b) =>
        b.assign('age', age);
    expect(Fake(User).apply(aged(3)).build().age).toBe(3);
    expect(
      Fake(User)
        .createCollection(2)
        .apply(aged(1))
        .section(2, 2)
        .apply(aged(2))
        .build()
        .map(({ age }) => age),
    ).toEqual([1, 2]);
    expect(failureOf(() => Fake(User).apply((() => undefined) as any)).code).toBe('INVALID_ARGUMENT');
  });

  it('name what makes each path', () => {
    const lines: string[] = [];
    const builder = Fake(User, { seed: 1 }).assign('age', 3).ignore('id');
    const { role } = builder.writeLog((line) => lines.push(line)).build();
    expect(lines).toEqual(
      expect.arrayContaining(['age = 3: assign', 'id: ignored', `role = "${role}": one of ["admin","member","guest"]`]),
    );
    expect(lines.find((line) => line.startsWith('address.city'))).toContain('built-in: city');
    expect(builder.explain()).toMatch(
      /^\(root\): object\n {2}id: ignored\n.*\n {2}age: assign 3\n[^]* {2}billing\?: object\n {4}street/,
    );
  });
});

describe('what is no schema', () => {
  it.each([[42], [null], [undefined], ['User'], [[]], [() => 1], [new Date()], [{ name: z.string() }]])(
    '%s is refused',
    (value) => {
      expect(failureOf(() => Fake(value as any)).code).toBe('INVALID_SCHEMA');
    },
  );
});
