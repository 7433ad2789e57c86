import { FakeError, isStackOverflow } from '../errors/fake-error.js';
import { LIMITS } from '../errors/limits.js';
import { keyOf, type Random } from '../generators/random.js';
import { currentScope, replayNote, sharedSeeds, type SeedScope } from '../generators/run-seed.js';
import { ScatteredRandom } from '../generators/scattered-random.js';
import { isPickedSeed, NumberedSeed, randomFor, type Seed } from '../generators/seed.js';
import type { ItemAddress } from '../plan/steps/item-address.js';
import type { Related } from '../plan/steps/reference.js';
import { keysOf } from '../schema/algebra/navigate.js';
import type { Node } from '../schema/tree/tree.js';
import { show } from '../values/show.js';
import { NestedCounters, type Counter } from './counter.js';
import { BuildNumbers, ItemNumbers, type NumberSource } from './record-numbers.js';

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
  counter: Counter;
  random: Random | undefined;
  nested: NestedCounters | undefined;
}

/** The part of a nested builder's chain that its numbers depend on. */
interface Factory {
  readonly stream: Stream;
  readonly plan: { readonly schema: { readonly tree: Node } };
}

/** Makes the items before a slice, for a build that leaves every stream as it was. */
type CatchUp = (position: number) => void;

/** The numbered items that one `Fake(…)` call opens. All builders derived from that call share it. */
export class Stream {
  readonly #source: SeedSource;
  #unscoped: Cursor | undefined;
  #scoped: WeakMap<SeedScope, Cursor> | undefined;

  /**
   * Given a function, the stream asks it for a new seed in each test, so that no test depends on another. `successorOf`
   * gives the stream that takes the place of a nested builder's own, where this one took the place of another.
   */
  constructor(
    source: SeedSource,
    readonly successorOf?: (stream: Stream) => Stream,
  ) {
    this.#source = source;
    // Without a set-up file, seeds follow the order of the `Fake(…)` calls rather than that of the builds.
    if (!sharedSeeds().currentScope) this.#cursor();
  }

