import type { Script } from 'node:vm';
import type { CacheFolder } from './cache-folder.js';

/** Keeps V8's bytecode for the chunks of a pack between processes, as a test runner starts one for each file. */
export class CodeCache {
  #unsaved = new Map<string, Script>();

  /**
   * `rehearsed` may give better scripts for the unsaved chunks, and for others. A program's own would hold just what it
   * happened to call, and after a long run V8 would also compile its hot functions to machine code at every start.
   */
  constructor(
    private readonly folder: CacheFolder,
    private readonly rehearsed: (unsaved: readonly string[]) => ReadonlyMap<string, Script>,
  ) {}

  compile(name: string, compile: (cachedData: Uint8Array | undefined) => Script): Script {
    const cachedData = this.folder.read(name);
    const script = compile(cachedData);
    if (cachedData && !script.cachedDataRejected) return script;
    // V8 compiles a function at its first call, so the save waits for the end of the work that needed the chunk.
    if (this.#unsaved.set(name, script).size === 1) void Promise.resolve().then(() => this.#save());
    return script;
  }

  #save(): void {
    const unsaved = this.#unsaved;
    this.#unsaved = new Map();
    this.folder.write(() => {
      const scripts = new Map([...unsaved, ...this.rehearsed([...unsaved.keys()])]);
      return [...scripts].map(([name, script]) => [name, script.createCachedData()]);
    });
  }
}
