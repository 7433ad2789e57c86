import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { CHECKOUT, createProject, run } from './project.js';

declare module 'vitest' {
  interface ProvidedContext {
    /** A temporary folder outside the checkout. */
    scratch: string;
    tarball: string;
    /** A project with the tarball, the newest Zod and the tools below. */
    project: string;
    /** What the samples are in that project, as ESM under Node. Every other setting must give the same. */
    expected: string;
  }
}

// Vitest 5 needs Node 22.
const TOOLS = ['vitest@4', 'vite@8', 'jest@latest', 'typescript@latest', 'typescript-5.4@npm:typescript@5.4'];

export default async function setup({ provide }: TestProject): Promise<() => void> {
  const scratch = mkdtempSync(join(tmpdir(), 'fluent-fake-package-'));
  const remove = () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  try {
    await run(CHECKOUT, ['npm', 'pack', '--pack-destination', scratch]);
    const tarball = join(scratch, readdirSync(scratch)[0]!);
    const project = await createProject(scratch, [tarball, 'zod@latest', ...TOOLS]);
    const expected = await run(project, ['node', 'print.mjs'], { TZ: 'UTC', LC_ALL: 'C' });
    writeFileSync(join(project, 'expected.json'), expected);
    provide('scratch', scratch);
    provide('tarball', tarball);
    provide('project', project);
    provide('expected', expected);
    return remove;
  } catch (error) {
    remove();
    throw error;
  }
}
