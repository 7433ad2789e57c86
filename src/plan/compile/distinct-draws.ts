import { CountingRandom } from '../../generators/counting-random.js';
import type { Random } from '../../generators/random.js';
import { WideRandom, WIDER_ALPHABETS } from '../../generators/wide-random.js';
import { DISTINCT } from '../options/search-limits.js';

export type Vary = (usual: Random) => Random;

const ENUMERATION = 0x77a1c;

/**
 * Supplies random sources for finding a value that differs from earlier ones. It first draws at random, which keeps
 * values plausible. It then enumerates the domain once, so that using up a domain takes linear time. Last it enumerates
 * strings over wider alphabets.
 */
export class DistinctDraws {
  #cursor = 0;
  /** How many enumerations have been used up. */
  #spent = 0;
  /** The attempt at which the current value started on the current enumeration. */
  #since = 0;

  constructor(
    private readonly random: Random,
    private readonly randomTries: number,
  ) {}

  /**
   * The source for retry number `attempt` (from 1), given `found` values so far. Undefined means that the domain seems
   * used up.
   */
  next(attempt: number, found: number): Vary | undefined {
    if (attempt <= this.randomTries + 1) this.#since = this.randomTries;
    if (attempt <= this.randomTries) return (usual) => usual.at(ENUMERATION).at(attempt);
    // A wider alphabet seldom gives a value found earlier, so its enumeration gets fewer tries.
    if (
      attempt >
      this.#since + (this.#since === this.randomTries ? 2 * found + DISTINCT.enumeratedTries : DISTINCT.widerTries)
    ) {
      if (this.#spent === WIDER_ALPHABETS.length) return undefined;
      [this.#spent, this.#since, this.#cursor] = [this.#spent + 1, attempt, 0];
    }
    const [source, ordinal, alphabet] = [this.random.at(ENUMERATION), this.#cursor++, WIDER_ALPHABETS[this.#spent - 1]];
    return () => (alphabet ? new WideRandom(source, ordinal, alphabet) : new CountingRandom(source, ordinal));
  }

  /** Like `next`, for one of several fields that must be unique together. Such fields cannot share one enumeration. */
  jointly(attempt: number, found: number): Vary | undefined {
    if (attempt > DISTINCT.jointTriesPerValue * found + DISTINCT.jointTries) return undefined;
    return (usual) => {
      const own = usual.at(ENUMERATION).at(attempt);
      return attempt > this.randomTries ? new CountingRandom(own, 0) : own;
    };
  }
}
