import { freshSeed, type Seed } from '../generators/seed.js';

/** Gives the seed for each stream that names none: different for each, and repeatable where there is a base seed. */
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
