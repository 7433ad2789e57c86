import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { FakeError, messageOf } from '../../errors/fake-error.js';
import { openapi, type Api } from '../../openapi/index.js';
import type { Arguments } from '../arguments.js';
import { dataOptionsIn } from '../data-options.js';
import { asOneLine, causeOf, fileError, hasCode } from '../failures.js';
import { withInputName, isOpenApi, readInput } from '../input/input.js';
import type { Streams } from '../streams.js';
import { exchange, type Mock } from './exchange.js';

const HOST = '127.0.0.1';
const DEFAULT_PORT = 4010;
const DEFAULT_BODY_BYTES = 1024 * 1024;

export async function serve(args: Arguments, streams: Streams): Promise<void> {
  const { stdout, stderr, signal } = streams;
  const port = args.wholeNumber('port', 65_535) ?? DEFAULT_PORT;
  const mostBodyBytes = args.wholeNumber('max-body') ?? DEFAULT_BODY_BYTES;
  const options = await dataOptionsIn(args);
  const input = await readInput(args, streams);
  if (!isOpenApi(input.value))
    throw fileError(input.name, 'it has no "openapi" or "swagger" field; for data from a schema, use generate');
  let api: Api;
  try {
    api = openapi(input.value, { ...options, schemas: input.links?.schemas });
  } catch (error) {
    throw withInputName(input, error);
  }

  const report = (error: unknown): string => {
    const message = asOneLine(messageOf(withInputName(input, error)));
    stderr.write(`fluent-fake: ${message}\n`);
    return message;
  };
  const mock: Mock = { fetch: api.fetch, mostBodyBytes, report };
  const server = createServer((incoming, outgoing) => {
    exchange(mock, incoming, outgoing).then(
      // Requests are logged only to a terminal, since a pipe that nobody reads would fill up and stall the server.
      (status) => stderr.isTTY && stderr.write(`${asOneLine(`${status} ${incoming.method} ${incoming.url}`)}\n`),
      (error: unknown) => {
        if (!hasCode(error, 'ECONNRESET')) report(error);
        outgoing.destroy();
      },
    );
  });

  const address = `http://${HOST}:${await listen(server, port)}`;
  const { length } = api.operations;
  signal?.addEventListener('abort', () => server.close().closeAllConnections());
  stdout.write(`Serving ${length} operation${length === 1 ? '' : 's'} of ${input.name} at ${address}\n`);
  await once(server, 'close');
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, HOST), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (cause) {
    const problem = hasCode(cause, 'EADDRINUSE') ? 'is in use' : `cannot be opened: ${causeOf(cause)}`;
    throw new FakeError('INVALID_OPTION', `port ${port} ${problem}; choose another with --port`, { cause });
  }
}
