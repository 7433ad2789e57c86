import { lifecycle, type Part } from 'fluent-fake/doubles';
import { beforeEach, expect, it } from 'vitest';
import { failureOf } from '../support/failure.js';

const error = new Error('broken');
let events: string[];
beforeEach(() => void (events = []));

function part(id: string, own: Partial<Part> = {}): Part {
  const step = (sign: string) => async () => {
    await new Promise((resolve) => setImmediate(resolve));
    events.push(sign + id);
  };
  return { id, start: step('+'), stop: step('-'), ...own };
}

const fail = (): never => {
  throw error;
};

it('starts in dependency order and stops in reverse', async () => {
  const app = lifecycle([part('web', { dependsOn: ['api'] }), part('api', { dependsOn: ['db'] }), part('db')]);
  expect(await app.run(() => events.push('test'))).toBe(4);
  expect(events.join(' ')).toBe('+db +api +web test -web -api -db');
});

it("keeps the suite's parts between tests", async () => {
  const app = lifecycle([part('data', { scope: 'test', dependsOn: ['db'] }), part('db')]);
  await app.start('suite');
  await app.start('test');
  await app.stop('test');
  await app.run(() => events.push('test'));
  await app.stop('suite');
  await app.stop();
  expect(events.join(' ')).toBe('+db +data -data +data test -data -db');
});

it('stops what had started when a start fails', async () => {
  const app = lifecycle([part('a'), part('b'), part('c', { start: fail }), part('d')]);
  const failure = { code: 'CALLBACK_FAILED', message: 'part "c" failed to start: broken', cause: error };
  await expect(app.run(() => events.push('test'))).rejects.toMatchObject(failure);
  expect(events.join(' ')).toBe('+a +b -b -a');
});

it("stops when the test fails, and passes on the test's own error", async () => {
  await expect(lifecycle([part('a')]).run(fail)).rejects.toBe(error);
  expect(events).toEqual(['+a', '-a']);
});

it('goes on past a failing stop, and loses no error', async () => {
  const failure = await lifecycle([part('a'), part('b', { stop: fail })])
    .run(fail)
    .catch((thrown) => thrown);
  expect(failure.message).toBe('broken; then part "b" failed to stop: broken');
  expect(failure.cause.errors).toEqual([error, expect.objectContaining({ cause: error })]);
  expect(events).toEqual(['+a', '+b', '-a']);
});

it('lets a stop wait for a start that is under way', async () => {
  const app = lifecycle([part('a'), part('b')]);
  await Promise.all([app.start(), app.start(), app.stop()]);
  expect(events.join(' ')).toBe('+a +b -b -a');
});

it('refuses runs that overlap', async () => {
  const app = lifecycle([part('a')]);
  await expect(app.run(() => app.run(() => 1))).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  expect(events).toEqual(['+a', '-a']);
});

it.each<[any, string, RegExp]>([
  [[part('a', { dependsOn: ['b'] }), part('b', { dependsOn: ['a'] })], 'CYCLE', /"a" → "b" → "a"/],
  [[part('api', { dependsOn: ['databse'] }), part('database')], 'INVALID_ARGUMENT', /did you mean "database"/],
  [[part('a'), part('a')], 'INVALID_ARGUMENT', /rename one/],
  [[part('a', { dependsOn: ['b'] }), part('b', { scope: 'test' })], 'INVALID_ARGUMENT', /would outlive "b"/],
  [[part('a', { scope: 'each' as any })], 'INVALID_ARGUMENT', /'suite' or 'test'/],
  [[{ id: 'a' }], 'INVALID_ARGUMENT', /start of part "a"/],
  [{}, 'INVALID_ARGUMENT', /a list of parts/],
])('refuses bad parts %#', (parts, code, message) => {
  expect(failureOf(() => lifecycle(parts))).toMatchObject({ code, message: expect.stringMatching(message) });
});
