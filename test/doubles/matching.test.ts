import { runInNewContext } from 'node:vm';
import { Arg, Behavior, stub, Times, type DoubleOptions } from 'fluent-fake/doubles';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { failureOf } from '../support/failure.js';

interface Sink {
  take(...values: unknown[]): boolean | undefined;
}

function fits(expected: unknown[], actual: unknown[], options?: DoubleOptions): boolean {
  const sink = stub<Sink>(options).setup((d) => d.take(...expected), Behavior.returns(true));
  const isAnswered = sink.dummy.take(...actual) === true;
  sink.verify(isAnswered ? Times.once : Times.never, (d) => d.take(...expected));
  return isAnswered;
}

class Point {
  constructor(public x: number) {}
}

class Account {
  #balance: number;
  constructor(
    balance: number,
    public owner?: string,
  ) {
    this.#balance = balance;
    if (!owner) delete this.owner;
  }
  get balance(): number {
    return this.#balance;
  }
}

function loop(label: string): object {
  const node: any = { label };
  return Object.assign(node, { next: [node, node] });
}

describe('arguments', () => {
  it.each<[string, () => unknown, unknown]>([
    ['numbers', () => NaN, 0],
    ['nested data', () => ({ a: [1, { b: 2n }] }), { a: [1, { b: 3n }] }],
    ['array lengths', () => [undefined], []],
    ['dates', () => new Date(1), new Date(2)],
    ['errors', () => new TypeError('a'), new TypeError('b')],
    ['patterns', () => /a/g, /a/],
    ['addresses', () => new URL('https://example.com/a'), new URL('https://example.com/b')],
    ['bytes', () => new Uint8Array([1]), new Uint8Array([2])],
    ['buffers', () => new Uint8Array([1]).buffer, new Uint8Array([2]).buffer],
    ['sets', () => new Set([{ a: 1 }, { a: 1 }]), new Set([{ a: 1 }, { a: 2 }])],
    ['maps', () => new Map([[1, 2]]), new Set([[1, 2]])],
    ['instances', () => new Point(1), { x: 1 }],
    ['cycles', () => loop('a'), loop('b')],
  ])('compare %s by content', (_name, make, other) => {
    expect([fits([make()], [make()]), fits([make()], [other])]).toEqual([true, false]);
  });

  it.each<[string, () => unknown]>([
    ['functions', () => () => 1],
    ['symbols', () => Symbol('a')],
    ['promises', () => Promise.resolve()],
    ['instances that show nothing', () => new Account(1)],
    ['dummies', () => stub().dummy],
  ])('compare %s by identity', (_name, make) => {
    const value = make();
    expect([fits([value], [value]), fits([value], [make()])]).toEqual([true, false]);
  });

  it('take undefined for absent, but no extra argument', () => {
    expect(fits([{ a: undefined }, undefined], [{}])).toBe(true);
    expect([fits([1], [1, 2]), fits([1, 2], [1])]).toEqual([false, false]);
  });

  it('match across realms', () => {
    const source = '({ list: [new Date(1), new Map([[1, new Set([2])]])] })';
    expect(fits([runInNewContext(source)], [runInNewContext(source)])).toBe(true);
  });

  it('take another equality, around the matchers', () => {
    const equals = (a: unknown, b: unknown): boolean => String(a).toLowerCase() === String(b).toLowerCase();
    expect(fits(['ADA', { id: Arg.any(), name: 'BO' }], ['ada', { id: 1, name: 'bo' }], { equals })).toBe(true);
    expect(fits([{}], [{}], { equals: Object.is })).toBe(false);
  });
});

describe('matchers', () => {
  it.each<[string, unknown, unknown, unknown]>([
    ['a predicate', Arg.where((n: number) => n > 1), 2, 1],
    ['a Zod schema', Arg.matching(z.email()), 'a@example.com', 'a'],
    ['a JSON Schema', Arg.matching({ type: 'integer' }), 1, 1.5],
    ['a part', { id: Arg.any(), tags: ['a'] }, { id: 1, tags: ['a'] }, { id: 1, tags: [] }],
    ['a member of a set', new Set([Arg.any(), 1]), new Set([1, 2]), new Set([2, 3])],
    ["the test runner's own", expect.objectContaining({ a: 1 }), { a: 1, b: 2 }, { a: 2 }],
  ])('match by %s', (_name, matcher, good, bad) => {
    expect([fits([matcher], [good]), fits([matcher], [bad])]).toEqual([true, false]);
  });

  it('report a predicate that throws or is asynchronous', () => {
    const error = failureOf(() => fits([Arg.where((user: any) => user.name)], []));
    expect([error.code, error.cause]).toEqual(['CALLBACK_FAILED', expect.any(TypeError)]);
    expect(failureOf(() => fits([Arg.where((async () => false) as any)], [1])).code).toBe('ASYNC_REQUIRED');
    expect(failureOf(() => fits([Arg.matching(z.number().refine(async () => true))], [1])).code).toBe('ASYNC_REQUIRED');
  });
});

describe('recorded calls', () => {
  const values = (): any[] => [{ list: [1] }, new Point(1), new Date(1), new Map([[1, [2]]]), Buffer.from('a')];

  it('show the arguments as they were', () => {
    const sink = stub<Sink>();
    const [data, point, date, map, bytes] = values();
    sink.dummy.take(data, point, date, map, bytes);
    data.list.push(2);
    point.x = 2;
    date.setTime(2);
    map.get(1).pop();
    bytes.fill(0);
    expect(sink.calls[0]!.args).toStrictEqual(values());
    sink.verify(Times.once, (d) => d.take(...values()));
  });

  it('hold the very object while it is unchanged, or has private fields', () => {
    const sink = stub<Sink>();
    const [point, account] = [new Point(1), new Account(5, 'Ada')];
    sink.dummy.take(point, account);
    account.owner = 'Bo';
    expect(sink.calls[0]!.args[0]).toBe(point);
    sink.verify(Times.once, (d) =>
      d.take(
        point,
        Arg.where((given: Account) => given.balance === 5),
      ),
    );
  });

  it('bear a very deep argument', () => {
    const deep = Array.from({ length: 50_000 }).reduce((next) => ({ next }), {});
    expect(fits([Arg.any()], [deep])).toBe(true);
  });
});
