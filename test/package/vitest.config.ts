import { defineConfig } from 'vitest/config';
import { PATIENCE_MS } from './project.js';

// These checks install from the registry, so they are named apart from the tests that `npm test` finds.
export default defineConfig({
  test: {
    include: ['test/package/*.check.ts'],
    globalSetup: 'test/package/setup.ts',
    // Longer than a command may take, so that the command's own error is the one shown.
    testTimeout: 2 * PATIENCE_MS,
    hookTimeout: 2 * PATIENCE_MS,
    maxWorkers: 2,
  },
});
