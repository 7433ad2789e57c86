import { intersect } from '../schema/intersect.js';
import { ANY } from '../schema/nodes.js';
import { resolve, withoutChoices } from '../schema/resolve.js';
import type { Node } from '../schema/tree.js';
import { memoize } from '../values/memoize.js';
import type { Site } from './site.js';
import type { StepOf } from './step.js';

type Narrowing = Pick<StepOf<'narrow'>, 'node' | 'settles'>;

/** A choice that stands alone is replaced by its option. Among others it stays, and its search finds that option. */
export function narrowedNode(node: Node, narrowing: Narrowing): Node {
  const resolved = resolve(node);
  const { choices, closers } = resolved;
  const isSettled = choices.length === 1 && choices[0] === narrowing.settles && closers.length === 0;
  return intersect(isSettled ? withoutChoices(resolved) : node, narrowing.node);
}

const branchFor = memoize((site: Site) =>
  memoize((narrowing: Narrowing): Site => {
    if (narrowing.node === ANY) return site;
    // A rule that fixes the value would not heed the narrowing.
    const rules = site.rules.filter(({ effect }) => effect.kind !== 'value' || !effect.strict);
    return site.branch(narrowedNode(site.node, narrowing), rules);
  }),
);

export function narrowedSite(site: Site, narrowings: readonly Narrowing[]): Site {
  return narrowings.reduce((outer, narrowing) => branchFor(outer)(narrowing), site);
}
