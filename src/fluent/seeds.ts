import { currentScope, isPicked, runSeed, sharedSeeds } from '../generators/run-seed.js';
import type { Seed } from '../generators/seed.js';

/**
 * Returns a function that supplies seeds to streams created without one. Each differs, and the series repeats for the
 * same `base` or `FAKE_SEED`.
 */
export function seedSeries(base: Seed | undefined): () => Seed {
  let current: Seed | undefined;
  let count = 0;
  return () => {
    if (base !== undefined) return `${base}/${++count}`;
    const scope = currentScope();
    if (scope) return `${scope.seed}/${++scope.count}`;
    const seed = runSeed();
    if (isPicked(seed)) return nextOfProcess(seed);
    if (seed !== current) [current, count] = [seed, 0];
    return `${seed}/${++count}`;
  };
}

/** All series count together here, or two unseeded `createFake()` calls would give the same values. */
function nextOfProcess(seed: string): Seed {
  const { counts } = sharedSeeds();
  const count = (counts.get(seed) ?? 0) + 1;
  counts.set(seed, count);
  return `${seed}/${count}`;
}
