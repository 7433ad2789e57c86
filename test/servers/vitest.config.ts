import { defineConfig } from 'vitest/config';

// These run the built package against the servers that scripts/with-servers.sh starts.
export default defineConfig({ test: { include: ['test/servers/*.check.ts'], testTimeout: 60_000 } });
