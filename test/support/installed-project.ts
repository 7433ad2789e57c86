import { cpSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inject } from 'vitest';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/** Makes a project with these files. The built package is copied, as tools treat what is in node_modules differently. */
export function projectWith(files: Record<string, string>): string {
  const project = mkdtempSync(join(inject('scratch'), 'project-'));
  const installed = join(project, 'node_modules/fluent-fake');
  mkdirSync(installed, { recursive: true });
  const filter = (path: string) => !/\.d\.c?ts$/.test(path);
  for (const name of ['dist', 'package.json'])
    cpSync(join(CHECKOUT, name), join(installed, name), { recursive: true, filter });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(project, name), text);
  return project;
}
