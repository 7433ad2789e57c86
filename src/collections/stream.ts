import { FakeError } from '../errors/fake-error.js';
import { LIMITS } from '../errors/limits.js';
import type { Random } from '../generators/random.js';
import { currentScope, replayNote, sharedSeeds, type SeedScope } from '../generators/run-seed.js';
import { ScatteredRandom } from '../generators/scattered-random.js';
import { isPickedSeed, NumberedSeed, randomFor, type Seed } from '../generators/seed.js';
import type { ItemAddress } from '../plan/steps/item-address.js';
import type { Related } from '../plan/steps/reference.js';
import { show } from '../values/show.js';

/** Gives each position of one build its sequence number and randomness, and adds them to errors. */
export interface ItemSource {
  /** `position` counts from 1. */
  addressOf(position: number): ItemAddress;
  /** What to throw for an error met at that position. */
  explain(error: unknown, position: number): unknown;
}

const TWO_32 = 2 ** 32;

type SeedSource = Seed | NumberedSeed | (() => NumberedSeed);

/** A stream's seed, and how far the stream has got. */
interface Cursor {
  readonly seed: Seed | NumberedSeed;
  taken: number;
  random: Random | undefined;
}

/** The numbered items that one `Fake(…)` call opens. All builders derived from that call share it. */
export class Stream {
  readonly #source: SeedSource;
  #unscoped: Cursor | undefined;
  #scoped: WeakMap<SeedScope, Cursor> | undefined;

  /** Given a function, the stream asks it for a new seed in each test, so that no test depends on another. */
  constructor(source: SeedSource) {
    this.#source = source;
    // Without a set-up file, seeds follow the order of the `Fake(…)` calls rather than that of the builds.
    if (!sharedSeeds().currentScope) this.#cursor();
  }

  get seed(): Seed {
    return printed(this.#cursor().seed);
  }

  rewind(): void {
    this.#cursor().taken = 0;
  }

  /** Reserves the next `count` items, so that the following call gets later ones. */
  take(count: number, related?: Related): ItemSource {
    const cursor = this.#cursor();
    const origin = new StreamItems(cursor, related);
    cursor.taken += count;
    return origin;
  }

  /** Like `take`, but without advancing the stream. */
  peek(related?: Related): ItemSource {
    return new StreamItems(this.#cursor(), related);
  }

  /** Adds the seed to an error of ours. */
  explain(thrown: unknown, sequence?: number): unknown {
    return withSeed(thrown, this.seed, sequence);
  }

  #cursor(): Cursor {
    const source = this.#source;
    if (typeof source !== 'function') return (this.#unscoped ??= { seed: source, taken: 0, random: undefined });
    const scope = currentScope();
    if (!scope) return (this.#unscoped ??= { seed: source(), taken: 0, random: undefined });
    const cursors = (this.#scoped ??= new WeakMap());
    let cursor = cursors.get(scope);
    if (!cursor) cursors.set(scope, (cursor = { seed: source(), taken: this.#takenIn(scope), random: undefined }));
    return cursor;
  }

  /** A test numbers its items after those of its suites and its file, since it may store them side by side. */
  #takenIn(scope: SeedScope | undefined): number {
    return scope ? (this.#scoped?.get(scope)?.taken ?? this.#takenIn(scope.parent)) : 0;
  }
}

/** The items after those that the cursor has taken so far. */
class StreamItems implements ItemSource {
  private readonly seed: Seed | NumberedSeed;
  private readonly skipped: number;
  private readonly root: Random;
  private readonly streamRandom: Random;

  constructor(
    cursor: Cursor,
    private readonly related: Related | undefined,
  ) {
    this.seed = cursor.seed;
    this.skipped = cursor.taken;
    this.root = cursor.random ??= randomFor(this.seed);
    this.streamRandom = isPickedSeed(this.seed) ? ScatteredRandom.from(this.root, 0) : this.root;
  }

  addressOf(position: number): ItemAddress {
    const { root, streamRandom, related } = this;
    const sequence = this.skipped + position;
    const epoch = sequence < TWO_32 ? root : root.at(0).at(Math.floor(sequence / TWO_32));
    return { sequence, position, streamRandom, random: epoch.at(sequence | 0), related };
  }

  explain(error: unknown, position: number): unknown {
    return withSeed(error, printed(this.seed), this.skipped + position);
  }
}

function printed(seed: Seed | NumberedSeed): Seed {
  return seed instanceof NumberedSeed ? String(seed) : seed;
}

function withSeed(thrown: unknown, seed: Seed, sequence: number | undefined): unknown {
  const error = isStackOverflow(thrown) ? tooDeep(thrown) : thrown;
  if (error instanceof FakeError && error.seed === undefined) {
    error.seed = seed;
    if (sequence !== undefined) error.message += ` [seed ${show(seed)}, item ${sequence}${replayNote(seed)}]`;
  }
  return error;
}

// Firefox has an error class of its own for this.
function isStackOverflow(error: unknown): boolean {
  const { name, message = '' } = (error ?? {}) as Partial<Error>;
  return (name === 'RangeError' || name === 'InternalError') && /call stack|recursion/i.test(message);
}

function tooDeep(cause: unknown): FakeError {
  const problem = `the schema's references loop without reaching a value, or nest more than ${LIMITS.schemaDepth} deep; correct or flatten it`;
  return new FakeError('LIMIT_EXCEEDED', problem, { cause });
}
