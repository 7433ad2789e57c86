import { defineConfig } from 'vitest/config';

// These checks install from the registry, so they are named apart from the tests that `npm test` finds.
export default defineConfig({
  test: {
    include: ['test/package/*.check.ts'],
    globalSetup: 'test/package/setup.ts',
    testTimeout: 600_000,
    hookTimeout: 600_000,
    maxWorkers: 2,
  },
});
