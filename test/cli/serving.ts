import { once } from 'node:events';
import { onTestFinished, vi } from 'vitest';
import { Recorder, run, start } from './run.js';

export interface Serving {
  readonly base: string;
  readonly log: () => string;
  readonly stop: () => Promise<unknown>;
}

/** Serves on a free port until the test ends. */
export async function serving(file: string, ...flags: string[]): Promise<Serving> {
  const [stdout, stderr, abort] = [new Recorder(), new Recorder(), new AbortController()];
  const ended = run(['serve', file, '--port', '0', ...flags], { stdout, stderr, signal: abort.signal });
  const stop = async (): Promise<void> => {
    abort.abort();
    await ended;
  };
  onTestFinished(stop);
  await Promise.race([once(stdout, 'text'), ended]);
  return { base: addressIn(stdout, stderr), log: () => stderr.text, stop };
}

/** The same in a process of its own, where Node itself loads a module. */
export async function servingProcess(file: string, ...flags: string[]): Promise<Serving> {
  const child = start('serve', file, '--port', '0', ...flags);
  const [stdout, stderr] = [child.stdout.pipe(new Recorder()), child.stderr.pipe(new Recorder())];
  const ended = once(child, 'close');
  const stop = async (): Promise<void> => {
    child.kill('SIGKILL');
    await ended;
  };
  onTestFinished(stop);
  await Promise.race([once(stdout, 'text'), ended]);
  return { base: addressIn(stdout, stderr), log: () => stderr.text, stop };
}

function addressIn(stdout: Recorder, stderr: Recorder): string {
  const address = /http:\S+/.exec(stdout.text)?.[0];
  if (!address) throw new Error(stderr.text);
  return address;
}

/** Makes an edit, and waits for the log to gain a line that matches. */
export async function afterEdit({ log }: Serving, edit: () => void, line: RegExp): Promise<void> {
  const { length } = log();
  edit();
  await vi.waitFor(
    () => {
      if (!line.test(log().slice(length))) throw new Error(`The log has only: ${log().slice(length)}`);
    },
    { timeout: 20_000 },
  );
}

export function addPet({ base }: Serving, pet: object, headers = {}): Promise<Response> {
  const init = { method: 'POST', headers: { 'content-type': 'application/json', ...headers } };
  return fetch(`${base}/pets`, { ...init, body: JSON.stringify(pet) });
}

export async function petOf({ base }: Serving, id: number): Promise<any> {
  return (await fetch(`${base}/pets/${id}`)).json();
}
