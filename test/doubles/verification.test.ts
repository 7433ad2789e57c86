import { Arg, Behavior, mock, stub, Times } from 'fluent-fake/doubles';
import { expect, it } from 'vitest';
import { failureOf } from '../support/failure.js';
import { ada, type UserService } from './subjects.js';

it.each<[string, Times, number[]]>([
  ['never', Times.never, [0]],
  ['once', Times.once, [1]],
  ['exactly', Times.exactly(2), [2]],
  ['atLeast', Times.atLeast(2), [2, 3, 4]],
  ['atMost', Times.atMost(2), [0, 1, 2]],
  ['between', Times.between(1, 3), [1, 2, 3]],
])('counts with Times.%s', (_name, times, allowed) => {
  const users = mock<UserService>().setup((d) => d.count(), Behavior.returns(1, times));
  const checks = [
    () => users.verify(times, (d) => d.count()),
    () => users.verifyAll(),
    () => users.verifyTotalCalls(times),
  ];
  for (let count = 0; count <= 4; count++, users.dummy.count()) {
    for (const check of checks) {
      if (allowed.includes(count)) check();
      else expect(failureOf(check).code).toBe('VERIFICATION_FAILED');
    }
  }
});

it('shows the expected call beside the calls that were made', () => {
  const users = stub<UserService>();
  users.dummy.count();
  users.dummy.save({ at: new Date(0), tags: new Set([1n]), owner: { name: 'Bo' } });
  const expected = { at: Arg.any(), tags: Arg.any(), owner: { name: 'Ada' } };
  expect(failureOf(() => users.verify(Times.once, (d) => d.save(expected))).message.split('\n')).toEqual([
    'expected save({ at: Arg.any(), tags: Arg.any(), owner: { name: "Ada" } }) once, but it was called 0 times',
    '  Calls made:',
    '    1. count()',
    '    2. save({ at: Date(1970-01-01T00:00:00.000Z), tags: Set(1n), owner: { name: "Bo" } })',
    '       owner.name of argument 1 is "Bo", not "Ada"',
  ]);
});

it('keeps the calls of the expected method in a long list', () => {
  const users = stub<UserService>();
  for (let count = 0; count < 500; count++) users.dummy.count();
  users.dummy.getUser('8');
  const { message } = failureOf(() => users.verify(Times.once, (d) => d.getUser('7')));
  expect(message).toMatch(/501\. getUser\("8"\)\n +and 481 more$/);
});

it('lists every unmet set-up and the total', () => {
  const users = mock<UserService>()
    .setup((d) => d.getUser('7'), Behavior.returns(ada))
    .setup((d) => d.getUser(Arg.any()), Behavior.returns(ada, Times.between(2, 3)));
  users.dummy.getUser('7');
  expect(
    failureOf(() => users.verifyAll(Times.never))
      .message.split('\n')
      .slice(0, 3),
  ).toEqual([
    'expected getUser("7") at least once, but it was called 0 times (and once that this set-up did not answer)',
    'expected getUser(Arg.any()) 2 to 3 times, but it was called once',
    'expected the mock to be called 0 times in all, but it was called once',
  ]);
});

it('expects nothing of a set-up that one written alike replaced', () => {
  const users = mock<UserService>()
    .setup((d) => d.save({ id: Arg.any() }), Behavior.returns(1, Times.once))
    .setup((d) => d.save({ id: Arg.any() }), Behavior.returns(2, Times.once));
  expect(users.dummy.save({ id: 1 })).toBe(2);
  users.verifyAll(Times.once);
});

it('counts a refused call that the code under test swallowed', () => {
  const users = mock<UserService>();
  failureOf(() => users.dummy.count());
  expect(failureOf(() => users.verifyAll(Times.never)).message).toContain('1. count()');
});
