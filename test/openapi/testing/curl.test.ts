import { execFile, spawnSync } from 'node:child_process';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { Client } from '../../../src/openapi/testing/client/client.js';
import { curlOf } from '../../../src/openapi/testing/client/curl.js';
import { snapshotOf } from '../../../src/openapi/testing/client/exchange.js';
import { Secrets } from '../../../src/openapi/testing/client/secrets.js';
import { listen } from './loopback.js';

const hasCurl = spawnSync('sh', ['-c', 'curl --version']).status === 0;

describe.skipIf(!hasCurl)('pasted in a shell, the line sends the same request', () => {
  test.each<[string, string | Uint8Array<ArrayBuffer>]>([
    ['quotes and expansions', `{"a":"it's $(echo x) \`echo y\` $HOME !! \\\\ é 😀"}`],
    ['a leading @', '@name'],
    ['lines', "--part\r\n100% \\n\x1b[0m\u202e'é\n\n"],
    ['each byte', Uint8Array.from({ length: 256 }, (_, byte) => byte)],
    ['nothing', ''],
  ])('with a body of %s', async (_, body) => {
    const { url, received } = await listen((_, response) => response.end());
    const headers = { 'x-note': `it's "$HOME"`, 'x-name': 'Zoë\t%s', 'x-empty': '' };
    const request = new Request(`${url}/a'b?filter[a]={1,2}&b=$x`, { method: 'PATCH', headers, body });
    const line = curlOf(await new Client({ baseUrl: url }).send(request), new Secrets());
    expect(line).not.toMatch(/\p{Cc}/u);
    await promisify(execFile)('sh', ['-c', line], { env: { PATH: process.env.PATH } });
    const [sent, pasted] = received.map(({ method, url, body, headers: all }) => {
      return { method, url, body, headers: [...Object.keys(headers), 'content-type'].map((name) => all[name]) };
    });
    expect(pasted).toEqual(sent);
  });
});

describe('credentials are masked', () => {
  test('in headers, cookies, the query and the body', async () => {
    const headers = { authorization: 'Bearer open-sesame', cookie: 'sid=ab; theme=dark', 'x-key': 'k' };
    const secrets = new Secrets({ headers: { ...headers, cookie: 'sid=ab' }, query: { 'api key': 'q' } });
    const request = new Request('http://localhost/a?api+key=q&n=1', { method: 'POST', headers, body: 'open-sesame' });
    expect(curlOf({ request: await snapshotOf(request) }, secrets)).toBe(
      "curl -X POST 'http://localhost/a?api+key=***&n=1' -H 'authorization: Bearer ***' -H 'content-type: text/plain;charset=UTF-8' -H 'cookie: sid=***; theme=dark' -H 'x-key: ***' --data-raw '***'",
    );
  });

  test('where a hook added them', async () => {
    const client = new Client({ baseUrl: 'http://localhost', fetch: () => new Response() });
    const exchange = await client.send(new Request('http://localhost/a?n=1'), {
      beforeRequest: ({ url }) => new Request(`${url}&sig=first-secret`, { headers: { 'x-sig': 'second-secret' } }),
    });
    expect(curlOf(exchange, client.secrets)).toBe("curl 'http://localhost/a?n=1&sig=***' -H 'x-sig: ***'");
    expect(client.secrets.mask('bad first-secret, second-secret')).toBe('bad ***, ***');
  });

  test.each([
    ['a/b "c"+d', '***'],
    ['a\\/b \\"c\\"+d', '***'],
    ['key%3Da%2Fb%20%22c%22%2Bd', 'key%3D***'],
    ['ann:hunter2 or hunter2', '*** or ***'],
    ['at http://bob:pass@localhost/', 'at http://***@localhost/'],
    ['the latest test', 'the latest ***'],
    ['line one\\ntest', 'line one\\n***'],
  ])('in the message %s', (message, masked) => {
    const headers = { authorization: `Basic ${btoa('ann:hunter2')}`, 'x-tenant': 'test' };
    expect(new Secrets({ headers, query: { key: 'a/b "c"+d' } }).mask(message)).toBe(masked);
  });
});
