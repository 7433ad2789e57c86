import { keysOf, membersAt } from '../../schema/algebra/navigate.js';
import { resolve } from '../../schema/algebra/resolve.js';
import type { Node } from '../../schema/tree/tree.js';
import { memoize } from '../../values/memoize.js';
import { CASE_LIMITS } from '../limits.js';
import type { CaseTarget } from './case-target.js';

const MOST_FOLLOWED = 8;

/** Whether the target's schema occurs among its ancestors more often than the `recursion` option allows. */
export const isPastRecursion = memoize((caseTarget: CaseTarget): boolean => {
  const { structures } = resolve(caseTarget.focus);
  let repeats = 0;
  for (let above = caseTarget.parent; above && structures.length > 0; above = above.parent) {
    const others = resolve(above.focus).structures;
    if (structures.every((part) => others.includes(part)) || isRemade(above, caseTarget)) repeats++;
  }
  return repeats > caseTarget.site.plan.settings.recursion;
});

/** A summary of a schema's types, number of choices and keys, for recognising copies of one schema. */
const outlineOf = memoize((node: Node): string => {
  const { shape, choices } = resolve(node);
  return JSON.stringify([shape.types, choices.length, keysOf(node)]);
});

/**
 * Detects recursion through a function that builds a new schema object at each level, which comparing identities
 * misses. It follows the path from `above` to the target repeatedly, and succeeds if it meets new lookalike schemas
 * down to the depth limit.
 */
function isRemade(above: CaseTarget, { focus, path }: CaseTarget): boolean {
  const way = path.slice(above.path.length);
  const outline = outlineOf(focus);
  if (way.length === 0 || outlineOf(above.focus) !== outline) return false;
  const met = new Set([resolve(focus).structures[0]]);
  let node: Node | undefined = focus;
  for (let depth = 0; depth < CASE_LIMITS.depth; depth += way.length) {
    node = lookalikeAt(node, way, outline);
    // Meeting the same schema twice is ordinary recursion further down. `above` is then a separate schema, and needs
    // its own cases.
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
