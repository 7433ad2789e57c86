import { currentScope, isPicked, runSeed, sharedSeeds } from '../generators/run-seed.js';
import { NumberedSeed, type Seed } from '../generators/seed.js';

/**
 * Returns a function that supplies seeds to streams created without one. Each differs, and the series repeats for the
 * same `base` or `FAKE_SEED`.
 */
export function numberedSeeds(base: Seed | undefined): () => NumberedSeed {
  let current: string | undefined;
  let count = 0;
  return () => {
    if (base !== undefined) return new NumberedSeed(String(base), ++count);
    const scope = currentScope();
    if (scope) return new NumberedSeed(scope.seed, ++scope.count);
    const seed = runSeed();
    if (isPicked(seed)) return nextOfProcess(seed);
    if (seed !== current) [current, count] = [seed, 0];
    return new NumberedSeed(seed, ++count);
  };
}

/** As `numberedSeeds`, but gives each seed's text. */
export function seedSeries(base: Seed | undefined): () => Seed {
  const next = numberedSeeds(base);
  return () => String(next());
}

/** All series count together here, or two unseeded `createFake()` calls would give the same values. */
function nextOfProcess(seed: string): NumberedSeed {
  const { counts } = sharedSeeds();
  const count = (counts.get(seed) ?? 0) + 1;
  counts.set(seed, count);
  return new NumberedSeed(seed, count);
}
