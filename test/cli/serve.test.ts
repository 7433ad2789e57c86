import { once } from 'node:events';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { complaint, fileOf, Recorder, run, type Outcome } from './run.js';
import { PETS, USER } from './samples.js';

const pets = fileOf('pets.json', PETS);
const stop = new AbortController();
let served: Promise<Outcome>;
let base: string;

beforeAll(async () => {
  const stdout = new Recorder();
  served = run(['serve', pets, '--port', '0', '--seed', '1', '--max-body', '100'], { stdout, signal: stop.signal });
  await once(stdout, 'text');
  base = /http:\S+/.exec(stdout.text)![0];
});

afterAll(async () => {
  stop.abort();
  expect(await served).toMatchObject({ code: 0, stderr: expect.stringMatching(/^(\d{3} [A-Z]+ \/.*\n)+$/) });
});

function post(body: string | ReadableStream): Promise<Response> {
  const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body, duplex: 'half' as const };
  return fetch(`${base}/pets`, init);
}

it('answers on 127.0.0.1, repeatably', async () => {
  expect(base).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  const pet = await (await fetch(`${base}/pets/7`)).json();
  expect(pet).toEqual({ id: 7, name: expect.any(String) });
  expect(await (await fetch(`${base}/pets/7`)).json()).toEqual(pet);
  expect(await (await post('{"name":"Zoë"}')).json()).toMatchObject({ name: 'Zoë' });
});

it('refuses what the document does not allow', async () => {
  const answers = [post('{'), fetch(`${base}/pets/x`), fetch(`${base}//cats/%`), fetch(`${base}/pets`)];
  expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([400, 400, 404, 405]);
});

it('caps a body, whether or not its length is declared', async () => {
  const bodyOf = (bytes: number): string => '{"name":"Rex"}'.padEnd(bytes);
  expect((await post(bodyOf(100))).status).toBe(201);
  expect((await post(bodyOf(101))).status).toBe(413);
  const streamed = await post(new Blob([bodyOf(500_000)]).stream());
  expect(await streamed.json()).toMatchObject({ status: 413, detail: expect.stringContaining('--max-body') });
});

describe('CORS', () => {
  const preflight = (origin: string): Promise<Response> =>
    fetch(`${base}/pets`, {
      method: 'OPTIONS',
      headers: { origin, 'access-control-request-method': 'POST', 'access-control-request-headers': 'authorization' },
    });
  const allowed = async (origin: string) =>
    (await fetch(`${base}/nowhere`, { headers: { origin } })).headers.get('access-control-allow-origin');

  it.each(['http://localhost:5173', 'https://app.localhost', 'http://127.0.0.1:3000', 'http://[::1]:8080'])(
    'lets %s in',
    async (origin) => {
      const { status, headers } = await preflight(origin);
      expect(status).toBe(204);
      expect(Object.fromEntries(headers)).toMatchObject({
        'access-control-allow-origin': origin,
        'access-control-allow-methods': 'POST',
        'access-control-allow-headers': 'authorization',
      });
      expect(await allowed(origin)).toBe(origin);
    },
  );

  it.each(['https://example.com', 'http://localhost.example.com', 'null'])('keeps %s out', async (origin) => {
    expect((await preflight(origin)).status).toBe(403);
    expect(await allowed(origin)).toBeNull();
  });
});

it('says why it cannot start', async () => {
  expect(await complaint(['serve', pets, '--port', new URL(base).port])).toMatch(/is in use; choose another/);
  expect(await complaint(['serve', fileOf('user.json', USER)])).toMatch(/use generate/);
});
