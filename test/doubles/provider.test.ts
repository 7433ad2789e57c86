import { dataset, Fake } from 'fluent-fake';
import { Behavior, provider, stub, Times } from 'fluent-fake/doubles';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { failureOf } from '../support/failure.js';
import { User } from './subjects.js';

const Auth = z.object({
  attempts: z.int(),
  login: z.function({ input: [z.email(), z.string()], output: z.promise(User) }),
  register: z.function({ input: [User], output: z.void() }),
  list: z.function({ input: [z.int().default(2)], output: z.array(User) }),
  suggest: z.function({ output: User }),
});
const people = dataset({ users: Fake(User).createCollection(3).unique('email') }, { seed: 1 });
const data = people.build();
const first = data.users[0]!;

function open() {
  return provider(
    Auth,
    data,
    ({ users }) => {
      let attempts = 0;
      return {
        get attempts() {
          return attempts;
        },
        login(email, password) {
          attempts++;
          const user = users.find((other) => other.email === email);
          if (!user || password !== 'open sesame') throw new Error('wrong password');
          return user;
        },
        register: (user) => void users.push(user),
        list: (limit) => users.slice(0, limit),
      };
    },
    { seed: 1 },
  );
}

it('knows the generated users and rejects a wrong password', async () => {
  const auth = open();
  await expect(auth.dummy.login(first.email, 'open sesame')).resolves.toEqual(first);
  await expect(auth.dummy.login(first.email, 'guess')).rejects.toThrow('wrong password');
  auth.verifyTotalCalls(Times.exactly(2));
});

it('keeps its state across calls until it is reset, and leaves the data alone', async () => {
  const auth = open();
  const { dummy } = auth;
  dummy.register({ ...first, email: 'new@example.com' });
  await dummy.login('new@example.com', 'open sesame');
  expect([auth.state.users.length, dummy.attempts, data.users.length]).toEqual([4, 1, 3]);
  auth.reset();
  expect([auth.state, dummy.attempts, auth.calls]).toEqual([data, 0, []]);
});

it('hands out copies, and takes arguments as the contract parsed them', () => {
  const auth = open();
  const listed = auth.dummy.list(undefined);
  listed[0]!.name = 'changed';
  expect([listed.length, auth.state]).toEqual([2, data]);
});

it('falls back to the stub, and gives way to a set-up', () => {
  const auth = open().setup((d) => d.list(1), Behavior.returns([]));
  expect(auth.dummy.suggest()).toEqual(stub(Auth, { seed: 1 }).dummy.suggest());
  expect([auth.dummy.list(1), auth.dummy.list(3)]).toEqual([[], data.users]);
});

it('makes its data afresh from a function', () => {
  class Counter {
    count = 0;
  }
  const auth = provider(
    Auth,
    () => new Counter(),
    (state) => ({ register: () => void state.count++ }),
  );
  auth.dummy.register(first);
  expect(auth.state.count).toBe(1);
  auth.reset();
  expect(auth.state.count).toBe(0);
});

it('is held to the contract', () => {
  const { dummy } = provider(Auth, {}, () => ({ suggest: () => ({ ...first, age: 3 }) }));
  expect(failureOf(() => dummy.suggest())).toMatchObject({ code: 'CONTRACT_BROKEN', path: 'suggest.age' });
});

it.each<[unknown, any, RegExp]>([
  [data, () => ({ logIn() {} }), /did you mean "login"/],
  [data, () => ({ login: 1 }), /needs a function/],
  [data, () => undefined, /an object of methods/],
  [data, {}, /needs a function/],
  [people, () => ({}), /call its build\(\)/],
])('refuses misuse %#', (given, implement, message) => {
  expect(failureOf(() => provider(Auth, given, implement)).message).toMatch(message);
});
