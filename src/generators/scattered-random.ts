import { Random } from './random.js';

/**
 * The shared `Random` of a stream whose seed the library picked. Many such streams fill one table, so their counters
 * start far apart. The sources derived from it keep the mark, so that nested builders do the same.
 */
export class ScatteredRandom extends Random {
  static from(source: Random, key: number): Random {
    const { high, low } = Random.prototype.at.call(source, key);
    return new ScatteredRandom(high, low);
  }

  override at(key: number): Random {
    return ScatteredRandom.from(this, key);
  }
}
