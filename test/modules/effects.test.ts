import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { withRules } from './with-rules.js';

const Row = z.object({ a: z.string() });
const column = (count: number, configure: Parameters<typeof withRules>[0]) =>
  Fake(Row, withRules(configure))
    .createCollection(count)
    .build()
    .map(({ a }) => a);
const failure = (code: string, message: RegExp) =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });

describe('value rules', () => {
  it('compute from the sequence, position, path and a seeded faker', () => {
    const make = () =>
      column(2, (rules) =>
        rules
          .when({ property: 'a' })
          .use(({ sequence, position, path, faker }) => `${sequence} ${position} ${path} ${faker.string.uuid()}`),
      );
    expect(make()).toEqual([expect.stringMatching(/^1 1 a [\da-f-]{36}$/), expect.stringMatching(/^2 2 a /)]);
    expect(make()).toEqual(make());
  });

  it('give each item its own copy of a constant', () => {
    const options = withRules((rules) => rules.when({ property: 'a' }).use({ list: [1] }));
    const [first, second] = Fake(z.object({ a: z.any() }), options)
      .createCollection(2)
      .build();
    expect(first).toEqual(second);
    expect(first!.a.list).not.toBe(second!.a.list);
  });

  it('read the owning object through self, whatever the order of its fields', () => {
    const Line = z.object({ sum: z.number(), x: z.int().min(1).max(9), y: z.int().min(1).max(9) });
    const options = withRules((rules) =>
      rules.when({ owner: Line, property: 'sum' }).use(({ self }) => self.x + self.y),
    );
    for (const { sum, x, y } of Fake(z.array(Line).length(9), options).build()) expect(sum).toBe(x + y);
  });

  it('can spread self', () => {
    const options = withRules((rules) => rules.when({ property: 'a' }).use(({ self }) => JSON.stringify({ ...self })));
    expect(Fake(z.object({ a: z.string(), b: z.literal(1) }), options).build().a).toBe('{"b":1}');
  });

  it('report a cycle through self', () => {
    const options = withRules((rules) => {
      rules.when({ property: 'a' }).use(({ self }) => self.b);
      rules.when({ property: 'b' }).use(({ self }) => self.a);
    });
    expect(() => Fake(z.object({ a: z.string(), b: z.string() }), options).build()).toThrow(
      failure('CYCLE', /"b" and "a"/),
    );
  });

  it('are validated, and named when they fail', () => {
    expect(() => column(1, (rules) => rules.when({ property: 'a' }).use(5))).toThrow(
      /a: .*module "test", property "a"/,
    );
  });

  it('keep what a callback threw', () => {
    const cause = new Error('no stock');
    const fail = () => {
      throw cause;
    };
    const expected = expect.objectContaining({ code: 'CALLBACK_FAILED', cause });
    expect(() => column(1, (rules) => rules.when({ property: 'a' }).use(fail))).toThrow(expected);
    expect(() => column(1, (rules) => rules.when({ where: fail }).use('x'))).toThrow(expected);
    expect(() => column(1, (rules) => rules.afterBuild(fail))).toThrow(expected);
  });

  it('give way where they are only suggestions', () => {
    const options = withRules((rules) => rules.when({ type: 'string' }).suggest('abcde'));
    const value = Fake(z.object({ a: z.string(), b: z.string().max(3) }), options).build();
    expect([value.a, value.b.length <= 3]).toEqual(['abcde', true]);
  });
});

describe('data sources', () => {
  it('pick from a list', () => {
    expect(new Set(column(60, (rules) => rules.when({ property: 'a' }).pick(['x', 'y', 'z'])))).toEqual(new Set('xyz'));
  });

  it('cycle through a list, across items and within an array', () => {
    expect(column(5, (rules) => rules.when({ property: 'a' }).cycle(['x', 'y', 'z'])).join('')).toBe('xyzxy');
    const options = withRules((rules) => rules.when({ property: 'a' }).cycle(['x', 'y', 'z']));
    expect(
      Fake(z.array(Row).length(4), options)
        .build()
        .map(({ a }) => a)
        .join(''),
    ).toBe('xyzx');
  });

  it('follow weights', () => {
    const values = column(1000, (rules) =>
      rules.when({ property: 'a' }).weighted([
        ['never', 0],
        ['x', 9],
        ['y', 1],
        ['never', 0],
      ]),
    );
    expect(new Set(values)).toEqual(new Set('xy'));
    expect(values.filter((value) => value === 'x').length / 1000).toBeCloseTo(0.9, 1);
  });
});

describe('ignore rules', () => {
  it('leave a required field out of every owner', () => {
    const Address = z.object({ line1: z.string(), city: z.string() });
    const options = withRules((rules) => rules.when({ owner: Address, property: 'line1' }).ignore());
    const { home, past, line1 } = Fake(
      z.object({ home: Address, past: z.array(Address), line1: z.string() }),
      options,
    ).build();
    for (const address of [home, ...past]) expect(Object.keys(address)).toEqual(['city']);
    expect(line1).toBeTypeOf('string');
  });
});

