import { DeadEnd } from '../../errors/dead-end.js';
import { rethrowBug } from '../../errors/bugs.js';
import { isEmpty } from '../../schema/algebra/resolve.js';
import type { Plan } from '../core/plan.js';
import { probeRun } from '../core/run.js';
import { Scope } from '../core/scope.js';
import type { Site } from '../core/site.js';
import { coreOf } from '../inspect/branch-list.js';
import { isRuledOut } from '../inspect/omissions.js';
import { rulesAt } from '../inspect/site-rules.js';

/**
 * Returns a function that tries to generate a site, and gives the failure if it cannot. All its trials share one item's
 * budget.
 */
export function createProbe(plan: Plan): (site: Site) => DeadEnd | undefined {
  const run = probeRun(plan);
  return (site) => {
    const core = coreOf(site);
    // A trial must call none of the user's rules, and the members of a container get trials of their own.
    const isTried = isEmpty(core.node) || (core.resolved.structures.length === 0 && !rulesAt(site).isGiven);
    if (!isTried) return undefined;
    try {
      core.make(run.itemAddress.random.at(0), Scope.atRoot(run), undefined);
      return undefined;
    } catch (error) {
      rethrowBug(error);
      // Any other error, such as that of an async check or a spent budget, proves nothing about the field.
      return error instanceof DeadEnd && !isRuledOut(site) ? error : undefined;
    }
  };
}
