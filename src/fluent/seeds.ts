import { freshSeed, type Seed } from '../generators/seed.js';

/**
 * Returns a function that supplies seeds to streams created without one. Each differs, and the series repeats for the
 * same `base` or `FAKE_SEED`.
 */
export function seedSeries(base: Seed | undefined): () => Seed {
  let current: Seed | undefined;
  let count = 0;
  return () => {
    const seed = base ?? environmentSeed();
    if (seed !== current) [current, count] = [seed, 0];
    return seed === undefined ? freshSeed() : `${seed}/${++count}`;
  };
}

function environmentSeed(): string | undefined {
  return (
    (globalThis as { process?: { env?: Record<string, string | undefined> } }).process?.env?.FAKE_SEED || undefined
  );
}
