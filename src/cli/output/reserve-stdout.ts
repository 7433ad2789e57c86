import childProcess from 'node:child_process';
import { Console } from 'node:console';
import fs from 'node:fs';
import { isPlainObject } from '../../values/records.js';
import { intercept } from '../intercept.js';
import type { Screen } from '../streams.js';

const [STDOUT, STDERR] = [1, 2];

/**
 * Redirects everything that a user's module prints to standard error, and returns the real standard output for the
 * data.
 */
export function reserveStandardOutput(): Screen {
  const { stdout, stderr } = process;
  Object.assign(console, new Console(stderr));
  Object.defineProperty(process, 'stdout', { configurable: true, enumerable: true, get: () => stderr });
  // Some loggers bypass `process.stdout` and write to file descriptor 1 directly.
  const writers = ['write', 'writev', 'writeFile', 'appendFile'].flatMap((name) => [name, `${name}Sync`]);
  intercept(fs, writers, ([file, ...rest]) => [file === STDOUT || file === '/dev/stdout' ? STDERR : file, ...rest]);
  intercept(childProcess, ['spawn', 'spawnSync', 'execSync', 'execFileSync'], (args) => args.map(withoutStdout));
  return stdout;
}

function withoutStdout(options: unknown): unknown {
  if (!isPlainObject(options)) return options;
  const stdio: unknown = options.stdio === 'inherit' ? ['inherit', 'inherit', 'inherit'] : options.stdio;
  if (!Array.isArray(stdio) || (stdio[STDOUT] !== 'inherit' && stdio[STDOUT] !== STDOUT)) return options;
  return { ...options, stdio: stdio.map((stream: unknown, at) => (at === STDOUT ? STDERR : stream)) };
}
