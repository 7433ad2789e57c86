export type Exports = Record<string, unknown>;

/** The code of one chunk of the pack. `load` gives the exports of another chunk, or a package that users install. */
export type Chunk = (load: (name: string) => Exports | undefined, exports: Exports) => void;

const ZOD_CORE = 'zod/v4/core';

/** Runs each chunk when its exports are first needed, and only once. */
export class Linker {
  /** The packages that the entry points have imported, so that chunks share the user's copy of each. */
  readonly packages: Record<string, Exports | undefined> = {};
  readonly #loaded = new Map<string, Exports>();

  /** Zod is optional, so no entry point imports it. `findZodCore` runs when a schema of Zod 4 is first read. */
  constructor(
    private readonly chunkNamed: (name: string) => Chunk,
    private readonly findZodCore?: () => Exports | undefined,
  ) {}

  enter(name: string, packages: Readonly<Linker['packages']>): Exports {
    Object.assign(this.packages, packages);
    return this.#load(name) as Exports;
  }

  readonly #load = (name: string): Exports | undefined => {
    if (name === ZOD_CORE)
      return name in this.packages ? this.packages[name] : (this.packages[name] = this.findZodCore?.());
    let exports = this.#loaded.get(name) ?? this.packages[name];
    if (exports) return exports;
    // A chunk counts as loaded only once it has run to its end, since a deep schema can overflow the stack within it.
    this.chunkNamed(name)(this.#load, (exports = {}));
    this.#loaded.set(name, exports);
    return exports;
  };
}
