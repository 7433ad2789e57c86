import { Fake } from 'fluent-fake';
import { Arg, Behavior, mock, stub, Times } from 'fluent-fake/doubles';
import { describe, expect, it } from 'vitest';
import { failureOf } from '../support/failure.js';
import { ada, Report, User, type UserService } from './subjects.js';

describe('a call that was not set up', () => {
  it('throws on a mock, beside the set-ups of that method', () => {
    const users = mock<UserService>().setup((d) => d.save(ada), Behavior.returns(1));
    const error = failureOf(() => users.dummy.save({ ...ada, age: 3 }));
    expect(error.code).toBe('UNEXPECTED_CALL');
    expect(error.message).toMatch(/^save\(.*age: 3.*\n {2}Set up:\n.*age: 36.*\n +age of argument 1 is 3, not 36$/);
  });

  it('gives undefined on a stub, promised where the class has an async method', async () => {
    expect(stub<UserService>().dummy.count()).toBeUndefined();
    await expect(stub(Report).dummy.refresh()).resolves.toBeUndefined();
  });
});

describe('behaviours', () => {
  const error = new Error('down');

  it('return, resolve, reject and throw the very value given', async () => {
    const { dummy } = mock<UserService>()
      .setup((d) => d.getUser('7'), Behavior.returns(ada))
      .setup((d) => d.getUser('8'), Behavior.throws(error))
      .setup((d) => d.load('7'), Behavior.resolves(ada))
      .setup((d) => d.load('8'), Behavior.rejects(error));
    expect(dummy.getUser('7')).toBe(ada);
    expect(() => dummy.getUser('8')).toThrow(error);
    await expect(dummy.load('7')).resolves.toBe(ada);
    await expect(dummy.load('8')).rejects.toBe(error);
  });

  it("give a builder's next item", async () => {
    const builder = Fake(User, { seed: 1 });
    const { dummy } = mock<UserService>()
      .setup((d) => d.getUser(Arg.any()), Behavior.returns(builder))
      .setup((d) => d.load(Arg.any()), Behavior.resolves(builder));
    const expected = Fake(User, { seed: 1 }).createCollection(3).build();
    expect([dummy.getUser('a'), dummy.getUser('a'), await dummy.load('a')]).toEqual(expected);
  });

  it('go through a series, repeat its end, and start afresh in each set-up', () => {
    const series = Behavior.series([1, Behavior.throws(error), 3]);
    for (const users of [mock<UserService>(), mock<UserService>()]) {
      const { count } = users.setup((d) => d.count(), series).dummy;
      expect(count()).toBe(1);
      expect(count).toThrow(error);
      expect([count(), count()]).toEqual([3, 3]);
    }
  });

  it('run a callback that writes into its arguments', () => {
    const source = mock<{ fill(target: number[]): number }>();
    source.setup(
      (d) => d.fill(Arg.any()),
      Behavior.runs((target) => target.push(5)),
    );
    const target = [4];
    expect([source.dummy.fill(target), target]).toEqual([2, [4, 5]]);
    expect(source.calls).toEqual([{ name: 'fill', args: [[4]] }]);
  });

  it('let the later set-up win', () => {
    const users = mock<UserService>()
      .setup((d) => d.save('a'), Behavior.returns('first'))
      .setup((d) => d.save(Arg.any()), Behavior.returns('second'))
      .setup((d) => d.save('b'), Behavior.returns('third'));
    expect([users.dummy.save('a'), users.dummy.save('b')]).toEqual(['second', 'third']);
  });
});

describe('a property', () => {
  it('can be set up, verified and written, and is no call', () => {
    const users = mock<UserService>().setup((d) => d.region, Behavior.series(['eu', 'us']));
    expect([users.dummy.region, users.dummy.region, 'region' in users.dummy]).toEqual(['eu', 'us', true]);
    users.verify(Times.exactly(2), (d) => d.region);
    users.verifyAll(Times.never);
    users.dummy.region = 'written';
    expect(users.dummy.region).toBe('written');
    expect(users.setup((d) => d.region, Behavior.returns('later')).dummy.region).toBe('later');
  });

  it('of a class is undefined until it is set up', () => {
    expect(mock(Report).setup((d) => d.title, Behavior.returns('set')).dummy.title).toBe('set');
    expect(mock(Report).dummy.title).toBeUndefined();
  });
});

describe('a class', () => {
  it('gives an instance without running any of its code', () => {
    const report = mock(Report).setup((d) => d.send('ada'), Behavior.returns(true));
    expect(report.dummy).toBeInstanceOf(Report);
    expect(report.dummy.send('ada')).toBe(true);
    expect(failureOf(() => report.dummy.render(1)).message).toContain(
      'render(1) was not set up on this mock of Report',
    );
  });

  it('lets a real method reach a protected one that is set up by name', () => {
    const report = mock(Report)
      .setup((d) => d.render(Arg.any()), Behavior.runs(Report.prototype.render))
      .setupProtected('loadRows', [2026], Behavior.returns(['a', 'b']));
    expect(report.dummy.render(2026)).toBe('a,b');
    report.verifyProtected(Times.once, 'loadRows', [Arg.any()]);
    expect(failureOf(() => report.verifyProtected(Times.once, 'loadRows', [1])).code).toBe('VERIFICATION_FAILED');
  });
});

it('forgets everything on reset, and keeps the dummy', () => {
  const users = stub<UserService>().setup((d) => d.count(), Behavior.returns(3));
  const { count } = users.dummy;
  count();
  users.reset();
  expect([users.calls, count(), users.dummy.count]).toEqual([[], undefined, count]);
});

it.each<[string, (double: any) => unknown, RegExp]>([
  ['no member', (m) => m.setup(() => 1, Behavior.returns(1)), /must use one member/],
  ['two members', (m) => m.setup((d: any) => d.a(d.b()), Behavior.returns(1)), /must use one member/],
  ["a member of a call's result", (m) => m.setup((d: any) => d.a().b(), Behavior.returns(1)), /double of its own/],
  ['a bare value', (m) => m.setup((d: any) => d.a(), 1), /needs a behaviour/],
  ['a bare count', (m) => m.verify(1, (d: any) => d.a()), /Times\.once/],
  ['a method that is not called', (m) => m.verify(Times.never, (d: any) => d.a), /d => d\.a\(…\)/],
  ['arguments that are no list', (m) => m.setupProtected('a', Behavior.returns(1)), /list of arguments/],
  ['an empty series', () => Behavior.series([]), /at least one/],
  ['a count inside a series', () => Behavior.series([Behavior.returns(1, Times.once)]), /series itself/],
  ['a fraction of a call', () => Times.exactly(1.5), /whole number/],
  ['a backward range', () => Times.between(3, 1), /least first/],
  ['a subject that is no class', () => mock((() => 1) as any), /a class, a Zod object/],
])('refuses %s', (_name, misuse, message) => {
  const error = failureOf(() => misuse(mock()));
  expect([error.code, error.message]).toEqual(['INVALID_ARGUMENT', expect.stringMatching(message)]);
});
