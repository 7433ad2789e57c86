import { CountingRandom } from '../../generators/counting-random.js';
import type { Random } from '../../generators/random.js';
import { preferencesFor } from '../options/preferences.js';
import { REDRAWS } from '../options/search-limits.js';
import type { Run } from './run.js';

const RETRIES = 0x7e7a1;

/**
 * Runs `make` with the random source and preferences for one attempt at a value. Attempt 0 changes neither, and later
 * attempts move further and further from plausible values.
 */
export function redraw<T>(run: Run, random: Random, attempt: number, make: (random: Random) => T): T {
  if (attempt === 0) return make(random);
  run.redraws++;
  try {
    return run.withPreferences(preferencesFor(attempt, run.plan.settings), () => make(retryRandom(random, attempt)));
  } finally {
    run.redraws--;
  }
}

function retryRandom(random: Random, attempt: number): Random {
  // `CountingRandom.at()` returns itself, so the retry's source is derived from a draw instead.
  const fresh = random.exhaustive ? new CountingRandom(random, random.bits()) : random.at(RETRIES).at(attempt);
  const late = attempt - REDRAWS.beforeEnumerating;
  return late >= 0 && late % 2 === 0 ? new CountingRandom(random.at(RETRIES), late / 2) : fresh;
}
