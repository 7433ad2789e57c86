import { believable, createFake, dataset, defineModule, Fake, FakeError, per, ref } from 'fluent-fake';
import { Arg, Behavior, lifecycle, mock, parseScenario, provider, stub, Times } from 'fluent-fake/doubles';
import { fakeTable, seed } from 'fluent-fake/drizzle';
import { openapi } from 'fluent-fake/openapi';
import { expect, it } from 'vitest';
import { z } from 'zod';

const BAD = 7 as never;
const users = Fake(z.object({ email: z.email() }), { seed: 1 });
const invalid = users.assign('email', 'nobody');
const late = users.assign('email', async () => 'nobody');
const paths = { '/a': { get: { responses: { 204: { description: 'Done' } } } } };
const api = openapi({ openapi: '3.1.0', info: { title: 'A', version: '1' }, paths });
const Counter = z.object({ count: z.function({ output: z.promise(z.int()) }), size: z.int() });

const firstFrameOf = async (call: () => unknown) => {
  // Nothing awaits the call itself, so the engine cannot add its frame.
  const error = await Promise.resolve()
    .then(call)
    .catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(FakeError);
  const { stack, message } = error as FakeError;
  expect(stack).toContain(`FakeError: ${message}\n`);
  return /^ +at .*/m.exec(stack!)![0];
};

it.each(
  Object.entries<() => unknown>({
    Fake: () => Fake(BAD),
    createFake: () => createFake(BAD),
    believable: () => believable(BAD),
    defineModule: () => defineModule(BAD),
    per: () => per(BAD, 1),
    ref: () => ref(BAD, 'id'),
    step: () => users.asInstanceOf(BAD),
    build: () => invalid.build(),
    overrides: () => users.build({ email: 'nobody' }),
    nested: () =>
      Fake(z.object({ user: z.any() }))
        .assign('user', invalid)
        .build(),
    explain: () => users.assign(BAD as 'email', '').explain(),
    buildAsync: () => late.buildAsync(),
    create: () => late.onCreate((user) => user).create(),
    collection: () => invalid.createCollection(2).build(),
    'async collection': () => late.createCollection(2).buildAsync(),
    iterator: () => [...invalid.createCollection(2)],
    'async iterator': () => late.createCollection(2)[Symbol.asyncIterator]().next(),
    dataset: () => dataset({ users: invalid.createCollection(2) }).build(),
    'async dataset': () => dataset({ users: late.createCollection(2) }).buildAsync(),
    openapi: () => openapi({}),
    operation: () => api.operation('GET /b'),
    response: () => api.operation('GET /a').response(204),
    'api.fetch': () => api.fetch(BAD),
    'api.test': () => api.test({ seed: {} as never }),
    'backend state': () => api.backend().state.list('none'),
    mock: () => mock(BAD),
    'mock.fn': () => mock.fn(z.int() as never),
    dummy: () => mock<{ count(): number }>().dummy.count(),
    'dummy property': () => mock(Counter).dummy.size,
    'async dummy': () => provider(Counter, {}, () => ({ count: async () => 0.5 })).dummy.count(),
    verify: () => stub<{ count(): number }>().verify(Times.once, (double) => double.count()),
    Times: () => Times.between(2, 1),
    Arg: () => Arg.where(BAD),
    Behavior: () => Behavior.runs(BAD),
    lifecycle: () => lifecycle([{ id: 'server', start: () => Promise.reject(new Error('busy')) }]).start(),
    parseScenario: () => parseScenario('{'),
    fakeTable: () => fakeTable(BAD),
    seed: () => seed(BAD, {}),
  }),
)("the stack of an error from %s starts at the user's call", async (name, call) => {
  expect(await firstFrameOf(call)).toMatch(new RegExp(`at ${name} .*call-site\\.test\\.ts`));
});

it("a call inside the user's callback keeps its own stack", async () => {
  const inner = () => invalid.build().email;
  expect(await firstFrameOf(() => users.assign('email', inner).build())).toContain('inner');
  expect(await firstFrameOf(() => lifecycle([]).run(inner))).toContain('inner');
});

it('a promise that is the value keeps its identity', () => {
  const promise = Promise.resolve(1);
  const counter = mock<{ count(): Promise<number> }>().setup((double) => double.count(), Behavior.returns(promise));
  expect(counter.dummy.count()).toBe(promise);
});
