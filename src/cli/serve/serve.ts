import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { FakeError } from '../../errors/fake-error.js';
import type { Arguments } from '../arguments.js';
import { causeOf, hasCode } from '../failures.js';
import type { Streams } from '../streams.js';
import { originsIn } from './cors.js';
import { delayIn } from './delay.js';
import { exchange, type Mock } from './exchange.js';
import { authorityOf, hostIn, refusalOf, warningFor } from './host.js';
import { LiveMock } from './live-mock.js';
import { answerOwn, isOwnRoute } from './own-routes.js';
import { log, RequestLog } from './request-log.js';

const DEFAULT_PORT = 4010;
const DEFAULT_BODY_BYTES = 1024 * 1024;

export async function serve(args: Arguments, streams: Streams): Promise<void> {
  const { stdout, stderr, signal } = streams;
  const host = hostIn(args);
  const port = args.wholeNumber('port', 65_535) ?? DEFAULT_PORT;
  const mostBodyBytes = args.wholeNumber('max-body') ?? DEFAULT_BODY_BYTES;
  const nextDelay = delayIn(args);
  const origins = originsIn(args);
  const live = await LiveMock.open(args, streams);
  const requests = new RequestLog(stderr);
  const isForServer = ({ url = '/', headers }: IncomingMessage): boolean =>
    isOwnRoute(live, url.replace(/\?.*/s, ''), headers.accept);

  const mock: Mock = {
    async fetch(request) {
      if (isOwnRoute(live, new URL(request.url).pathname, request.headers.get('accept')))
        return answerOwn(live, requests, request);
      if (args.has('delay')) await sleep(nextDelay(), undefined, { ref: false });
      return live.fetch(request);
    },
    // The page shows the latest requests, so it is guarded where the mock keeps no rows too.
    refusalOf: (incoming) =>
      live.current.backend || isForServer(incoming) ? refusalOf(incoming, host, origins) : undefined,
    origins,
    mostBodyBytes,
    report: (error) => live.report(error),
  };
  const server = createServer((incoming, outgoing) => {
    exchange(mock, incoming, outgoing).then(
      (status) => {
        // The images of one page would push every other request out of sight.
        const isRoutine = status < 400 && incoming.method === 'GET' && isForServer(incoming);
        if (!isRoutine) requests.add(incoming, status, live.current.secrets);
      },
      (error: unknown) => {
        if (!hasCode(error, 'ECONNRESET')) live.report(error);
        requests.add(incoming, 'aborted', live.current.secrets);
        outgoing.destroy();
      },
    );
  });

  try {
    const address = `http://${authorityOf(host, await listen(server, host, port))}`;
    const warning = warningFor(host);
    if (warning) log(stderr, `fluent-fake: warning: ${warning}`);
    signal?.addEventListener('abort', () => server.close().closeAllConnections());
    const watching = args.has('watch') && live.watch(() => !server.listening);
    stdout.write(`Serving ${live.current.subject} of ${live.current.input.name} at ${address}\n`);
    await Promise.all([once(server, 'close'), watching]);
  } finally {
    live.close();
  }
}

async function listen(server: Server, host: string, port: number): Promise<number> {
  try {
    await once(server.listen(port, host), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (cause) {
    if (hasCode(cause, 'EADDRNOTAVAIL', 'EAFNOSUPPORT', 'ENOTFOUND', 'EAI_AGAIN'))
      throw new FakeError('INVALID_OPTION', `${host} is no address of this machine; give --host another`, { cause });
    const problem = hasCode(cause, 'EADDRINUSE') ? 'is in use' : `cannot be opened: ${causeOf(cause)}`;
    throw new FakeError('INVALID_OPTION', `port ${port} ${problem}; choose another with --port`, { cause });
  }
}
