import { randomUUID } from 'node:crypto';
import fs, { type Stats } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { FakeError } from '../../errors/fake-error.js';
import { causeOf, fileError, hasCode } from '../failures.js';
import { isModule } from '../input/modules/load-module.js';
import type { OutputTarget } from './output-target.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

interface OutFile extends OutputTarget {
  write(text: string | Uint8Array): void;
}

/** The file that is written and then renamed to `name`. */
export function temporaryFor(name: string, id: string): string {
  return join(dirname(targetOf(name)), `.fluent-fake-${id}.tmp`);
}

/**
 * `inputs` gives the paths or descriptors of what has been read so far. `flag` is the one that named the file, and `id`
 * names its temporary file.
 */
export function openOutFile(
  name: string,
  inputs: () => readonly (string | number)[],
  flag = '--out',
  id: string = randomUUID(),
): OutFile {
  function attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      if (error instanceof FakeError || hasCode(error, 'EPIPE')) throw error;
      throw fileError(name, `cannot be written: ${causeOf(error)}`, error);
    }
  }

  function refuseInput(): void {
    const existing = statOf(name);
    if (existing?.isFile() && inputs().some((input) => isSameFile(input, existing)))
      throw fileError(name, `it is an input of this command; give ${flag} another file`);
  }

  const file = attempt(() => {
    const existing = statOf(name);
    if (existing?.isDirectory() || /[\\/]$/.test(name)) throw fileError(name, 'it is a folder; name a file in it');
    refuseInput();
    // An existing source file is never overwritten: the input may import it, and no output format is source code.
    if (existing?.isFile() && [name, targetOf(name)].some(isModule))
      throw fileError(name, `it is source code; give ${flag} another file`);
    // A device, a pipe or an open descriptor cannot be replaced, only written to.
    const isReplaceable = !existing || (existing.isFile() && !/^\/(dev\/(fd\/|stderr$)|proc\/)/.test(name));
    return isReplaceable ? replacing(targetOf(name), temporaryFor(name, id), existing) : appending(name);
  });
  return {
    ...file,
    write: (text) => attempt(() => file.write(text)),
    commit() {
      // The check is repeated because a builder's callbacks may have read the file while the rows were generated.
      attempt(refuseInput);
      attempt(file.commit);
    },
  };
}

function isSameFile(input: string | number, { ino, dev }: Stats): boolean {
  try {
    const stats = statOf(input);
    return stats?.ino === ino && stats.dev === dev;
  } catch {
    // A module may have tried a path that cannot be opened.
    return false;
  }
}

function statOf(file: string | number): Stats | undefined {
  return typeof file === 'number' ? fs.fstatSync(file) : fs.statSync(file, { throwIfNoEntry: false });
}

/** Follows symbolic links to the final path, which need not exist yet. */
export function targetOf(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return targetOf(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

function appending(path: string): OutFile {
  const descriptor = fs.openSync(path, 'a');
  return {
    write: (text) => fs.writeFileSync(descriptor, text),
    commit: () => undefined,
    release: () => fs.closeSync(descriptor),
  };
}

/** Writes beside the target and then renames, so that the target is always either as it was or complete. */
function replacing(target: string, temporary: string, existing: Stats | undefined): OutFile {
  // Renaming would replace even a read-only file, so write permission is checked first.
  if (existing) fs.accessSync(target, fs.constants.W_OK);
  fs.accessSync(dirname(target), fs.constants.W_OK);
  let descriptor: number | undefined;

  // The file and its signal handlers are set up at the first write. With a handler installed, Ctrl-C would have to wait
  // for a long synchronous build to end.
  function open(): number {
    if (descriptor !== undefined) return descriptor;
    process.on('exit', release);
    for (const signal of SIGNALS) process.on(signal, stop);
    return (descriptor = fs.openSync(temporary, 'wx', existing ? 0o600 : 0o666));
  }
  function close(): void {
    const opened = descriptor;
    descriptor = undefined;
    if (opened !== undefined) fs.closeSync(opened);
  }
  function release(): void {
    close();
    fs.rmSync(temporary, { force: true });
    process.off('exit', release);
    for (const signal of SIGNALS) process.off(signal, stop);
  }
  // The signal is raised again after cleaning up, so that the shell sees it and stops its script too.
  function stop(signal: NodeJS.Signals): void {
    release();
    process.kill(process.pid, signal);
  }

  return {
    write: (text) => fs.writeFileSync(open(), text),
    commit() {
      if (existing) inherit(open(), existing);
      fs.fsyncSync(open());
      close();
      fs.renameSync(temporary, target);
    },
    release,
  };
}

function inherit(descriptor: number, { uid, gid, mode }: Stats): void {
  for (const copy of [() => fs.fchownSync(descriptor, uid, gid), () => fs.fchmodSync(descriptor, mode & 0o777)]) {
    try {
      copy();
    } catch {
      // Only root may give a file away, and some file systems have neither owners nor modes.
    }
  }
}