describe('mappings', () => {
  class Money {
    #cents = 0;
    constructor(readonly currency = 'none') {}
    set amount(amount: number) {
      this.#cents = amount * 100;
    }
    get cents() {
      return this.#cents;
    }
  }
  const MoneyShape = z.object({ amount: z.literal(5) });

  it('generate an abstract type from a concrete one', () => {
    const Shape = z.looseObject({ kind: z.string() });
    const Circle = z.object({ kind: z.literal('circle'), radius: z.number() });
    const options = withRules((rules) => rules.when({ schema: Shape }).mapTo(Circle));
    expect(Fake(z.array(Shape).length(1), options).build()).toEqual([{ kind: 'circle', radius: expect.any(Number) }]);
  });

  it('serve z.custom, by schema or by callback', () => {
    const Pixels = z.custom<string>((value) => /^\d+px$/.test(String(value)));
    const mapped = withRules((rules) => rules.when({ schema: Pixels }).mapTo(z.string().regex(/^\d{2}px$/)));
    const computed = withRules((rules) => rules.when({ schema: Pixels }).use(({ sequence }) => `${sequence}px`));
    expect(Fake(z.object({ gap: Pixels }), mapped).build().gap).toMatch(/^\d\dpx$/);
    expect(Fake(z.object({ gap: Pixels }), computed).build().gap).toBe('1px');
  });

  it('serve z.instanceof with a builder, fresh for each value', () => {
    const Price = z.instanceof(Money);
    const options = withRules((rules) => rules.when({ schema: Price }).use(Fake(MoneyShape).asInstanceOf(Money)));
    const [first, second] = Fake(z.array(Price).length(2), options).build();
    expect([first?.cents, second?.cents]).toEqual([500, 500]);
    expect(first).not.toBe(second);
  });

  it('make nested instances through setters, inner ones first', () => {
    class Line {
      constructor(readonly sawMoney: boolean) {}
    }
    const LineShape = z.object({ price: MoneyShape, refund: MoneyShape.nullable() });
    const options = withRules((rules) => {
      rules.when({ schema: MoneyShape }).asInstanceOf(Money);
      rules.when({ schema: LineShape }).asInstanceOf(Line, (data) => [data.price instanceof Money]);
    });
    const [line] = Fake(z.array(LineShape), { ...options, nulls: 1 }).build();
    expect(line).toBeInstanceOf(Line);
    expect(line).toMatchObject({ sawMoney: true, price: { cents: 500 }, refund: null });
  });

  it('let the better of two classes win', () => {
    class Euro extends Money {}
    const options = withRules((rules) => {
      rules.when({ schema: MoneyShape, priority: 1 }).asInstanceOf(Euro);
      rules.when({ schema: MoneyShape }).asInstanceOf(Money);
    });
    expect(Fake(z.object({ price: MoneyShape }), options).build().price).toBeInstanceOf(Euro);
  });
});

describe('actions', () => {
  it('run once for each value and item, in the order written', () => {
    const calls: string[] = [];
    column(2, (rules) => {
      rules.afterBuild<{ a: string }>(({ a }) => calls.push(`item ${a}`));
      rules.afterBuild(() => calls.push('second'));
      rules.when({ property: 'a' }).cycle(['x', 'y']);
      rules.when({ property: 'a' }).afterBuild((value, { path }) => calls.push(`${path} ${value}`));
    });
    expect(calls).toEqual(['a x', 'item x', 'second', 'a y', 'item y', 'second']);
  });

  it('can change the item, but not into an invalid one', () => {
    expect(column(1, (rules) => rules.when({ schema: Row }).afterBuild((row) => (row.a = 'changed')))).toEqual([
      'changed',
    ]);
    expect(() => column(1, (rules) => rules.afterBuild<{ a: unknown }>((row) => (row.a = 5)))).toThrow(
      expect.objectContaining({ name: 'FakeError', path: 'a' }),
    );
  });

  it('must not be async', () => {
    expect(() => column(1, (rules) => rules.afterBuild(async () => {}))).toThrow(failure('INVALID_MODULE', /onCreate/));
  });
});

describe('generation order', () => {
  it('makes fields by rising rank, and keeps the order of the keys', () => {
    let count = 0;
    const options = withRules((rules) => {
      rules.when({ type: 'number' }).use(() => ++count);
      rules.when({ property: 'a' }).order(1);
      rules.when({ property: 'c' }).order(-1);
    });
    const value = Fake(z.object({ a: z.number(), b: z.number(), c: z.number() }), options).build();
    expect(JSON.stringify(value)).toBe('{"a":3,"b":2,"c":1}');
  });
});
