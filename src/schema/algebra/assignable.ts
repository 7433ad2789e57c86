import { membersAt } from './navigate.js';
import type { Node } from '../tree/tree.js';

/** Every schema that some option of `node` has at `path`. */
export function nodesAt(node: Node, path: readonly string[]): Node[] {
  return path.reduce((nodes, key) => [...new Set(nodes.flatMap((owner) => membersAt(owner, key)))], [node]);
}

/**
 * The longest prefix of `path` that exists in the schema. It is needed because a refinement can report an issue at any
 * path.
 */
export function assignablePart(node: Node, path: readonly string[]): string[] {
  const unknown = path.findIndex((_, at) => nodesAt(node, path.slice(0, at + 1)).length === 0);
  return path.slice(0, unknown < 0 ? undefined : unknown);
}
