import type { Script, ScriptOptions } from 'node:vm';
import { CacheFile, type Entries } from './cache-file.js';

/** Keeps V8's bytecode for the chunks of a pack between processes, as a test runner starts one for each file. */
export class CodeCache {
  readonly #file: CacheFile | undefined;
  readonly #entries: Entries;
  readonly #scripts = new Map<string, Script>();
  #isSaveDue = false;

  constructor(filename: string, code: Uint8Array) {
    this.#file = process.env.NODE_DISABLE_COMPILE_CACHE ? undefined : new CacheFile(filename, code);
    this.#entries = this.#file?.read() ?? new Map();
  }

  compile(name: string, source: string, options: ScriptOptions): Script {
    const cachedData = this.#entries.get(name);
    const script = new (process.getBuiltinModule('node:vm').Script)(source, { ...options, cachedData });
    this.#scripts.set(name, script);
    if (!cachedData || script.cachedDataRejected) this.#saveSoon();
    return script;
  }

  /**
   * V8 compiles a function at its first call, so the save waits for the end of the work that needed a new chunk. It
   * renews every loaded chunk, since that work has also called more of theirs.
   */
  #saveSoon(): void {
    const file = this.#file;
    if (file === undefined || this.#isSaveDue) return;
    this.#isSaveDue = true;
    void Promise.resolve().then(() => {
      this.#isSaveDue = false;
      file.write(() => {
        for (const [name, script] of this.#scripts) this.#entries.set(name, script.createCachedData());
        return this.#entries;
      });
    });
  }
}
