import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (file: string): string => fileURLToPath(new URL(`./src/${file}`, import.meta.url));

/** These change something for the whole process, such as Zod's settings or `fetch`. */
const ISOLATED = ['test/schema/zod/altered-schemas.test.ts', 'examples/**/*.test.ts'];

export default defineConfig({
  resolve: {
    alias: [
      { find: /^fluent-fake$/, replacement: source('index.ts') },
      { find: /^fluent-fake\/(openapi|doubles|drizzle|database|fast-check)$/, replacement: source('$1/index.ts') },
      { find: /^fluent-fake\/(vitest|jest)$/, replacement: source('runners/$1.ts') },
    ],
  },
  test: {
    globalSetup: 'test/support/scratch-setup.ts',
    maxWorkers: '100%',
    maxConcurrency: 2,
    restoreMocks: true,
    unstubEnvs: true,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      // Loading the source takes longer than most files' tests, so a worker loads it once for all its files.
      {
        extends: true,
        test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: ISOLATED, isolate: false },
      },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
    ],
  },
});
