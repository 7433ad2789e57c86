import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { failureOf } from '../support/failure.js';
import { inBoth, Order, User } from '../support/shop.js';

const Row = z.object({ name: z.string(), n: z.int().min(0).max(999), flag: z.boolean(), email: z.email() });

describe.each(inBoth(Row))('a collection of %s', (_language, schema) => {
  const rows = (count: number): any => Fake(schema, { seed: 1 }).createCollection(count);

  it('aims steps at sections, from 1 and inclusive, the later winning', () => {
    const built = rows(10)
      .all()
      .assign('name', 'Frank')
      .section(6, 10)
      .assign('n', 92)
      .section(10, 10)
      .assign('n', 12)
      .build();
    const plain = rows(5)
      .build()
      .map(({ n }: any) => n);
    expect(built.map(({ name }: any) => name)).toEqual(Array(10).fill('Frank'));
    expect(built.map(({ n }: any) => n)).toEqual([...plain, 92, 92, 92, 92, 12]);
  });

  it('aims at every item again after all()', () => {
    expect(
      rows(2)
        .section(1, 1)
        .assign('n', 1)
        .all()
        .assign('n', 2)
        .build()
        .map(({ n }: any) => n),
    ).toEqual([2, 2]);
  });

  it('gives the same items built, iterated, awaited and sliced', async () => {
    const steered = () => rows(30).unique('n').section(3, 4).assign('flag', true);
    const whole = steered().build();
    const sliced = steered();
    expect([...steered()]).toEqual(whole);
    expect(await steered().buildAsync()).toEqual(whole);
    expect([...sliced.slice(1, 10), ...sliced.slice(11, 30)]).toEqual(whole);
  });

  it('makes a far item without those before it', () => {
    expect(
      rows(1e12)
        .assign('name', ({ sequence }: any) => `#${sequence}`)
        .slice(9e11, 9e11)[0].name,
    ).toBe('#900000000000');
    expect(failureOf(() => rows(1e12).build()).message).toContain('iterate');
  });

  it('may be empty', () => {
    expect(rows(0).assign('n', 1).build()).toEqual([]);
  });

  it('uses up a whole domain for unique, and changes only the repeats', () => {
    const built = rows(1000).unique('n').build();
    expect(new Set(built.map(({ n }: any) => n)).size).toBe(1000);
    expect(built.map(({ email }: any) => email)).toEqual(
      rows(1000)
        .build()
        .map(({ email }: any) => email),
    );
  });

  it('keeps several paths unique together', () => {
    const built = rows(60)
      .unique('flag', 'n')
      .assign('n', ({ faker }: any) => faker.number.int(39))
      .build();
    expect(new Set(built.map(({ flag, n }: any) => `${flag} ${n}`)).size).toBe(60);
  });

  it.each([
    ['too small a domain', () => rows(3).unique('flag').build(), 'UNIQUE_EXHAUSTED', 'only 2 different'],
    [
      'a constant that must be unique',
      () => rows(2).unique('n').assign('n', 1).build(),
      'UNIQUE_EXHAUSTED',
      'by a function',
    ],
    ['unique on an unknown path', () => rows(2).unique('mail').build(), 'UNKNOWN_PATH', '"email"'],
    ['a section from 0', () => rows(5).section(0, 2), 'INVALID_ARGUMENT', 'from 1 to 5'],
    ['a section past the end', () => rows(5).section(4, 6), 'INVALID_ARGUMENT', 'from 1 to 5'],
    ['a section that runs backwards', () => rows(5).section(3, 2), 'INVALID_ARGUMENT', 'from 1 to 5'],
    ['a slice past the end', () => rows(5).slice(1, 6), 'INVALID_ARGUMENT', 'from 1 to 5'],
    ['a negative count', () => rows(-1), 'INVALID_ARGUMENT', 'whole number'],
    ['a fractional count', () => rows(1.5), 'INVALID_ARGUMENT', 'whole number'],
  ])('reports %s', (_what, action, code, remedy) => {
    const error = failureOf(action);
    expect(error.code).toBe(code);
    expect(error.message).toContain(remedy);
  });
});

describe('unique', () => {
  it('holds across the elements of all items', () => {
    const orders = Fake(Order, { seed: 1, arrayLength: 3 }).createCollection(3).unique('lines.*.quantity').build();
    expect(orders.flatMap(({ lines }) => lines.map(({ quantity }) => quantity)).sort()).toEqual([
      1, 2, 3, 4, 5, 6, 7, 8, 9,
    ]);
  });

  it('outgrows a list of believable values', () => {
    const people = Fake(z.object({ gender: z.string() }), { seed: 1 })
      .createCollection(300)
      .unique('gender')
      .build();
    expect(new Set(people.map(({ gender }) => gender)).size).toBe(300);
  });

  it('lets nulls repeat, but does not turn to them', () => {
    expect(Fake(User, { nulls: 1 }).createCollection(3).unique('nickname').build()).toHaveLength(3);
    const flags = Fake(z.object({ flag: z.literal([1, 2, null]) }))
      .createCollection(3)
      .unique('flag');
    expect(failureOf(() => flags.build()).code).toBe('UNIQUE_EXHAUSTED');
  });

  it('compares outputs', () => {
    const schema = z.object({
      n: z
        .int()
        .min(0)
        .max(99)
        .transform((n) => n % 5),
    });
    expect(
      Fake(schema)
        .createCollection(5)
        .unique('n')
        .build()
        .map(({ n }) => n)
        .sort(),
    ).toEqual([0, 1, 2, 3, 4]);
  });
});
