import type * as FileSystem from 'node:fs';

const FOLDERS_KEPT = 8;
const CHECKSUM_BYTES = 4;
const FILE_FUNCTIONS = [
  'openSync',
  'fstatSync',
  'readSync',
  'writevSync',
  'closeSync',
  'statSync',
  'mkdirSync',
  'readdirSync',
  'renameSync',
  'unlinkSync',
  'rmdirSync',
] as const;

/** Holds a file of bytecode for each chunk. It only saves time, so the program goes on whatever is wrong with it. */
export class CacheFolder {
  readonly #path: string;
  /** These are taken now, so that a test which spies on the file system does not see their later calls. */
  readonly #fs: Pick<typeof FileSystem, (typeof FILE_FUNCTIONS)[number]>;

  /**
   * The name stands for the pack's version and for this Node with its V8 flags. The folder is in the project's
   * `node_modules`, since whoever can write there can already change the code.
   */
  constructor(
    private readonly packPath: string,
    version: string,
  ) {
    const { join, sep } = process.getBuiltinModule('node:path');
    const [project = ''] = join(packPath, '..', '..', 'node_modules', sep).split(`${sep}node_modules${sep}`);
    const engine = process.getBuiltinModule('node:v8').cachedDataVersionTag();
    // Bytecode also holds the path that stack traces show.
    const name = [version, checksumOf(packPath), process.version, process.platform, process.arch, engine].join('-');
    this.#path = join(`${project}${sep}node_modules`, '.cache', 'fluent-fake', name);
    const fs = process.getBuiltinModule('node:fs');
    this.#fs = Object.fromEntries(FILE_FUNCTIONS.map((name) => [name, fs[name]])) as never;
  }

  read(chunk: string): Uint8Array | undefined {
    try {
      return this.#withFile(this.#fileOf(chunk), 'r', (file) => {
        const bytes = Buffer.allocUnsafeSlow(this.#fs.fstatSync(file).size);
        const bytecode = bytes.subarray(0, this.#fs.readSync(file, bytes) - CHECKSUM_BYTES);
        // V8 does not check bytecode for damage, and takes another chunk's if the sources have one length.
        return bytes.readUInt32LE(bytecode.length) === checksumOf(chunk, bytecode) ? bytecode : undefined;
      });
    } catch {
      return undefined;
    }
  }

  /** Replaces each file in one step, as other processes use it too. `entries` runs only if the folder takes a file. */
  write(entries: () => readonly (readonly [chunk: string, bytecode: Uint8Array])[]): void {
    const draft = this.#fileOf(`draft-${process.pid}-${process.getBuiltinModule('node:worker_threads').threadId}`);
    const writeDraft = (...parts: Uint8Array[]): number =>
      this.#withFile(draft, 'w', (file) => this.#fs.writevSync(file, parts));
    try {
      // This throws where a test has put a mock in place of the whole file system.
      this.#fs.statSync(this.packPath);
      if (this.#fs.mkdirSync(this.#path, { recursive: true })) this.#removeOldFolders();
      const checksum = Buffer.alloc(CHECKSUM_BYTES);
      writeDraft(checksum);
      for (const [chunk, bytecode] of entries()) {
        checksum.writeUInt32LE(checksumOf(chunk, bytecode));
        writeDraft(bytecode, checksum);
        this.#fs.renameSync(draft, this.#fileOf(chunk));
      }
    } catch {
      this.#discard(draft);
    }
  }

  #fileOf(chunk: string): string {
    return `${this.#path}/${encodeURIComponent(chunk)}.bin`;
  }

  #withFile<Result>(path: string, flags: string, action: (file: number) => Result): Result {
    const file = this.#fs.openSync(path, flags);
    try {
      return action(file);
    } finally {
      this.#fs.closeSync(file);
    }
  }

  #removeOldFolders(): void {
    const { readdirSync, statSync } = this.#fs;
    const parent = process.getBuiltinModule('node:path').dirname(this.#path);
    const others = readdirSync(parent).map((name) => `${parent}/${name}`);
    for (const path of others.sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs).slice(FOLDERS_KEPT))
      this.#discard(path);
  }

  /** Removes a file, or a folder of files, where it can. `rmSync` would call the functions that tests spy on. */
  #discard(path: string): void {
    const { readdirSync, rmdirSync, statSync, unlinkSync } = this.#fs;
    try {
      if (!statSync(path).isDirectory()) return unlinkSync(path);
      for (const name of readdirSync(path)) unlinkSync(`${path}/${name}`);
      rmdirSync(path);
    } catch {
      // It may be read-only, or another process may have been quicker.
    }
  }
}

function checksumOf(...parts: (string | Uint8Array)[]): number {
  return parts.reduce<number>((sum, part) => process.getBuiltinModule('node:zlib').crc32(part, sum), 0);
}
