import { createRequire } from 'node:module';
import { messageOf } from '../errors/fake-error.js';
import { suggest } from '../errors/suggest.js';
import { readArguments } from './arguments.js';
import { COMMANDS, isCommand } from './commands.js';
import { asOneLine, hasCode, UsageError } from './failures.js';
import { helpFor, OVERVIEW } from './help.js';
import { send, type Streams } from './streams.js';

const ignore = (): void => undefined;

/** Runs one command and gives its exit code: 0, 1 for a failure, or 2 for a wrong command. */
export async function main(argv: readonly string[], streams: Streams): Promise<number> {
  // Stream error events are ignored because each write reports its own failure, and an unhandled event would end the
  // process.
  streams.stdout.on('error', ignore);
  streams.stderr.on('error', ignore);
  try {
    return (await run(argv, streams)) ?? 0;
  } catch (error) {
    if (hasCode(error, 'EPIPE')) return 0;
    await send(streams.stderr, `fluent-fake: ${asOneLine(messageOf(error))}\n`).catch(ignore);
    return error instanceof UsageError ? 2 : 1;
  }
}

async function run([name, ...rest]: readonly string[], streams: Streams): Promise<number | void> {
  const { stdout } = streams;
  if (name === undefined || ['help', '--help', '-h'].includes(name))
    return send(stdout, isCommand(rest[0]) ? helpFor(rest[0]) : OVERVIEW);
  if (name === '--version') {
    const { version } = createRequire(import.meta.url)('fluent-fake/package.json') as { version: string };
    return send(stdout, `${version}\n`);
  }
  // A URL may hold a password, so it is not quoted.
  if (name.includes('://')) throw new UsageError('a command must come before the URL; start with seed or test');
  if (!isCommand(name)) {
    const remedy = /^-|\./.test(name)
      ? 'start with generate, seed, serve or test'
      : suggest(name, Object.keys(COMMANDS));
    throw new UsageError(`there is no command "${name}"; ${remedy}`);
  }
  if (rest.includes('--help') || rest.includes('-h')) return send(stdout, helpFor(name));
  const args = readArguments(name, rest);
  if (name === 'generate') return (await import('./generate.js')).generate(args, streams);
  if (name === 'seed') return (await import('./seed.js')).seed(args, streams);
  if (name === 'test') return (await import('./test/test.js')).test(args, streams);
  return (await import('./serve/serve.js')).serve(args, streams);
}
