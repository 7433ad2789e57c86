import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';

const SCRIPT = fileURLToPath(new URL('../../scripts/npm-with-retries.mjs', import.meta.url));
const LISTING = JSON.stringify({
  name: 'tiny',
  'dist-tags': { latest: '1.2.3' },
  versions: { '1.2.3': { name: 'tiny', version: '1.2.3' } },
});

/** Asks a registry on loopback for a package's version. `answer` gets each request's number, from 1. */
async function askRegistry(answer: (response: ServerResponse, request: number) => void) {
  let requests = 0;
  const server = createServer((_request, response) => answer(response, ++requests));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const cache = mkdtempSync(join(tmpdir(), 'fluent-fake-npm-'));

  const args = [
    ...['view', 'tiny', 'version', `--cache=${cache}`, '--no-update-notifier', '--loglevel=error'],
    `--registry=http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    ...['--noproxy=127.0.0.1', '--fetch-timeout=2000', '--fetch-retries=0'],
  ];
  const [failed, stdout, stderr] = await new Promise<[boolean, string, string]>((resolve) =>
    execFile(process.execPath, [SCRIPT, ...args], { cwd: cache }, (error, ...out) => resolve([error !== null, ...out])),
  );
  server.close().closeAllConnections();
  rmSync(cache, { recursive: true, force: true });
  return { failed, stdout, stderr, requests };
}

it.concurrent.each<[string, (response: ServerResponse) => unknown]>([
  ['stays silent', () => undefined],
  ['stops half way', (response) => response.write(LISTING.slice(0, 10))],
  ['hangs up', (response) => response.destroy()],
])('asks again when the registry %s', async (_fault, fail) => {
  const result = await askRegistry((response, request) => (request === 1 ? fail(response) : response.end(LISTING)));
  expect(result).toMatchObject({ failed: false, stdout: '1.2.3\n' });
});

it.concurrent('fails when the registry stays down', async () => {
  const result = await askRegistry((response) => response.writeHead(503).end());
  expect(result).toMatchObject({ failed: true, requests: 4, stderr: expect.stringContaining('attempt 4 of 4') });
});

it.concurrent('takes a refusal as final', async () => {
  const result = await askRegistry((response) => response.writeHead(404).end());
  expect(result).toMatchObject({ failed: true, requests: 1, stderr: expect.stringContaining('E404') });
});
