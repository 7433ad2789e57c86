import type { Random } from '../generators/random.js';

/** Counts the records that a factory has made, directly or nested. */
export interface Counter {
  taken: number;
  /** Where ids start, for a factory that was first used within another. Any other has its own seed decide. */
  readonly streamRandom?: Random;
}

/** A rewind looks back at this many factories, so that a callback which opens one for each item fills no memory. */
const MOST_NOTED = 100;

/** What one stream knows of the factories that are nested in its items. */
export class NestedCounters {
  readonly #shared = new Map<string, Counter>();
  readonly #taken = new Map<Counter, { readonly from: number; total: number }>();

  /**
   * The counter for the factories of one kind of record that are first used here. They share it, so that a callback
   * which calls `Fake(…)` for each item repeats no id.
   */
  sharedBy(kind: string, streamRandom: () => Random): Counter {
    let counter = this.#shared.get(kind);
    if (!counter) this.#shared.set(kind, (counter = { taken: 0, streamRandom: streamRandom() }));
    return counter;
  }

  /** Notes that `count` numbers of `counter` are about to be taken. */
  noteTaken(counter: Counter, count: number): void {
    const taken = this.#taken.get(counter);
    if (taken) taken.total += count;
    else if (this.#taken.size < MOST_NOTED) this.#taken.set(counter, { from: counter.taken, total: count });
  }

  /** Gives back the numbers that these streams took, unless their factory has made other records since. */
  static giveBack(all: readonly NestedCounters[]): void {
    for (const counter of new Set(all.flatMap((counters) => [...counters.#taken.keys()]))) {
      const shares = all.flatMap((counters) => counters.#taken.get(counter) ?? []);
      const from = Math.min(...shares.map((share) => share.from));
      if (shares.reduce((end, { total }) => end + total, from) === counter.taken) counter.taken = from;
    }
  }
}
