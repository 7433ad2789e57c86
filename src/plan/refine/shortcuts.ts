import type { Refined } from '../../schema/tree/tree.js';
import { memoize } from '../../values/memoize.js';
import type { Run } from '../core/run.js';
import type { Search } from './search.js';
import type { CandidateSource } from './strategies.js';

interface PastSuccess {
  readonly source: CandidateSource;
  readonly messages: readonly string[];
}

/** Shortcuts are kept with the run's memory, so that an item never depends on those before it. */
const shortcutsOf = memoize<Run['memory'], Map<Refined | undefined, PastSuccess>>(() => new Map());

/**
 * Records the source whose candidate passed a refinement, since a large item may meet that refinement hundreds of
 * times.
 */
export function remember({ run, site, messages }: Search, source: CandidateSource): void {
  shortcutsOf(run.memory).set(site.resolved.refinements[0], { source, messages: [...messages] });
}

/** The source that passed this refinement earlier in the run. The messages that it used are added to the search. */
export function recall({ run, site, messages }: Search): CandidateSource | undefined {
  const shortcut = shortcutsOf(run.memory).get(site.resolved.refinements[0]);
  for (const message of shortcut?.messages ?? []) messages.add(message);
  return shortcut?.source;
}
