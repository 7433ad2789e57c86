import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { realpathSync, rmSync } from 'node:fs';
import { connect, createServer, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { causeOf, fileError, hasCode } from '../../failures.js';
import { targetOf } from '../../output/out-file.js';

export interface Lock {
  /** The same for every name of the file. */
  readonly id: string;
  readonly release: () => void;
}

/**
 * Claims a state file for this server. The lock is a local socket that is named after the file, since the system closes
 * that with the process, and a lock file would outlive a crash.
 */
export async function lock(name: string): Promise<Lock> {
  const target = targetOf(name);
  const path = join(realpathSync.native(dirname(target)), basename(target));
  const ignoresCase = process.platform === 'win32' || process.platform === 'darwin';
  const id = createHash('sha256')
    .update(ignoresCase ? path.toLowerCase() : path)
    .digest('hex')
    .slice(0, 24);
  try {
    const server = await claim(`fluent-fake-${id}`);
    return { id, release: () => server.close() };
  } catch (error) {
    if (!hasCode(error, 'EADDRINUSE')) throw fileError(name, `cannot be locked: ${causeOf(error)}`, error);
    throw fileError(name, 'another server keeps its rows there; stop that one, or give --state another file', error);
  }
}

async function claim(name: string): Promise<Server> {
  if (process.platform === 'linux') return listen(`\0${name}`);
  if (process.platform === 'win32') return listen(`\\\\.\\pipe\\${name}`);
  // Elsewhere a socket is a file, which stays after a crash but no longer answers.
  const address = join(tmpdir(), `${name}.sock`);
  if (!(await answers(address))) rmSync(address, { force: true });
  return listen(address);
}

async function listen(address: string): Promise<Server> {
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(address), 'listening');
  return server;
}

function answers(address: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(address, () => resolve(true)).on('error', () => resolve(false));
    socket.end();
  });
}
