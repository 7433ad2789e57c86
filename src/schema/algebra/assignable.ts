import { membersAt } from './navigate.js';
import type { Node } from '../tree/tree.js';

/** Every schema that some option of `node` has at `path`. */
export function nodesAt(node: Node, path: readonly string[]): Node[] {
  return path.reduce((nodes, key) => [...new Set(nodes.flatMap((owner) => membersAt(owner, key)))], [node]);
}

/** The longest start of `path` that the schema knows. A refinement may give its issue any path at all. */
export function assignablePart(node: Node, path: readonly string[]): string[] {
  const unknown = path.findIndex((_, at) => nodesAt(node, path.slice(0, at + 1)).length === 0);
  return path.slice(0, unknown < 0 ? undefined : unknown);
}
