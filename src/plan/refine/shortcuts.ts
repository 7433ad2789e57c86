import type { Refined } from '../../schema/tree/tree.js';
import { memoize } from '../../values/memoize.js';
import type { Run } from '../core/run.js';
import type { Search } from './search.js';
import type { CandidateSource } from './strategies.js';

interface Shortcut {
  readonly source: CandidateSource;
  readonly complaints: readonly string[];
}

/** Kept for one run alone, so that an item never depends on those before it. */
const shortcutsOf = memoize<Run, Map<Refined | undefined, Shortcut>>(() => new Map());

/** Notes the source that met a refinement, as a large item may meet the same refinement hundreds of times. */
export function remember({ run, site, complaints }: Search, source: CandidateSource): void {
  shortcutsOf(run).set(site.resolved.refinements[0], { source, complaints: [...complaints] });
}

/** The source that met this refinement before. The search takes over the complaints that led to it. */
export function recall({ run, site, complaints }: Search): CandidateSource | undefined {
  const shortcut = shortcutsOf(run).get(site.resolved.refinements[0]);
  for (const complaint of shortcut?.complaints ?? []) complaints.add(complaint);
  return shortcut?.source;
}
