import { FakeError } from '../errors/fake-error.js';
import { LIMITS } from '../errors/limits.js';
import type { Random } from '../generators/random.js';
import { randomFor, type Seed } from '../generators/seed.js';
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

/** The numbered items that one `Fake(…)` call opens. All builders derived from that call share it. */
export class Stream {
  #taken = 0;
  #random: Random | undefined;

  constructor(readonly seed: Seed) {}

  rewind(): void {
    this.#taken = 0;
  }

  /** Reserves the next `count` items, so that the following call gets later ones. */
  take(count: number, related?: Related): ItemSource {
    const origin = this.peek(related);
    this.#taken += count;
    return origin;
  }

  /** Like `take`, but without advancing the stream. */
  peek(related?: Related): ItemSource {
    const skipped = this.#taken;
    const streamRandom = (this.#random ??= randomFor(this.seed));
    return {
      addressOf(position) {
        const sequence = skipped + position;
        const epoch = sequence < TWO_32 ? streamRandom : streamRandom.at(0).at(Math.floor(sequence / TWO_32));
        return { sequence, position, streamRandom, random: epoch.at(sequence | 0), related };
      },
      explain: (error, position) => this.explain(error, skipped + position),
    };
  }

  /** Adds the seed to an error of ours. */
  explain(thrown: unknown, sequence?: number): unknown {
    const error = isStackOverflow(thrown) ? tooDeep(thrown) : thrown;
    if (error instanceof FakeError && error.seed === undefined) {
      error.seed = this.seed;
      if (sequence !== undefined) error.message += ` [seed ${show(this.seed)}, item ${sequence}]`;
    }
    return error;
  }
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
