export type Exports = Record<string, unknown>;

/** The code of one chunk of the pack. `load` gives the exports of another chunk, or a package that users install. */
export type Chunk = (load: (name: string) => Exports, exports: Exports) => void;

/** Runs each chunk when its exports are first needed, and only once. */
export class Linker {
  /** The packages that the entry points have imported, so that chunks share the user's copy of each. */
  readonly packages: Record<string, Exports> = {};
  readonly #loaded = new Map<string, Exports>();

  constructor(private readonly chunkNamed: (name: string) => Chunk) {}

  enter(name: string, packages: Readonly<Record<string, Exports>>): Exports {
    Object.assign(this.packages, packages);
    return this.#load(name);
  }

  readonly #load = (name: string): Exports => {
    let exports = this.#loaded.get(name) ?? this.packages[name];
    if (exports) return exports;
    // A chunk counts as loaded only once it has run to its end, since a deep schema can overflow the stack within it.
    this.chunkNamed(name)(this.#load, (exports = {}));
    this.#loaded.set(name, exports);
    return exports;
  };
}
