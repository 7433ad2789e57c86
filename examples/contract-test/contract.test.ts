import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { openapi } from 'fluent-fake/openapi';
import { expect, onTestFinished, test } from 'vitest';
import { libraryApi } from './library-api.js';
import { libraryServer, type Fault } from './library-server.js';

const api = openapi(libraryApi, { seed: 1 });

async function start(fault?: Fault): Promise<string> {
  const server = libraryServer(fault).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** Sends every case of every operation, and lists where the server departs from the contract. */
async function findingsAt(baseUrl: string): Promise<string[]> {
  const findings = new Set<string>();
  for (const operation of api.operations) {
    for (const { kind, label, request } of operation.cases({ baseUrl })) {
      const response = await fetch(request);
      if (response.ok === (kind === 'invalid')) findings.add(`${operation.route} gave ${response.status} for ${label}`);
      for (const { path, message } of await operation.checkResponse(response))
        findings.add(`${operation.route}: ${path} ${message}`);
    }
  }
  return [...findings];
}

test('a sound server keeps to the contract', async () => {
  expect(await findingsAt(await start())).toEqual([]);
});

test('a boundary case finds a bound that is off by one', async () => {
  expect(await findingsAt(await start('off by one'))).toEqual(['POST /books gave 400 for body.pages: maximum 2000']);
});

test('checkResponse finds an id of the wrong type', async () => {
  expect(await findingsAt(await start('id as text'))).toEqual(['POST /books: body.id must be of type integer']);
});
