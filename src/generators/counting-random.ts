import { Random } from './random.js';

/**
 * A `Random` for unique values. It returns the mixed-radix digits of `ordinal` as its draws, so ordinals 0, 1, 2… take
 * a generator through all of its values without a repeat. Each digit is offset by an amount that depends on the earlier
 * digits, so the order looks random. Only `below` and the methods built on it count; `bits` and `fraction` stay random.
 */
export class CountingRandom extends Random {
  #remaining: number;
  #shifts: Random;

  /**
   * `walk` fixes the order of the values, so it must be the same stream for every ordinal of one sequence. A prime
   * `stride` keeps neighbours in a sorted list from following each other.
   */
  constructor(
    walk: Random,
    ordinal: number,
    private readonly stride = 1,
  ) {
    // The plain `at` is called because `walk` may itself be a `CountingRandom`.
    const { high, low } = Random.prototype.at.call(walk, ordinal | 0);
    super(high, low);
    this.#remaining = ordinal;
    this.#shifts = walk.at(-1);
  }

  override get exhaustive(): boolean {
    return true;
  }

  /** After a value is drawn, how often the earlier ordinals have gone through all values. */
  get laps(): number {
    return this.#remaining;
  }

  /** Returns itself, so that all parts of a compound value take their digits from the same ordinal. */
  override at(): Random {
    return this;
  }

  override below(count: number): number {
    // This avoids `%`, which is slow for numbers above 31 bits.
    const rest = Math.floor(this.#remaining / count);
    const digit = this.#remaining - rest * count;
    const spread = this.stride === 1 || count % this.stride === 0 ? digit : (digit * this.stride) % count;
    const shifted = spread + this.#shifts.below(count);
    this.#remaining = rest;
    this.#shifts = this.#shifts.at(digit | 0);
    return shifted < count ? shifted : shifted - count;
  }

  override chance(probability: number): boolean {
    return probability >= 1 || (probability > 0 && this.below(2) === 0);
  }
}
