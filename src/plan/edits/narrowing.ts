import { intersect } from '../../schema/algebra/intersect.js';
import { resolve, withoutChoices } from '../../schema/algebra/resolve.js';
import { ANY } from '../../schema/tree/nodes.js';
import type { Node } from '../../schema/tree/tree.js';
import { memoize } from '../../values/memoize.js';
import type { Site } from '../core/site.js';
import type { StepOf } from '../steps/step.js';

type Narrowing = Pick<StepOf<'narrow'>, 'node' | 'settles'>;

/**
 * Intersects `node` with a narrowing. If the narrowing settles the node's only choice, that choice is dropped;
 * otherwise the choice search finds the option.
 */
export function narrowedNode(node: Node, narrowing: Narrowing): Node {
  const resolved = resolve(node);
  const { choices, pendingUnevaluated } = resolved;
  const isSettled = choices.length === 1 && choices[0] === narrowing.settles && pendingUnevaluated.length === 0;
  return intersect(isSettled ? withoutChoices(resolved) : node, narrowing.node);
}

const branchFor = memoize((site: Site) =>
  memoize((narrowing: Narrowing): Site => {
    if (narrowing.node === ANY) return site;
    // Strict rules are dropped, because their values would ignore the narrowing.
    const rules = site.rules.filter(({ effect }) => effect.kind !== 'value' || !effect.strict);
    return site.branch(narrowedNode(site.node, narrowing), rules);
  }),
);

export function narrowedSite(site: Site, narrowings: readonly Narrowing[]): Site {
  return narrowings.reduce((outer, narrowing) => branchFor(outer)(narrowing), site);
}
