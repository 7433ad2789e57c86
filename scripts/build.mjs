// Writes dist/: the pack, the entries that load from it, the ES modules for bundlers, declarations and licence notices.
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { writeBundle } from './build/bundles.mjs';
import { emitDeclarations } from './build/declarations.mjs';
import { writeNotices } from './build/notices.mjs';
import { fromPack, importedFrom } from './build/pack-entries.mjs';
import { writePack } from './build/pack.mjs';
import { noInstalledZodCore } from './build/zod-core.mjs';

const LIBRARY = ['', 'openapi/', 'doubles/', 'drizzle/', 'database/', 'fast-check/'].map(
  (folder) => `src/${folder}index.ts`,
);
const RUNNERS = ['src/runners/vitest.ts', 'src/runners/jest.ts'];
const BIN = 'src/cli/bin.ts';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });

// The command line takes the library from the pack, so that it shares one copy with the user's modules.
const pack = await writePack([...LIBRARY, ...importedFrom('src/cli')]);
const [forImport, forRequire] = [fromPack(pack.entries, 'esm'), fromPack(pack.entries, 'cjs', LIBRARY)];
const inputs = await Promise.all([
  writeBundle([...LIBRARY, ...RUNNERS], { format: 'esm', plugin: noInstalledZodCore }),
  writeBundle([...LIBRARY, BIN], { format: 'esm', folder: 'node', plugin: forImport }),
  writeBundle([...LIBRARY, ...RUNNERS], { format: 'cjs', folder: 'cjs', plugin: forRequire }),
]);
emitDeclarations([...LIBRARY, ...RUNNERS]);
writeNotices([...pack.inputs, ...inputs.flat()]);
