import { CodeCache } from './code-cache.js';
import { Linker, type Chunk } from './linker.js';
import { runnerInThisRealm } from './realm.js';

/** The first line of the pack holds this as JSON in a comment. Offsets count from the end of that line. */
interface Contents {
  readonly length: number;
  readonly chunks: Readonly<Record<string, readonly [start: number, end: number, line: number]>>;
}

/**
 * Opens the file that holds all of the library's code. On Node, only the chunks that a program reaches are compiled.
 * Elsewhere, such as in a bundle, `requirePack` loads the same file as a CommonJS module.
 */
export function openPack(folder: string | undefined, requirePack: () => Readonly<Record<string, Chunk>>): Linker {
  const compile = folder === undefined ? undefined : compilerFor(folder);
  if (compile) return new Linker(compile);
  const chunks = requirePack();
  return new Linker((name) => chunks[name] as Chunk);
}

function compilerFor(folder: string): ((name: string) => Chunk) | undefined {
  const run = runnerInThisRealm();
  if (!run) return undefined;
  const filename = process.getBuiltinModule('node:path').join(folder, '..', '..', 'pack.cjs');
  const pack = readPack(filename);
  if (!pack) return undefined;
  const { code, contents } = pack;
  const cache = new CodeCache(filename, code);
  return (name) => {
    const [start, end, lineOffset] = contents.chunks[name] as Contents['chunks'][string];
    const source = `(${code.toString('latin1', start, end)})`;
    return run(cache.compile(name, source, { filename, lineOffset })) as Chunk;
  };
}

/**
 * Reads the whole file at once, so that a test which mocks the file system cannot get in the way of a later chunk. It
 * gives nothing if a bundler has left the file behind, or if an edit has moved the chunks.
 */
function readPack(filename: string): { code: Buffer; contents: Contents } | undefined {
  try {
    const bytes = process.getBuiltinModule('node:fs').readFileSync(filename);
    const code = bytes.subarray(bytes.indexOf('\n') + 1);
    const contents = JSON.parse(bytes.toString('latin1', '//'.length, bytes.length - code.length)) as Contents;
    return contents.length === code.length ? { code, contents } : undefined;
  } catch {
    return undefined;
  }
}
