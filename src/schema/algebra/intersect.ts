import { memoize } from '../../values/memoize.js';
import { ANY } from '../tree/nodes.js';
import type { Node } from '../tree/tree.js';

const pairsWith = memoize((left: Node) => memoize((right: Node): Node => ({ kind: 'all', parts: [left, right] })));

/**
 * Intersects two nodes lazily. The same pair always gives the same node, so intersecting recursive schemas terminates.
 */
export function intersect(left: Node, right: Node): Node {
  if (left === right || right === ANY || (left.kind === 'all' && left.parts.includes(right))) return left;
  return left === ANY ? right : pairsWith(left)(right);
}
