import { keysOf, membersAt } from '../../schema/algebra/navigate.js';
import { resolve } from '../../schema/algebra/resolve.js';
import type { Node } from '../../schema/tree/tree.js';
import { memoize } from '../../values/memoize.js';
import { CASE_LIMITS } from '../limits.js';
import type { CaseTarget } from './case-target.js';

const MOST_FOLLOWED = 8;

/** Whether the schema here already stands above more often than the option `recursion` allows. */
export const isPastRecursion = memoize((caseTarget: CaseTarget): boolean => {
  const { structures } = resolve(caseTarget.focus);
  let repeats = 0;
  for (let above = caseTarget.parent; above && structures.length > 0; above = above.parent) {
    const others = resolve(above.focus).structures;
    if (structures.every((part) => others.includes(part)) || isRemade(above, caseTarget)) repeats++;
  }
  return repeats > caseTarget.site.plan.settings.recursion;
});

/** Equal for two schemas that look alike from outside. */
const outlineOf = memoize((node: Node): string => {
  const { shape, choices } = resolve(node);
  return JSON.stringify([shape.types, choices.length, keysOf(node)]);
});

/**
 * A function that makes a new schema at each level never meets the same one again. It shows when the way from one
 * schema to a lookalike leads to further lookalikes, deeper than cases go.
 */
function isRemade(above: CaseTarget, { focus, path }: CaseTarget): boolean {
  const way = path.slice(above.path.length);
  const outline = outlineOf(focus);
  if (way.length === 0 || outlineOf(above.focus) !== outline) return false;
  const met = new Set([resolve(focus).structures[0]]);
  let node: Node | undefined = focus;
  for (let depth = 0; depth < CASE_LIMITS.depth; depth += way.length) {
    node = lookalikeAt(node, way, outline);
    // A true cycle further down says nothing about `above`, which may have constraints of its own.
    if (!node || met.size === met.add(resolve(node).structures[0]).size) return false;
  }
  return true;
}

function lookalikeAt(from: Node, way: readonly string[], outline: string): Node | undefined {
  const members = way.reduce(
    (nodes, key) => nodes.flatMap((node) => membersAt(node, key)).slice(0, MOST_FOLLOWED),
    [from],
  );
  const options = members.flatMap((node) => resolve(node).choices.flatMap(({ plainOptions }) => plainOptions));
  return [...members, ...options].find((node) => outlineOf(node) === outline);
}
