import { CountingRandom } from '../../generators/counting-random.js';
import type { Random } from '../../generators/random.js';
import { WideRandom, WIDER_ALPHABETS } from '../../generators/wide-random.js';
import { DISTINCT } from '../options/search-limits.js';

export type Vary = (usual: Random) => Random;

const WALK = 0x77a1c;

/**
 * Finds values that differ from earlier ones. It first draws at random, which keeps values plausible, and then walks
 * the whole domain once, so that using up a domain takes linear time. Last it walks strings of wider alphabets.
 */
export class DistinctDraws {
  #cursor = 0;
  /** How many walks have run dry. */
  #spent = 0;
  /** The try at which the present value began the present walk. */
  #since = 0;

  constructor(
    private readonly random: Random,
    private readonly randomTries: number,
  ) {}

  /** How to draw for try number `attempt` (from 1) after a repeat, or undefined once the domain seems used up. */
  next(attempt: number, found: number): Vary | undefined {
    if (attempt <= this.randomTries + 1) this.#since = this.randomTries;
    if (attempt <= this.randomTries) return (usual) => usual.at(WALK).at(attempt);
    // A wider walk meets few of the values found so far, so it needs less patience.
    if (
      attempt >
      this.#since + (this.#since === this.randomTries ? 2 * found + DISTINCT.enumeratedTries : DISTINCT.widerTries)
    ) {
      if (this.#spent === WIDER_ALPHABETS.length) return undefined;
      [this.#spent, this.#since, this.#cursor] = [this.#spent + 1, attempt, 0];
    }
    const [walk, ordinal, alphabet] = [this.random.at(WALK), this.#cursor++, WIDER_ALPHABETS[this.#spent - 1]];
    return () => (alphabet ? new WideRandom(walk, ordinal, alphabet) : new CountingRandom(walk, ordinal));
  }

  /** The same for one of several values that must differ together, which cannot share a walk. */
  jointly(attempt: number, found: number): Vary | undefined {
    if (attempt > DISTINCT.jointTriesPerValue * found + DISTINCT.jointTries) return undefined;
    return (usual) => {
      const own = usual.at(WALK).at(attempt);
      return attempt > this.randomTries ? new CountingRandom(own, 0) : own;
    };
  }
}
