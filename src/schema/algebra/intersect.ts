import { memoize } from '../../values/memoize.js';
import { ANY } from '../tree/nodes.js';
import type { Node } from '../tree/tree.js';

const pairsWith = memoize((left: Node) => memoize((right: Node): Node => ({ kind: 'all', parts: [left, right] })));

/** Does no work until the result is resolved. One pair always gives one node, which lets recursive schemas close. */
export function intersect(left: Node, right: Node): Node {
  if (left === right || right === ANY || (left.kind === 'all' && left.parts.includes(right))) return left;
  return left === ANY ? right : pairsWith(left)(right);
}
