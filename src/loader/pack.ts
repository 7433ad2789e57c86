import type { Script, ScriptOptions } from 'node:vm';
import { CacheFolder } from './cache-folder.js';
import { CodeCache } from './code-cache.js';
import { Linker, type Chunk, type Exports } from './linker.js';
import { readPackFile, type PackFile } from './pack-file.js';
import { runnerInThisRealm, type RunScript } from './realm.js';
import { announceSourceMap } from './source-map.js';

const REHEARSAL = 'src/rehearsal.ts.js';

/**
 * Opens the file that holds all of the library's code. On Node, only the chunks that a program reaches are compiled.
 * Elsewhere, such as in a bundle, `requirePack` loads the same file as a CommonJS module.
 */
export function openPack(
  folder: string | undefined,
  requirePack: () => Readonly<Record<string, Chunk>>,
  requireZodCore: () => Exports | undefined,
): Linker {
  const findZodCore = unlessFilesAreMocked(requireZodCore);
  const run = runnerInThisRealm();
  const pack = run && folder && readPackFile(process.getBuiltinModule('node:path').join(folder, '../../pack.cjs'));
  if (!pack) {
    const chunks = requirePack();
    return new Linker((name) => chunks[name] as Chunk, findZodCore);
  }
  if (process.sourceMapsEnabled) announceSourceMap(pack.path);
  if (process.env.NODE_DISABLE_COMPILE_CACHE)
    return new Linker((name) => run(pack.compile(name)) as Chunk, findZodCore);

  const cache = new CodeCache(new CacheFolder(pack.path, pack.version), (unsaved) =>
    unsaved.some((name) => pack.rehearsed.includes(name)) ? rehearse(pack, run, linker) : new Map(),
  );
  const linker: Linker = new Linker(
    (name) => run(cache.compile(name, (cachedData) => pack.compile(name, { cachedData }))) as Chunk,
    findZodCore,
  );
  return linker;
}

/** Node loads a module through `fs`, where a test's spy would see it and a stub would spoil it. */
function unlessFilesAreMocked(load: () => Exports | undefined): () => Exports | undefined {
  const fs = globalThis.process?.getBuiltinModule?.('node:fs');
  const [read, resolve] = [fs?.readFileSync, fs?.realpathSync];
  return () => (fs?.readFileSync === read && fs?.realpathSync === resolve ? load() : undefined);
}

/** Makes a first value with a second copy of the library, and gives that copy's scripts. It uses Zod only if the program has. */
function rehearse(pack: PackFile, run: RunScript, { packages }: Linker): ReadonlyMap<string, Script> {
  const scripts = new Map<string, Script>();
  // At the same offset, V8 would hand back the functions of the first copy.
  const options: ScriptOptions = { columnOffset: 1 };
  const linker = new Linker((name) => {
    const script = pack.compile(name, options);
    scripts.set(name, script);
    return run(script) as Chunk;
  });
  try {
    (linker.enter(REHEARSAL, packages).rehearse as () => void)();
  } catch {
    // A mocked or future Zod may not make the schema. What has run so far is still worth saving.
  }
  return scripts;
}
