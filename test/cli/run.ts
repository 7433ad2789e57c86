import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { expect, inject } from 'vitest';
import { main } from '../../src/cli/main.js';
import type { Streams } from '../../src/cli/streams.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

// A module in this folder imports the build by name, which is another copy than the one in src.
const scratch = inject('scratch');

type Content = string | Uint8Array | object;

/** Saves the files in a new folder, objects as JSON, and gives the way from a name to its path. */
export function folderOf(files: Record<string, Content>): (name: string) => string {
  const folder = relative('', mkdtempSync(join(scratch, 'files-')));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content));
  }
  return (name) => join(folder, name);
}

export function fileOf(name: string, content: Content): string {
  return folderOf({ [name]: content })(name);
}

export class Recorder extends Writable {
  text = '';

  constructor(readonly isTTY = false) {
    super();
  }

  override _write(chunk: Buffer, _: unknown, done: () => void): void {
    this.text += chunk.toString();
    this.emit('text');
    done();
  }
}

export interface Outcome {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export async function run(argv: string[], streams: Partial<Streams> = {}): Promise<Outcome> {
  const [stdout, stderr] = [new Recorder(), new Recorder()];
  const code = await main(argv, { stdin: Readable.from([]), stdout, stderr, ...streams });
  return { code, stdout: stdout.text, stderr: stderr.text };
}

/** The output of a seeded run that has to succeed. */
export async function generate(file: string, ...flags: string[]): Promise<string> {
  const { code, stdout, stderr } = await run(['generate', file, '--seed', '1', ...flags]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return stdout;
}

export async function generateJson(file: string, ...flags: string[]): Promise<any> {
  return JSON.parse(await generate(file, ...flags));
}

/** The one line of a run that has to fail. */
export async function complaint(argv: string[], expectedCode = 1): Promise<string> {
  const { code, stderr } = await run(argv);
  expect({ code, stderr }).toEqual({ code: expectedCode, stderr: expect.stringMatching(/^fluent-fake: .+\n$/) });
  return stderr.slice('fluent-fake: '.length, -1);
}

/** Starts the built command as a process of its own. */
export function start(...argv: string[]): ChildProcessWithoutNullStreams {
  return spawn(process.execPath, [join(ROOT, 'dist/cli/bin.js'), ...argv]);
}

export async function runProcess(...argv: string[]): Promise<Outcome> {
  const child = start(...argv);
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { code, stdout, stderr };
}
