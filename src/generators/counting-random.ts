import { Random } from './random.js';

/**
 * Spends the digits of `ordinal` as its draws, so that ordinals 0, 1, 2… walk a generator through its whole domain
 * without a repeat. Each digit is shifted by an amount that depends on the digits before it, so the walk looks random.
 * Only `below` and what is built on it count; `bits` and `fraction` stay random.
 */
export class CountingRandom extends Random {
  #remaining: number;
  readonly #shifts: Random;

  /** `walk` must be at the same address for every ordinal of one walk. */
  constructor(walk: Random, ordinal: number) {
    super(0, 0);
    // Takes the ordinal's own address, even from a walk that counts.
    super.atReusing.call(walk, ordinal | 0, this);
    this.#remaining = ordinal;
    this.#shifts = walk.at(-1);
  }

  override get exhaustive(): boolean {
    return true;
  }

  /** The parts of a compound value draw from the one ordinal, in turn. */
  override at(): Random {
    return this;
  }

  override atReusing(): Random {
    return this;
  }

  override below(count: number): number {
    // Without `%`, which is slow past 31 bits.
    const rest = Math.floor(this.#remaining / count);
    const digit = this.#remaining - rest * count;
    const shifted = digit + this.#shifts.below(count);
    this.#remaining = rest;
    this.#shifts.atReusing(digit | 0, this.#shifts);
    return shifted < count ? shifted : shifted - count;
  }

  override chance(probability: number): boolean {
    return probability >= 1 || (probability > 0 && this.below(2) === 0);
  }
}
