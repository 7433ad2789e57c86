import type { Script, ScriptOptions } from 'node:vm';

/** The first line of the pack holds this as JSON in a comment. Offsets count from the end of that line. */
interface Contents {
  readonly length: number;
  readonly hash: string;
  readonly rehearsed: readonly string[];
  readonly chunks: Readonly<Record<string, readonly [start: number, end: number, line: number]>>;
}

export interface PackFile {
  readonly path: string;
  /** This changes with every build and every edit. */
  readonly version: string;
  /** The chunks that `src/rehearsal.ts` loads. */
  readonly rehearsed: readonly string[];
  compile(chunk: string, options?: ScriptOptions): Script;
}

/**
 * Reads the whole file at once, so that a test which mocks the file system cannot get in the way of a later chunk. It
 * gives nothing if a bundler has left the file behind, or if an edit has moved the chunks.
 */
export function readPackFile(path: string): PackFile | undefined {
  const { readFileSync, statSync } = process.getBuiltinModule('node:fs');
  try {
    const { mtimeMs } = statSync(path);
    const bytes = readFileSync(path);
    const code = bytes.subarray(bytes.indexOf('\n') + 1);
    const contents = JSON.parse(bytes.toString('latin1', '//'.length, bytes.length - code.length)) as Contents;
    if (contents.length !== code.length) return undefined;
    const compile = (chunk: string, options?: ScriptOptions): Script => {
      const [start, end, lineOffset] = contents.chunks[chunk] as Contents['chunks'][string];
      // The spaces around the function become brackets here, as joining strings would copy the whole source again.
      code.write('(', start);
      code.write(')', end - 1);
      const source = code.toString('latin1', start, end);
      return new (process.getBuiltinModule('node:vm').Script)(source, { filename: path, lineOffset, ...options });
    };
    return { path, version: `${contents.hash}-${mtimeMs}`, rehearsed: contents.rehearsed, compile };
  } catch {
    return undefined;
  }
}
