import { createFake, Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { withRules } from '../modules/with-rules.js';
import { failureOf } from '../support/failure.js';

const Line = z.object({ id: z.int(), count: z.int() });
const Order = z.object({ main: Line, spare: Line, lines: z.array(Line) });
class Row {}

const jsonLine = { type: 'object', properties: { id: { type: 'integer' } }, required: ['id'] };
const line3 = z3.object({ id: z3.number() });

describe.each<[string, object, object]>([
  ['Zod 4', Line, Order],
  ['Zod 3', line3, z3.object({ main: line3, lines: z3.array(line3) })],
  ['JSON Schema', jsonLine, { properties: { main: jsonLine, lines: { type: 'array', items: jsonLine } } }],
])('a builder as a value, in %s', (_language, inner, outer) => {
  const holding = (lines: ReturnType<typeof Fake<any>>): any[] => {
    const order = Fake<any>(outer, { seed: 1 })
      .assign('main', lines)
      .assign('lines', lines.createCollection(2))
      .build();
    return [order.main, ...order.lines];
  };

  it('leaves out what it ignores', () => {
    expect(holding(Fake<any>(inner).ignore('id') as any).map((line) => 'id' in line)).toEqual([false, false, false]);
  });

  it('gives its instance', () => {
    expect(holding(Fake<any>(inner).asInstanceOf(Row) as any).map((line) => line.constructor)).toEqual([Row, Row, Row]);
  });
});

describe('a builder as a value', () => {
  it('works under an ignore rule that both builders have', () => {
    const Shared = createFake(withRules((rules) => rules.when({ property: 'id' }).ignore()));
    expect(Shared(Order).assign('main', Shared(Line).assign('count', 2)).build().main).toEqual({ count: 2 });
  });

  it('waives nothing outside its own place', () => {
    const order = Fake(Order).assign('main', Fake(Line).ignore('id') as never);
    expect(failureOf(() => order.assign('spare', { count: 1 } as never).build()).path).toBe('spare.id');
  });

  it('gives instances within instances, with the defaults of the outer schema', () => {
    const Outer = z.object({ order: Order.extend({ note: z.string().default('none') }) }).readonly();
    const orders = Fake(Order).assign('main', Fake(Line).asInstanceOf(Row)).asInstanceOf(Row);
    const { order } = Fake(Outer).assign('order', orders).build();
    expect([order.constructor, order.main.constructor, order.note]).toEqual([Row, Row, 'none']);
  });

  it('leaves what a transform makes of its instance', () => {
    const Outer = z.object({ line: Line.transform(({ count }) => ({ count })) });
    const lines = Fake(Line).assign('count', 2).asInstanceOf(Row);
    expect(Fake(Outer).assign('line', lines).build().line).toStrictEqual({ count: 2 });
  });

  it('has its async refinements awaited by buildAsync', async () => {
    const even = Fake(Line.refine(async ({ count }) => count % 2 === 0));
    const order = Fake(Order, { seed: 1 }).assign('lines', even.createCollection(8));
    expect((await order.buildAsync()).lines.map(({ count }) => count % 2)).toEqual(Array(8).fill(0));
    expect(failureOf(() => order.build()).message).toContain('buildAsync()');
  });

  it('stands inside an assigned list, with a sequence number for each place', () => {
    const lines = Fake(Line).assign('id', ({ sequence }) => sequence);
    const orders = Fake(Order)
      .assign('lines', [lines, { id: 0, count: 0 }, lines])
      .createCollection(2)
      .build();
    expect(orders.flatMap((order) => order.lines.map(({ id }) => id))).toEqual([1, 0, 2, 3, 0, 4]);
  });

  it('reports a later step into an instance with private state', () => {
    class Sealed {
      #count = 0;
      get count() {
        return this.#count;
      }
    }
    const order = Fake(Order).assign('main', Fake(Line).asInstanceOf(Sealed)).assign('main.count', 3);
    expect(failureOf(() => order.build())).toMatchObject({ code: 'CONSTRUCTION_FAILED', path: 'main.count' });
  });
});

describe('a builder that a rule gives', () => {
  it('has other ids at each field, and keeps its instance', () => {
    const options = withRules((rules) => rules.when({ schema: Line }).use(Fake(Line).asInstanceOf(Row)));
    const { main, spare } = Fake(Order, options).build();
    expect(main.id).not.toBe(spare.id);
    expect(main).toBeInstanceOf(Row);
  });

  it('is an error where the rule matches it again', () => {
    const options = withRules((rules) => rules.when({ schema: Line }).use(() => Fake(Line, options)));
    expect(failureOf(() => Fake(Order, options).build()).code).toBe('CYCLE');
  });

  it('is an error where the rule builds from a new schema each time', () => {
    const count = (): number => Shared(z.object({ count: z.int() })).build().count;
    const Shared = createFake(withRules((rules) => rules.when({ property: 'count' }).use(count)));
    expect(failureOf(count).code).toBe('CYCLE');
  });

  it('is an error where configure gives it the same module', () => {
    const options = withRules((rules) => rules.when({ schema: Line }).use(Fake(Line, options)));
    expect(failureOf(() => Fake(Order, options).build()).code).toBe('INVALID_MODULE');
  });
});
