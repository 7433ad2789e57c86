import type * as FileSystem from 'node:fs';

export type Entries = Map<string, Uint8Array>;

const FILES_KEPT = 8;
const CHECKSUM_BYTES = 4;
const FILE_FUNCTIONS = [
  'readFileSync',
  'statSync',
  'mkdirSync',
  'openSync',
  'writevSync',
  'closeSync',
  'renameSync',
  'readdirSync',
  'unlinkSync',
] as const;

/** The file that holds a pack's bytecode. It only saves time, so the program goes on whatever is wrong with it. */
export class CacheFile {
  readonly #path: string;
  /** These are taken now, so that a test which spies on the file system does not see the later writes. */
  readonly #fs: Pick<typeof FileSystem, (typeof FILE_FUNCTIONS)[number]>;

  /**
   * The name stands for the pack's code and for this Node with its V8 flags. The folder is in the project's `node_modules`,
   * since whoever can write there can already change the code.
   */
  constructor(
    private readonly packPath: string,
    code: Uint8Array,
  ) {
    const { join, sep } = process.getBuiltinModule('node:path');
    const [project = ''] = join(packPath, '..', '..', 'node_modules', sep).split(`${sep}node_modules${sep}`);
    const engine = process.getBuiltinModule('node:v8').cachedDataVersionTag();
    const name = [checksumOf(code), process.version, process.platform, process.arch, engine].join('-');
    this.#path = join(`${project}${sep}node_modules`, '.cache', 'fluent-fake', name);
    const fs = process.getBuiltinModule('node:fs');
    this.#fs = Object.fromEntries(FILE_FUNCTIONS.map((name) => [name, fs[name]])) as never;
  }

  read(): Entries {
    try {
      const bytes = this.#fs.readFileSync(this.#path);
      const body = bytes.subarray(CHECKSUM_BYTES);
      // V8 does not check bytecode for damage before it runs it.
      if (bytes.readUInt32LE() !== checksumOf(body)) return new Map();
      return process.getBuiltinModule('node:v8').deserialize(body) as Entries;
    } catch {
      return new Map();
    }
  }

  /** Replaces the file in one step, as other processes read and write it too. */
  write(entries: () => Entries): void {
    const fs = this.#fs;
    const folder = process.getBuiltinModule('node:path').dirname(this.#path);
    const draft = `${this.#path}-${process.pid}-${process.getBuiltinModule('node:worker_threads').threadId}`;
    try {
      // This throws where a test has put a mock in place of the whole file system.
      fs.statSync(this.packPath);
      fs.mkdirSync(folder, { recursive: true });
      this.#makeRoom(folder);
      const descriptor = fs.openSync(draft, 'w');
      try {
        const body = process.getBuiltinModule('node:v8').serialize(entries());
        const checksum = Buffer.alloc(CHECKSUM_BYTES);
        checksum.writeUInt32LE(checksumOf(body));
        fs.writevSync(descriptor, [checksum, body]);
      } finally {
        fs.closeSync(descriptor);
      }
      fs.renameSync(draft, this.#path);
    } catch {
      // The folder may be read-only, or another process may have been quicker.
    }
  }

  /** Removes the oldest of the other files. They include the drafts that a full disk or a killed process left behind. */
  #makeRoom(folder: string): void {
    const { readdirSync, statSync, unlinkSync } = this.#fs;
    const files = readdirSync(folder).map((name) => process.getBuiltinModule('node:path').join(folder, name));
    const timeOf = (file: string): number => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    const newestFirst = files.filter((file) => file !== this.#path).sort((a, b) => timeOf(b) - timeOf(a));
    for (const file of newestFirst.slice(FILES_KEPT - 1)) unlinkSync(file);
  }
}

function checksumOf(bytes: Uint8Array): number {
  return process.getBuiltinModule('node:zlib').crc32(bytes);
}