  get seed(): Seed {
    return printed(this.#cursor().seed);
  }

  /** Restarts these streams, and gives back the numbers that their nested records took. */
  static rewind(streams: readonly Stream[]): void {
    const cursors = [...new Set(streams)].map((stream) => stream.#cursor());
    NestedCounters.giveBack(cursors.flatMap(({ nested }) => nested ?? []));
    for (const cursor of cursors) [cursor.counter, cursor.nested] = [{ taken: 0 }, undefined];
  }

  /** Reserves the next `count` items, so that the following call gets later ones. */
  take(count: number, related?: Related): ItemSource {
    const cursor = this.#cursor();
    const origin = new StreamItems(this, cursor, count, related, undefined);
    cursor.counter.taken += count;
    return origin;
  }

  /** Like `take`, but without advancing any stream. Items may be skipped only if `catchUp` can make them. */
  peek(count: number, catchUp: CatchUp = () => undefined): ItemSource {
    return new StreamItems(this, this.#cursor(), count, undefined, catchUp);
  }

  /**
   * The counter for a record of this stream that is nested in another. A stream that has made nothing yet counts with
   * `shared` from then on, unless this is a trial.
   */
  nestedIn(shared: () => Counter, isTrial: boolean): ReturnType<NumberSource['counterOf']> {
    const cursor = this.#cursor();
    const isUnused = cursor.counter.taken === 0 && !cursor.counter.streamRandom;
    const counter = isUnused ? shared() : cursor.counter;
    if (!isTrial) cursor.counter = counter;
    return { counter, streamRandom: streamRandomOf(cursor, counter) };
  }

  /** Adds the seed to an error of ours. */
  explain(thrown: unknown, sequence?: number): unknown {
    return withSeed(thrown, this.seed, sequence);
  }

  #cursor(): Cursor {
    const source = this.#source;
    if (typeof source !== 'function') return (this.#unscoped ??= cursorAt(source, 0));
    const scope = currentScope();
    if (!scope) return (this.#unscoped ??= cursorAt(source(), 0));
    const cursors = (this.#scoped ??= new WeakMap());
    let cursor = cursors.get(scope);
    if (!cursor) cursors.set(scope, (cursor = cursorAt(source(), this.#takenIn(scope))));
    return cursor;
  }

  /** A test numbers its items after those of its suites and its file, since it may store them side by side. */
  #takenIn(scope: SeedScope | undefined): number {
    return scope ? (this.#scoped?.get(scope)?.counter.taken ?? this.#takenIn(scope.parent)) : 0;
  }
}

function cursorAt(seed: Seed | NumberedSeed, taken: number): Cursor {
  return { seed, counter: { taken }, random: undefined, nested: undefined };
}

/** The source that a stream's ids start from. A `seed` option decides it wherever the stream is used. */
function streamRandomOf(cursor: Cursor, { streamRandom }: Counter): Random {
  if (streamRandom && cursor.seed instanceof NumberedSeed) return streamRandom;
  const root = (cursor.random ??= randomFor(cursor.seed));
  return isPickedSeed(cursor.seed) ? ScatteredRandom.from(root, 0) : root;
}

/** The items after those that the cursor has taken so far. */
class StreamItems implements ItemSource {
  private readonly seed: Seed | NumberedSeed;
  private readonly counter: Counter;
  private readonly skipped: number;
  private readonly root: Random;
  private readonly streamRandom: Random;
  #numbers: BuildNumbers | undefined;

  constructor(
    private readonly stream: Stream,
    private readonly cursor: Cursor,
    private readonly count: number,
    private readonly related: Related | undefined,
    private readonly catchUp: CatchUp | undefined,
  ) {
    this.seed = cursor.seed;
    this.counter = cursor.counter;
    this.skipped = cursor.counter.taken;
    this.root = cursor.random ??= randomFor(this.seed);
    this.streamRandom = streamRandomOf(cursor, cursor.counter);
  }

  get numbers(): BuildNumbers {
    return (this.#numbers ??= new BuildNumbers(this.#numberSource(), this.count));
  }

  addressOf(position: number): ItemAddress {
    const { root, streamRandom, related } = this;
    const sequence = this.skipped + position;
    const epoch = sequence < TWO_32 ? root : root.at(0).at(Math.floor(sequence / TWO_32));
    const records = new ItemNumbers(this, position);
    return { sequence, position, streamRandom, random: epoch.at(sequence | 0), records, related };
  }

  #numberSource(): NumberSource {
    const { stream, counter: own, streamRandom, catchUp } = this;
    const nested = (this.cursor.nested ??= new NestedCounters());
    // A slice counts on copies, in which its own items have been taken as they would be in a build.
    const copies = catchUp && new WeakMap([[own, { taken: this.skipped + this.count }]]);
    return {
      counterOf(factory) {
        const { stream: given, plan } = factory as Factory;
        const inner = stream.successorOf?.(given) ?? given;
        if (inner === stream) return { counter: own, streamRandom };
        const shared = (): Counter => {
          const kind = keysOf(plan.schema.tree).join();
          return nested.sharedBy(kind, () => streamRandom.at(keyOf(`nested ${kind}`)));
        };
        return inner.nestedIn(shared, copies !== undefined);
      },
      take(counter, count) {
        const counted = copies ? (copies.get(counter) ?? { taken: counter.taken }) : counter;
        if (copies) copies.set(counter, counted);
        else nested.noteTaken(counter, count);
        return (counted.taken += count) - count;
      },
      catchUp: (position) => catchUp?.(position),
    };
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

export function tooDeep(cause: unknown): FakeError {
  const problem = `the schema's references loop without reaching a value, or nest more than ${LIMITS.schemaDepth} deep; correct or flatten it`;
  return new FakeError('LIMIT_EXCEEDED', problem, { cause });
}
