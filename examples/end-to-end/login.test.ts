import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dataset, Fake } from 'fluent-fake';
import { lifecycle, saveScenario } from 'fluent-fake/doubles';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { User } from './contract.mjs';

const users = Fake(User).createCollection(5).unique('email').assign('role', 'member');
const scenario = dataset({ users: users.section(1, 1).assign('role', 'admin') }, { seed: 1 }).build();
const admin = scenario.users[0];

let folder: string;
let child: ChildProcess;
let exited: Promise<unknown>;
let url: string;

const parts = lifecycle([
  {
    id: 'app',
    scope: 'test',
    dependsOn: ['scenario'],
    async start() {
      child = fork(new URL('./start.mjs', import.meta.url), [join(folder, 'users.json')], { execArgv: [] });
      exited = once(child, 'exit');
      const [message] = await Promise.race([once(child, 'message'), exited.then(() => [])]);
      if (!message) throw new Error('it ended before it listened; has the package been built?');
      url = message;
    },
    async stop() {
      child.kill();
      await exited;
    },
  },
  { id: 'scenario', dependsOn: ['folder'], start: () => saveScenario(join(folder, 'users.json'), scenario) },
  {
    id: 'folder',
    start: async () => (folder = await mkdtemp(join(tmpdir(), 'end-to-end-'))),
    stop: () => rm(folder, { recursive: true }),
  },
]);

beforeAll(() => parts.start('suite'));
beforeEach(() => parts.start('test'));
afterEach(() => parts.stop('test'));
afterAll(() => parts.stop('suite'));

function logIn(email: string, password: string): Promise<Response> {
  return fetch(`${url}/login`, { method: 'POST', body: JSON.stringify({ email, password }) });
}

test('a user that the test arranged logs in, and the app remembers the session', async () => {
  const { token } = await (await logIn(admin.email, admin.password)).json();
  const me = await fetch(`${url}/me`, { headers: { authorization: `Bearer ${token}` } });
  expect(await me.json()).toMatchObject({ name: admin.name, role: 'admin', createdAt: admin.createdAt.toISOString() });
});

test('a wrong password is refused', async () => {
  expect((await logIn(admin.email, 'a guess')).status).toBe(401);
  expect((await fetch(`${url}/me`)).status).toBe(401);
});

test('what the provider leaves out still answers', async () => {
  expect(await (await fetch(`${url}/news`)).json()).toContainEqual({ title: expect.any(String) });
});
