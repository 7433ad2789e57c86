import { pathKey, type Path } from '../../values/path.js';
import type { Site } from './site.js';

/** The record of how the value at one path was made. */
export interface TraceEntry {
  readonly site: Site;
  readonly path: readonly string[];
  /** The step, rule or generator that made the value. */
  readonly source: string;
}

/** Records the site and source of each value. A run has a trace only if a log or a rule needs one. */
export class Trace {
  readonly #entries = new Map<string, TraceEntry>();
  /** The entry of the innermost value that is being made. */
  #current: { source: string } | undefined;

  get entries(): TraceEntry[] {
    return [...this.#entries.values()];
  }

  has(path: Path): boolean {
    return this.#entries.has(pathKey(path));
  }

  /** Runs `make` under a new entry for `path`, which replaces that of an earlier candidate or an outer branch. */
  record(site: Site, path: readonly string[], make: () => unknown): unknown {
    const outer = this.#current;
    const entry = { site, path, source: '' };
    this.#entries.set(pathKey(path), entry);
    this.#current = entry;
    try {
      const value = make();
      entry.source ||= site.compiled.describe();
      return value;
    } finally {
      this.#current = outer;
    }
  }

  /** Names the source of the value that is being made. The last call wins. */
  credit(source: string): void {
    if (this.#current) this.#current.source = source;
  }
}
