import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export type Received = IncomingMessage & { readonly body: Buffer };

/** Starts a server that lasts until the test ends, and keeps what it receives. */
export async function listen(answer: (request: Received, response: ServerResponse) => unknown) {
  const received: Received[] = [];
  const server = createServer(async (incoming, response) => {
    const request = Object.assign(incoming, { body: await buffer(incoming).catch(() => Buffer.alloc(0)) });
    received.push(request);
    answer(request, response);
  });
  const stop = (): void => server.close().closeAllConnections();
  onTestFinished(stop);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, received, stop };
}
