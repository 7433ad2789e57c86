import { intersect } from '../../schema/algebra/intersect.js';
import { isEmpty } from '../../schema/algebra/resolve.js';
import type { Node } from '../../schema/tree/tree.js';
import { once } from '../../values/memoize.js';
import type { Compiled, Maker, Site } from '../core/site.js';
import { branchesOf } from '../inspect/branch-list.js';
import { rulesAt } from '../inspect/site-rules.js';

/**
 * Generates within the limits that the site's annotations state. The schema itself decides where they clash with it,
 * with a step or with a refinement.
 */
export function withinLimits(site: Site, compile: (site: Site) => Compiled): Compiled {
  const limits = site.annotations.flatMap((annotation) => annotation.limits ?? []);
  // Each branch inherits the limits. Applied to the union, they could leave only its `null`.
  if (limits.length === 0 || branchesOf(site) || rulesAt(site).value) return compile(site);
  const limited = compile(site.branch(limits.reduce(narrowIfPossible, site.node)));
  const unlimited = once(() => compile(site));
  const make: Maker = (random, scope, editTree) => {
    const { budget, preferences } = scope.run;
    const { size } = budget;
    try {
      if (!preferences.exceedsLimits) return limited.make(random, scope, editTree);
    } catch (error) {
      budget.recover(error, size);
    }
    return unlimited().make(random, scope, editTree);
  };
  return { make, describe: limited.describe };
}

function narrowIfPossible(node: Node, limit: Node): Node {
  const narrowed = intersect(node, limit);
  return isEmpty(narrowed) ? node : narrowed;
}
