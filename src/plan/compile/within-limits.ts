import { intersect } from '../../schema/algebra/intersect.js';
import { NULLISH } from '../../schema/algebra/navigate.js';
import { isEmpty } from '../../schema/algebra/resolve.js';
import { ANY } from '../../schema/tree/nodes.js';
import type { Node } from '../../schema/tree/tree.js';
import { once } from '../../values/memoize.js';
import type { Compiled, Maker, Site } from '../core/site.js';
import { rulesAt } from '../inspect/site-rules.js';

/**
 * Generates within the limits that the site's annotations state. The schema itself decides where they clash with it,
 * with a step or with a refinement.
 */
export function withinLimits(site: Site, compile: (site: Site) => Compiled): Compiled {
  const limits = site.resolved.annotations.flatMap((annotation) => annotation.limits ?? []);
  if (limits.length === 0 || rulesAt(site).value) return compile(site);
  let { node } = site;
  let hasClash = false;
  for (const limit of limits) {
    const narrowed = intersect(node, limit);
    if (leavesAValue(narrowed)) node = narrowed;
    else hasClash = true;
  }
  const limited = compile(site.branch(node));
  const unlimited = once(() => compile(site));
  const make: Maker = (random, scope, editTree) => {
    const { budget, findings, preferences } = scope.run;
    if (preferences.exceedsLimits) return unlimited().make(random, scope, editTree);
    if (hasClash) findings.exceedLimit(site.path);
    const { size } = budget;
    try {
      return limited.make(random, scope, editTree);
    } catch (error) {
      budget.recover(error, size);
      findings.exceedLimit(site.path);
      return unlimited().make(random, scope, editTree);
    }
  };
  return { make, describe: limited.describe };
}

/** A limit that leaves only `null` or absence clashes too. */
function leavesAValue(node: Node): boolean {
  return !isEmpty(intersect(node, { ...ANY, types: ANY.types & ~NULLISH }));
}
