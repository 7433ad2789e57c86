import { afterEach, describe, expect, test, vi } from 'vitest';
import { Client } from '../../../src/openapi/testing/client/client.js';
import { waitAskedBy } from '../../../src/openapi/testing/client/retry-after.js';
import { listen } from './loopback.js';

const BASE = 'http://localhost:3000/v1';
const get = (path = '/pets'): Request => new Request(BASE + path);

/** A client whose `fetch` sends nothing. */
function offline(answer: () => Response | Promise<Response> = () => new Response(), options = {}) {
  const fetch = vi.fn<(request: Request) => Response | Promise<Response>>(answer);
  return { fetch, client: new Client({ baseUrl: BASE, fetch, ...options }) };
}

afterEach(() => void vi.useRealTimers());

describe('where requests go', () => {
  test.each([
    'localhost',
    'LOCALHOST.',
    '127.8.9.1',
    '127.1',
    '2130706433',
    '0x7f000001',
    '[0:0:0:0:0:0:0:1]',
    '[::ffff:127.0.0.1]',
  ])('%s is loopback', (host) => expect(() => offline(undefined, { baseUrl: `http://${host}:3000` })).not.toThrow());

  test.each([
    'localhost.example.com',
    '127.0.0.1@example.com',
    '127.0.0.1.example.com',
    'example.com#@localhost',
    '[::ffff:192.0.2.1]',
    '192.0.2.1',
  ])('%s needs allowRemote', (host) => {
    expect(() => offline(undefined, { baseUrl: `http://${host}` })).toThrow(/not a loopback host.*allowRemote/);
    expect(() => offline(undefined, { baseUrl: `http://${host}`, allowRemote: true })).not.toThrow();
  });

  test.each([
    'http://example.com/v1/pets',
    'http://localhost:3001/v1',
    'https://localhost:3000/v1',
    `${BASE}0`,
    `${BASE}/%2e%2e/admin`,
    `${BASE}/pets/..%2F..%2Fadmin`,
  ])('%s is not sent, even by a hook', async (url) => {
    const { client, fetch } = offline();
    const exchanges = [
      await client.send(new Request(url)),
      await client.send(get(), { beforeRequest: () => new Request(url) }),
    ];
    expect(exchanges.map(({ failure }) => failure?.kind)).toEqual(['outside', 'outside']);
    expect(fetch).not.toHaveBeenCalled();
  });

  test('a redirect is an answer, whatever a hook asks for', async () => {
    const { url, received } = await listen((_, response) => response.writeHead(307, { location: '/next' }).end());
    const beforeRequest = (request: Request) => new Request(request, { redirect: 'follow' });
    const { response } = await new Client({ baseUrl: url }).send(new Request(url), { beforeRequest });
    expect([response?.status, received.length]).toEqual([307, 1]);
  });

  test('what a hook added can be spoiled afterwards', async () => {
    const { request } = await offline().client.send(get(), {
      beforeRequest: ({ headers }) => headers.set('x-key', 'right'),
      afterHook: (signed) => new Request(signed, { headers: { 'x-key': `not-${signed.headers.get('x-key')}` } }),
    });
    expect(request.headers.get('x-key')).toBe('not-right');
  });

  test('a hook may read the body that it signs', async () => {
    const { client, fetch } = offline();
    await client.send(new Request(BASE, { method: 'POST', body: 'abc' }), {
      beforeRequest: async (request) => request.headers.set('x-signature', (await request.text()).toUpperCase()),
    });
    const [sent] = fetch.mock.calls[0]!;
    expect([sent.headers.get('x-signature'), await sent.text()]).toEqual(['ABC', 'abc']);
  });
});

describe('bounds', () => {
  test('a body that never ends times out', async () => {
    const { client } = offline(() => new Response(new ReadableStream()), { timeout: 20 });
    expect((await client.send(get())).failure).toMatchObject({ kind: 'timeout', status: 200 });
    expect(client.dead).toBeUndefined();
  });

  test('an endless body is cut off', async () => {
    const endless = () => new Response(new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(64)) }));
    const { client } = offline(endless, { maxResponseBytes: 1000 });
    expect((await client.send(get())).failure?.kind).toBe('tooLarge');
  });

  test('only so many requests are in flight', async () => {
    let [now, most] = [0, 0];
    const answer = async () => {
      most = Math.max(most, ++now);
      await new Promise((resolve) => setTimeout(resolve, 5));
      now--;
      return new Response();
    };
    const { client } = offline(answer, { concurrency: 2 });
    await Promise.all(Array.from({ length: 9 }, () => client.send(get())));
    expect([most, client.requests]).toEqual([2, 9]);
  });

  test.each([0, 1.5, '5', 2 ** 31])('a time-out of %o is refused', (timeout) => {
    expect(() => offline(undefined, { timeout })).toThrow('"timeout" must be a whole number');
  });

  test.each([
    ['2', 4, 6000],
    ['3600', 1, 0],
  ])('Retry-After: %s gives %i attempts', async (wait, attempts, waited) => {
    vi.useFakeTimers({ now: 0, toFake: ['setTimeout', 'clearTimeout', 'Date'] });
    let lastAt = 0;
    const { client, fetch } = offline(() => {
      lastAt = Date.now();
      return new Response(null, { status: 429, headers: { 'retry-after': wait } });
    });
    const sending = client.send(get());
    await vi.runAllTimersAsync();
    expect([(await sending).response?.status, fetch.mock.calls.length, lastAt]).toEqual([429, attempts, waited]);
  });

  test("a date in Retry-After is read by the server's clock", () => {
    const headers = { date: 'Sun, 06 Nov 1994 08:49:37 GMT', 'retry-after': 'Sun Nov  6 08:49:40 1994' };
    expect(waitAskedBy(new Response(null, { status: 503, headers }))).toBe(3000);
  });

  test('after an abort only the cleanup is sent', async () => {
    const { client } = offline(undefined, { signal: AbortSignal.abort() });
    expect((await client.send(get())).failure?.kind).toBe('aborted');
    expect((await client.send(get(), { isCleanup: true })).response?.status).toBe(200);
  });
});

describe('a request without an answer', () => {
  test('leaves a living server alive, and is not repeated if it writes', async () => {
    const { url, received } = await listen((request, response) =>
      request.url === '/drop' ? response.destroy() : response.end(),
    );
    const client = new Client({ baseUrl: url });
    const { failure } = await client.send(new Request(`${url}/drop`, { method: 'POST' }));
    expect([failure?.kind, client.dead]).toEqual(['network', undefined]);
    expect(received.map(({ method }) => method)).toEqual(['POST', 'HEAD']);
  });

  test('shows a server that died, after which nothing is sent', async () => {
    let calls = 0;
    const { client, fetch } = offline(() => (calls++ === 0 ? new Response() : Promise.reject(new Error('reset'))));
    await client.send(get());
    expect((await client.send(get())).failure?.kind).toBe('network');
    expect(client.dead).toMatch(/stopped answering/);
    fetch.mockClear();
    expect((await client.send(get())).failure?.kind).toBe('dead');
    expect(fetch).not.toHaveBeenCalled();
  });
});
