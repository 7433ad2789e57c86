import { Arg, Behavior, lifecycle, mock, provider, stringifyScenario, stub, Times } from 'fluent-fake/doubles';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';

const Count = z.function({ input: [z.string()], output: z.int().min(0).max(99) });
const Client = z.object({ user: z.object({ table: z.literal('users'), count: Count }) });

describe('a nested member', () => {
  it('is set up and verified by its path', async () => {
    const db = mock<any>().setup((d) => d.user.create(Arg.any()), Behavior.resolves({ id: 1 }));
    expect(await db.dummy.user.create({ name: 'Ada' })).toEqual({ id: 1 });
    db.verifyAll(Times.once);
    expect(() => db.verify(Times.never, (d) => d.user.create(Arg.any()))).toThrow('1. user.create({ name: "Ada" })');
    expect(() => db.dummy.post.create()).toThrow('post.create() was not set up');
  });

  it("takes a function's own name once it is set up, and cannot be verified before", () => {
    const api = stub<any>();
    expect(() => api.verify(Times.never, (d) => d.rpc.call())).toThrow('set it up first');
    api.setup((d) => d.rpc.call(), Behavior.returns(1)).setup((d) => d.rpc.name, Behavior.returns('x'));
    expect([api.dummy.rpc.call(), api.dummy.rpc.name]).toEqual([1, 'x']);
  });

  it("is reached through a class's getter, which is undefined until then", () => {
    const db = mock(
      class {
        get user(): { count(): number } {
          throw new Error('real');
        }
      },
    );
    expect(db.dummy.user).toBeUndefined();
    expect(db.setup((d) => d.user.count(), Behavior.returns(2)).dummy.user.count()).toBe(2);
  });

  it('is refused within a property that has a value', () => {
    const db = stub<any>().setup((d) => d.user, Behavior.returns({}));
    expect(() => db.setup((d) => d.user.count(), Behavior.returns(1))).toThrow('"user" was given a value');
  });

  it('of a contract is generated, checked and recorded', () => {
    const db = stub(Client).setup((d) => d.user.count('a'), Behavior.returns(7));
    expect([db.dummy.user.table, db.dummy.user.count('a'), db.dummy.user.count('b')]).toEqual([
      'users',
      7,
      expect.any(Number),
    ]);
    expect(db.dummy.user.count).toHaveBeenCalledTimes(2);
    expect(() => db.setup((d) => d.user.count('a'), Behavior.returns(-1))).toThrow('breaks the contract');
    expect(() => mock(Client).dummy.user.count('a')).toThrow('user.count("a") was not set up');
    const { dummy } = provider(Client, {}, () => ({
      user: { table: 'users' as const, count: (text: string) => text.length },
    }));
    expect(dummy.user.count('abc')).toBe(3);
  });
});

it('doubles a function contract', () => {
  const count = stub(Count, { seed: 1 });
  expect(count.dummy('a')).toBe(stub.fn(Count, { seed: 1 }).dummy('a'));
  count.verify(Times.once, (d) => d('a'));
  expect(() => count.dummy(1 as never)).toThrow('breaks the contract');
});

it("gives a promise of a value returned from a class's async method", async () => {
  const store = mock(
    class {
      async load(): Promise<number> {
        return 0;
      }
    },
  ).setup((d) => d.load(), Behavior.returns(3));
  expect(await store.dummy.load().then((value) => value + 1)).toBe(4);
});

it('clears the calls and keeps the set-ups', () => {
  const next = mock.fn<() => number>().setup((d) => d(), Behavior.series([1, 2], Times.once));
  next.dummy();
  next.clearCalls();
  expect(next.dummy()).toBe(2);
  next.verifyAll(Times.once);
});

it.each<[(...args: any[]) => unknown, unknown[], string]>([
  [Arg.any, [String], 'expect.any'],
  [Behavior.returns, [1, Times.once, 2], 'no use'],
  [Times.exactly, [1, 2], 'no use'],
  [lifecycle, [[], {}], 'no use'],
  [stringifyScenario, [{}, 2], 'no use'],
  [stub.fn, [Client], 'z.function'],
  [(...args) => (stub() as any).setup(...args), [(d: any) => d.a(), Behavior.returns(1), Times.once], 'give a count'],
  [(...args) => (stub() as any).setup(...args), [(d: any) => d(), Behavior.returns(1)], 'stub.fn'],
])('refuses an argument that would do nothing (%#)', (act, args, message) => {
  expect(() => act(...args)).toThrow(message);
});
