import { format, inspect, isDeepStrictEqual } from 'node:util';
import { Fake } from 'fluent-fake';
import { Behavior, mock, stub, type Double } from 'fluent-fake/doubles';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { Report, Users } from './subjects.js';

describe.each<[string, () => Double<any>]>([
  ['a mock of an interface', () => mock()],
  ['a mock of a class', () => mock(Report)],
  ['a mock of a class that extends Map', () => mock(class Cache extends Map {})],
  ['a mock of a contract', () => mock(Users)],
  ['a stub of a contract', () => stub(Users)],
  ['a mock whose property throws', () => mock<any>().setup((d) => d.region, Behavior.throws(new Error('read')))],
])('%s', (_name, make) => {
  it('survives await, printing and JSON, and records none of it', async () => {
    const double = make();
    const { dummy } = double;
    expect(await Promise.resolve(dummy)).toBe(dummy);
    for (const text of [inspect({ dummy }), format('%s %o %j', dummy, dummy, dummy), `${dummy}`, JSON.stringify(dummy)])
      expect(text).toMatch(/\[(mock|stub)/);
    expect(double.calls).toEqual([]);
  });

  it('equals itself and no other, and is printed in a failure', () => {
    const double = make();
    const [{ dummy }, other] = [double, make().dummy];
    const spy = vi.fn();
    spy({ dummy });
    expect(spy).toHaveBeenCalledWith({ dummy });
    expect([dummy]).toStrictEqual([dummy]);
    expect(isDeepStrictEqual({ dummy }, { dummy })).toBe(true);
    expect(() => expect(dummy).toEqual(other)).toThrow(/^expected/);
    expect(() => expect({ dummy }).toStrictEqual({ dummy: {} })).toThrow(/^expected/);
    expect(() => expect(dummy).toBe(1)).toThrow(/^expected/);
    expect(() => expect(spy).toHaveBeenCalledWith(other)).toThrow(/Received/);
    expect(double.calls).toEqual([]);
  });

  it('bears the reading of every name on its prototype chain, as in a diff by Jest', () => {
    const { dummy } = make();
    for (let owner = dummy; owner; owner = Object.getPrototypeOf(owner))
      for (const name of Reflect.ownKeys(owner)) expect(() => dummy[name]).not.toThrow();
  });

  it('is not copied when a builder assigns it', () => {
    const { dummy } = make();
    expect(
      Fake(z.object({ service: z.any() }))
        .assign('service', dummy)
        .build().service,
    ).toBe(dummy);
  });
});

it('prints as its label in a snapshot', () => {
  expect({ report: mock(Report).dummy }).toMatchInlineSnapshot(`
    {
      "report": "[mock of Report]",
    }
  `);
});

it('answers to a reserved name once it is set up', () => {
  const list = mock<Iterable<number> & { toString(): string }>()
    .setup(
      (d) => d[Symbol.iterator](),
      Behavior.runs(() => [1, 2].values()),
    )
    .setup((d) => d.toString(), Behavior.returns('5'));
  expect([[...list.dummy], String(list.dummy)]).toEqual([[1, 2], '5']);
});

it('can be set up after it is frozen', () => {
  const users = mock(Users);
  Object.freeze(users.dummy);
  expect(users.setup((d) => d.quota, Behavior.returns(1n)).dummy.quota).toBe(1n);
});
