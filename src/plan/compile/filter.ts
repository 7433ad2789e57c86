import { DeadEnd } from '../../errors/dead-end.js';
import { CountingRandom } from '../../generators/counting-random.js';
import type { Random } from '../../generators/random.js';
import type { Node } from '../../schema/tree/tree.js';
import { violation } from '../../schema/check/violation.js';
import { clone } from '../../values/clone.js';
import { weightOf } from '../../values/weight.js';
import { preferencesFor } from '../options/preferences.js';
import type { Maker, Site } from '../core/site.js';

const CANDIDATES = 120;
const RETRIES = 0x7e7a1;

/** The draws for a repeated attempt. Later ones leave the plausible part of a domain. */
export function retryRandom(random: Random, attempt: number): Random {
  if (attempt === 0) return random;
  // A counting source gives itself as every child, so new addresses must come from its bits.
  const base = random.exhaustive ? new CountingRandom(random, random.bits()) : random.at(RETRIES).at(attempt);
  return attempt >= 24 && attempt % 2 === 0 ? new CountingRandom(random.at(RETRIES), attempt / 2 - 12) : base;
}

/** Retries `make` until its value passes what could not be constructed. */
export function withFilters(site: Site, make: Maker, filters: readonly Node[]): Maker {
  const all: Node = { kind: 'all', parts: filters };
  // Every second late attempt walks the domain, and must get past each excluded value.
  const candidates = CANDIDATES + 2 * (site.resolved.shape.excluded?.length ?? 0);
  return (random, scope, editTree) => {
    const { run } = scope;
    const { size } = run;
    let message = '';
    for (let attempt = 0; attempt < candidates; attempt++) {
      const value = run.withPreferences(
        attempt === 0 ? run.preferences : preferencesFor(attempt, run.plan.settings),
        () => make(retryRandom(random, attempt), scope, editTree),
      );
      const issue = violation(all, value);
      if (!issue) return value;
      run.spend(filters.length * weightOf(value));
      // Chance alone seldom repeats an element, which is what a negated `uniqueItems` wants.
      const repeating = Array.isArray(value) && !editTree ? [...value.slice(0, -1), clone(value[0])] : undefined;
      if (repeating && !violation(site.node, repeating)) return repeating;
      message = issue.message;
      run.discard(size);
    }
    throw new DeadEnd(
      'SEARCH_EXHAUSTED',
      `${candidates} candidates failed, as the value ${message}; assign it or add a rule`,
    );
  };
}
