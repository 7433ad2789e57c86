import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Runs a file of probes/ in a new process, and gives the JSON that it prints. */
export function probe(name, argument, { nodeFlags = [], env = {} } = {}) {
  const file = fileURLToPath(new URL(`probes/${name}.mjs`, import.meta.url));
  const options = {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: 60_000,
    env: { ...process.env, ...env },
  };
  return JSON.parse(execFileSync(process.execPath, [...nodeFlags, file, argument], options));
}
