import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/** For one command. It leaves room for an install's retries. */
export const PATIENCE_MS = 900_000;

/** What this test run puts in the environment, and a user's shell would not hold. */
const OURS = /^(VITEST.*|NODE_ENV|NODE_PATH|(VITE_)?FAKE_SEED|FORCE_COLOR|INIT_CWD|npm_config_local_prefix)$/;

/** Gives the standard output. A failure's message holds both outputs, as test runners and compilers differ in use. */
export function run(cwd: string, [command, ...args]: string[], env: Record<string, string> = {}): Promise<string> {
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OURS.test(name)));
  const options = { cwd, env: { ...inherited, NO_COLOR: '1', ...env }, maxBuffer: 2 ** 26, timeout: PATIENCE_MS };
  return new Promise((resolve, reject) => {
    execFile(command!, args, options, (error, stdout) => {
      if (!error) return resolve(stdout);
      const end = error.killed ? `Stopped after ${PATIENCE_MS / 1000} s` : `Ended with ${error.signal ?? error.code}`;
      reject(new Error(`${end}. ${error.message}\n${stdout}`));
    }).stdin?.end();
  });
}

/** A new folder in `parent` with the files of consumer/, and with `packages` installed. */
export async function createProject(parent: string, packages: string[]): Promise<string> {
  const project = mkdtempSync(join(parent, 'project-'));
  cpSync(new URL('consumer', import.meta.url), project, { recursive: true });
  writeFileSync(join(project, 'package.json'), JSON.stringify({ name: 'consumer', private: true }));
  const npm = ['node', join(CHECKOUT, 'scripts/npm-with-retries.mjs')];
  await run(project, [...npm, 'install', '--no-audit', '--no-fund', ...packages]);
  return project;
}
