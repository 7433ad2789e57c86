import { CountingRandom } from '../generators/counting-random.js';
import type { Random } from '../generators/random.js';

export type Vary = (usual: Random) => Random;

const WALK = 0x77a1c;
const PATIENCE = 200;

/**
 * Finds values that differ from earlier ones. It first draws at random, which keeps values plausible, and then walks
 * the whole domain once, so that using up a domain takes linear time.
 */
export class DistinctDraws {
  #cursor = 0;

  constructor(
    private readonly random: Random,
    private readonly randomTries: number,
  ) {}

  /** How to draw for try number `attempt` (from 1) after a repeat, or undefined once the domain seems used up. */
  next(attempt: number, found: number): Vary | undefined {
    if (attempt > this.randomTries + 2 * found + PATIENCE) return undefined;
    const ordinal = attempt > this.randomTries ? this.#cursor++ : undefined;
    if (ordinal !== undefined) return () => new CountingRandom(this.random.at(WALK), ordinal);
    return (usual) => usual.at(WALK).at(attempt);
  }

  /** The same for one of several values that must differ together, which cannot share a walk. */
  jointly(attempt: number, found: number): Vary | undefined {
    if (attempt > 20 * found + 5 * PATIENCE) return undefined;
    return (usual) => {
      const own = usual.at(WALK).at(attempt);
      return attempt > this.randomTries ? new CountingRandom(own, 0) : own;
    };
  }
}
