import { DeadEnd } from '../../errors/dead-end.js';
import { violation } from '../../schema/check/violation.js';
import type { Node } from '../../schema/tree/tree.js';
import { clone } from '../../values/clone.js';
import { weightOf } from '../../values/weight.js';
import { redraw } from '../core/redraw.js';
import type { Maker, Site } from '../core/site.js';
import { REDRAWS } from '../options/search-limits.js';

/** Redraws until the value passes `filters`, the constraints that no generator can build in directly. */
export function withFilters(site: Site, make: Maker, filters: readonly Node[]): Maker {
  const all: Node = { kind: 'all', parts: filters };
  // Every second late attempt enumerates the domain, so each excluded value needs two more attempts.
  const candidates = REDRAWS.filter + 2 * (site.resolved.shape.excluded?.length ?? 0);
  return (random, scope, editTree) => {
    const { run } = scope;
    const { size } = run.budget;
    let message = '';
    for (let attempt = 0; attempt < candidates; attempt++) {
      const value = redraw(run, random, attempt, (source) => make(source, scope, editTree));
      const issue = violation(all, value);
      if (!issue) return value;
      run.budget.spend(filters.length * weightOf(value));
      // A negated `uniqueItems` needs a duplicate, which chance seldom gives, so a copy of the first element is tried.
      const repeating = Array.isArray(value) && !editTree ? [...value.slice(0, -1), clone(value[0])] : undefined;
      if (repeating && !violation(site.node, repeating)) return repeating;
      message = issue.message;
      run.budget.discard(size);
    }
    throw new DeadEnd(
      'SEARCH_EXHAUSTED',
      `${candidates} candidates failed, as the value ${message}; assign it or add a rule`,
    );
  };
}
