import type { Random } from '../../generators/random.js';
import type { Verdict } from '../../schema/validator.js';
import type { KnownValue } from '../steps/given-value.js';

/** A field of `self` that a computed value read, with the value that it saw. */
export interface SelfRead {
  readonly path: readonly string[];
  readonly value: unknown;
}

/** One finished call of a function given to `assign`, with all that its result may depend on. */
export interface Call extends KnownValue {
  readonly path: readonly string[];
  readonly compute: object;
  readonly random: Random;
  readonly sequence: number;
  readonly reads: readonly SelfRead[];
  /** What `rowOf` gave, by path. */
  readonly rows: ReadonlyMap<string, unknown> | undefined;
}

/** The results that all attempts at one item share, so that the user's code does not run again without a reason. */
export class ItemCache {
  #calls: Map<string, Call[]> | undefined;
  #records: Map<string, ItemCache> | undefined;

  /** `verdicts` holds the results of async validation so far. Only an async build has them. */
  constructor(readonly verdicts?: Map<string, Verdict>) {}

  get isAsync(): boolean {
    return this.verdicts !== undefined;
  }

  /** The calls so far for the path with this key. The caller adds to the list. */
  callsAt(key: string): Call[] {
    let calls = (this.#calls ??= new Map()).get(key) as Call[] | undefined;
    if (!calls) this.#calls.set(key, (calls = []));
    return calls;
  }

  /** The cache of the record that a builder makes at the path with this key. */
  recordAt(key: string): ItemCache {
    let cache = (this.#records ??= new Map()).get(key) as ItemCache | undefined;
    if (!cache) this.#records.set(key, (cache = new ItemCache(this.verdicts)));
    return cache;
  }
}
