import { dataset, Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { failureOf } from '../support/failure.js';

const fake = (schema: any): any => Fake(schema, { seed: 1 });
const User = z.object({ password: z.string(), hash: z.string(), note: z.string() });
const tick = () => new Promise((resolve) => setImmediate(resolve));

describe('an async computed value', () => {
  it('is awaited once by every async end', async () => {
    let calls = 0;
    const users = fake(User).assign('hash', async ({ self }: any) => (calls++, await tick(), `#${self.password}`));
    const built = [await users.buildAsync(), await users.create(), (await dataset({ users }).buildAsync()).users];
    for await (const user of users.createCollection(2).unique('note')) built.push(user);
    for (const { hash, password } of built) expect(hash).toBe(`#${password}`);
    expect(calls).toBe(5);
  });

  it('is awaited once in a nested builder and under a wildcard', async () => {
    let calls = 0;
    const users = fake(User).assign('hash', async ({ self }: any) => (calls++, `#${self.password}`));
    const { users: built, first } = await fake(z.object({ users: z.array(User), first: z.string() }))
      .assign('users', users.createCollection(3))
      .assign('users.*.note', async () => (calls++, 'n'))
      .assign('first', ({ self }: any) => self.users[0].hash)
      .buildAsync();
    for (const user of built) expect(user).toMatchObject({ hash: `#${user.password}`, note: 'n' });
    expect([first, calls]).toEqual([built[0].hash, 6]);
  });

  it('is not interrupted by those of a long nested collection', async () => {
    let calls = 0;
    const users = fake(User).assign('hash', async () => 'h');
    const team = await fake(z.object({ users: z.array(User), name: z.string(), slug: z.string() }))
      .assign('users', users.createCollection(3500))
      .assign('slug', async ({ self }: any) => (calls++, self.name))
      .buildAsync();
    expect([team.users[3499].hash, team.slug, calls]).toEqual(['h', team.name, 1]);
  });

  it('can be read by others, even one that catches errors', async () => {
    const user = await fake(User)
      .assign('note', async ({ self }: any) => {
        await tick();
        try {
          return self.hash;
        } catch {
          return 'none';
        }
      })
      .assign('hash', async () => 'h')
      .buildAsync();
    expect(user.note).toBe('h');
  });

  it('draws the same values from faker after an await, whatever else is being built', async () => {
    const users = () => fake(User).assign('hash', async ({ faker }: any) => (await tick(), faker.string.uuid()));
    const expected = fake(User)
      .assign('hash', ({ faker }: any) => faker.string.uuid())
      .build();
    expect(await Promise.all([users().buildAsync(), users().buildAsync()])).toEqual([expected, expected]);
  });

  it('reports a cycle, a rejection and a synchronous build', async () => {
    const reading =
      (key: string) =>
      async ({ self }: any) => (await tick(), self[key]);
    const looping = fake(User).assign('hash', reading('note')).assign('note', reading('hash'));
    await expect(looping.buildAsync()).rejects.toMatchObject({ code: 'CYCLE' });
    const failing = fake(User).assign('hash', () => Promise.reject(new Error('no')));
    const outer = fake(z.object({ user: User })).assign('user', failing);
    await expect(outer.buildAsync()).rejects.toMatchObject({ code: 'CALLBACK_FAILED', path: 'user.hash' });
    for (const users of [looping, failing]) expect(failureOf(() => users.build()).code).toBe('ASYNC_REQUIRED');
  });

  it('stays a promise for a field that wants one', async () => {
    const Job = z.object({ done: z.instanceof(Promise), data: z.unknown() });
    const job = await fake(Job).buildAsync({ done: async () => 1, data: async () => 2 });
    expect([await job.done, job.done instanceof Promise, job.data]).toEqual([1, true, 2]);
  });
});

it("a nested builder's async methods are awaited once", async () => {
  let calls = 0;
  const users = fake(User).callMethod(async (user: any) => (calls++, await tick(), (user.note = 'done')));
  const team = fake(z.object({ users: z.array(User) })).assign('users', users.createCollection(2));
  expect((await team.buildAsync()).users).toMatchObject([{ note: 'done' }, { note: 'done' }]);
  expect(calls).toBe(2);
});
