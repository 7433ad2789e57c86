// Writes dist/: the ESM build with the command line, the CommonJS build, their declarations, and licence notices.
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { bundleCommonJs, bundleModules } from './build/bundles.mjs';
import { emitDeclarations } from './build/declarations.mjs';
import { writeNotices } from './build/notices.mjs';

const ENTRIES = [
  'src/index.ts',
  'src/openapi/index.ts',
  'src/doubles/index.ts',
  'src/drizzle/index.ts',
  'src/runners/vitest.ts',
  'src/runners/jest.ts',
];
const BIN = 'src/cli/bin.ts';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });

const inputs = await Promise.all([bundleModules([...ENTRIES, BIN]), bundleCommonJs(ENTRIES)]);
emitDeclarations(ENTRIES);
writeNotices(inputs.flat());
