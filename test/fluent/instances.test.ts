import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { failureOf } from '../support/failure.js';
import { inBoth } from '../support/shop.js';

const Data = z.object({
  first: z.string(),
  last: z.string(),
  score: z.int().min(0).max(10),
  title: z.enum(['Dr', 'Prof']),
});

class Person {
  score = 0;
  title = 'none';
  last: string;
  constructor(
    public first: string,
    last: string,
  ) {
    this.last = last.toUpperCase();
  }
  add(a: number, b: number) {
    this.score = a + b;
  }
  async addLater(a: number) {
    await Promise.resolve();
    this.score = a;
  }
}

class Guarded {
  #score = -1;
  get score() {
    return this.#score;
  }
  set score(value: number) {
    this.#score = value;
  }
  get title() {
    return 'Dr';
  }
  spoil() {
    this.#score = 99;
  }
}

describe.each(inBoth(Data))('instances from %s', (_language, schema) => {
  const fake = (): any => Fake(schema, { seed: 1 }).begin();
  const fred = () => fake().asInstanceOf(Person).hasConstructArgs('Fred', 'Smith');
  const data = fake().build();

  it('sets fields through setters, and leaves getters alone', () => {
    const guarded = fake().asInstanceOf(Guarded).build();
    expect(guarded).toBeInstanceOf(Guarded);
    expect([guarded.score, guarded.title, Object.hasOwn(guarded, 'score')]).toEqual([data.score, 'Dr', false]);
  });

  it('keeps what the constructor made of its arguments, but not its initial values', () => {
    expect({ ...fred().build() }).toEqual({ ...data, first: 'Fred', last: 'SMITH' });
  });

  it('lets an explicit assign win over an argument', () => {
    expect(fred().assign('first', 'Ada').build().first).toBe('Ada');
    expect(
      fred()
        .assign((x: any) => (x.first = 'Ada'))
        .build().first,
    ).toBe('Ada');
  });

  it('takes arguments from the data or from a tuple schema', () => {
    expect(
      fake()
        .asInstanceOf(Person, (d: any) => [d.first, d.last])
        .build().last,
    ).toBe(data.last.toUpperCase());
    expect(
      fake()
        .asInstanceOf(Person, z.tuple([z.literal('A'), z.literal('b')]))
        .build(),
    ).toMatchObject({ first: 'A', last: 'B' });
  });

  it('hands the data to a factory', () => {
    expect(
      fake()
        .constructWith((d: any) => new Person(d.last, d.first))
        .build().first,
    ).toBe(data.last);
  });

  it('calls methods in order', () => {
    expect(
      fred()
        .callMethod('add', 2, 3)
        .callMethod((x: Person) => x.add(x.score, 1))
        .build().score,
    ).toBe(6);
  });

  it('awaits async methods only in buildAsync', async () => {
    expect((await fred().callMethod('addLater', 4).buildAsync()).score).toBe(4);
    await expect(fred().callMethod('addLater', 40).buildAsync()).rejects.toMatchObject({ code: 'INVALID_RESULT' });
    expect(failureOf(() => fred().callMethod('addLater', 4).build()).code).toBe('ASYNC_REQUIRED');
  });

  it.each([
    [
      'a call that leaves a field invalid',
      () => fred().callMethod('add', 20, 3),
      'INVALID_RESULT',
      'score',
      'change its arguments',
    ],
    [
      'a call that spoils private state',
      () => fake().asInstanceOf(Guarded).callMethod('spoil'),
      'INVALID_RESULT',
      'score',
      '99',
    ],
    [
      'a call that deletes a field',
      () => fake().callMethod((x: any) => delete x.first),
      'INVALID_RESULT',
      'first',
      'not valid',
    ],
    [
      'an argument that breaks the schema',
      () => fake().asInstanceOf(Person).hasConstructArgs(7, 'x'),
      'INVALID_RESULT',
      'first',
      'constructor',
    ],
    ['a missing method', () => fred().callMethod('ad'), 'MISSING_METHOD', 'ad', 'did you mean "add"?'],
    ['missing arguments', () => fake().asInstanceOf(Person), 'CONSTRUCTION_FAILED', '', 'hasConstructArgs'],
    [
      'a constructor that throws',
      () => fake().asInstanceOf(Person).hasConstructArgs('a'),
      'CONSTRUCTION_FAILED',
      '',
      'Person threw',
    ],
    ['arguments with no class', () => fake().hasConstructArgs('a'), 'INVALID_ARGUMENT', '', 'asInstanceOf'],
  ])('reports %s', (_what, builder, code, path, remedy) => {
    const error = failureOf(() => builder().build());
    expect(error).toMatchObject({ code, path });
    expect(error.message).toContain(remedy);
  });
});

describe('method calls', () => {
  it('do not validate a field behind a transform again', () => {
    const schema = z.object({
      cents: z
        .int()
        .max(9)
        .transform((n) => n * 100),
      n: z.int().max(9),
    });
    const builder = Fake(schema).callMethod((x) => (x.cents = 5000));
    expect(builder.build().cents).toBe(5000);
    expect(failureOf(() => builder.callMethod((x) => (x.n = 10)).build()).path).toBe('n');
  });
});
