import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';

declare module 'vitest' {
  interface ProvidedContext {
    scratch: string;
  }
}

/** Makes the run's folder for temporary files. It lies within the package, so that a file there can import it by name. */
export default function setup(project: TestProject): () => void {
  const parent = join(project.config.root, '.scratch');
  mkdirSync(parent, { recursive: true });
  const scratch = mkdtempSync(join(parent, 'run-'));
  project.provide('scratch', scratch);
  return () => rmSync(scratch, { recursive: true });
}
