import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, inject, it } from 'vitest';
import { run } from './project.js';

const project = inject('project');

// Without skipLibCheck, so that a declaration that a compiler cannot read is an error and not a silent `any`.
const STRICT = ['--noEmit', '--strict', '--target', 'es2022', '--declaration'];
// Jest brings the newest @types/node, which TypeScript 5.4 cannot read and the package does not need.
const NO_GLOBAL_TYPES = ['--typeRoots', 'none'];
const RESOLUTIONS = {
  nodenext: ['--module', 'nodenext', 'usage.mts', 'usage.cts'],
  bundler: ['--module', 'esnext', '--moduleResolution', 'bundler', 'usage.ts'],
};

beforeAll(() => {
  for (const copy of ['usage.mts', 'usage.cts']) copyFileSync(join(project, 'usage.ts'), join(project, copy));
});

describe.each(['typescript-5.4', 'typescript'])('%s', (compiler) => {
  it.each(Object.entries(RESOLUTIONS))('types the entries that need no peer under %s', async (_name, args) => {
    expect(
      await run(project, ['node', `node_modules/${compiler}/bin/tsc`, ...STRICT, ...NO_GLOBAL_TYPES, ...args]),
    ).toBe('');
  });
});
