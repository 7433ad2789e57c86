import { alternativesOf } from '../schema/navigate.js';
import { resolve } from '../schema/resolve.js';
import type { Node } from '../schema/tree.js';

/** About how many values an item may hold before deeper optional fields are left out. */
const BUDGET = 1000;
const USUAL_ELEMENTS = 2;

interface Occurrence {
  readonly node: Node;
  /** How many values of this schema an item is expected to hold at this depth. */
  count: number;
  readonly parent: Occurrence | undefined;
}

/**
 * Fills an item level by level, on paper, to see at what depth the budget runs out. It depends on the schema alone, so
 * a field's presence does not depend on the values made before it.
 */
export class SizeBudget {
  /** By depth; the root and its own fields are always there. */
  readonly #shares = [1];
  #level: Occurrence[];
  #spent = 0;

  constructor(
    root: Node,
    private readonly recursion: number,
  ) {
    this.#level = [{ node: root, count: 1, parent: undefined }];
  }

  /** The share of optional fields to fill at `depth`. */
  shareAt(depth: number): number {
    if (depth <= 1) return 1;
    while (this.#shares.length <= depth && this.#spent < BUDGET) {
      this.#level = this.#below(this.#level);
      const size = this.#level.reduce((sum, { count }) => sum + count, 0);
      this.#shares.push(Math.min(1, (BUDGET - this.#spent) / size));
      // A wide root should not cost its fields their own.
      this.#spent += this.#shares.length === 2 ? Math.min(size, BUDGET / 2) : size;
    }
    return this.#shares[depth] ?? 0;
  }

  #below(level: readonly Occurrence[]): Occurrence[] {
    const next = new Map<Node, Occurrence>();
    for (const parent of level) {
      if (parent.count < 0.01 || this.#recurs(parent)) continue;
      for (const [node, factor] of membersOf(parent.node)) {
        const held = next.get(node) ?? next.set(node, { node, count: 0, parent }).get(node);
        if (held) held.count += parent.count * factor;
      }
    }
    return [...next.values()];
  }

  #recurs({ node, parent }: Occurrence): boolean {
    const structuresOf = (of: Node): unknown[] => alternativesOf(of).flatMap(({ structures }) => structures);
    const own = structuresOf(node).at(-1);
    let repeats = 0;
    for (let above = parent; above && own; above = above.parent) if (structuresOf(above.node).includes(own)) repeats++;
    return repeats > this.recursion;
  }
}

function membersOf(node: Node): [Node, number][] {
  const base = resolve(node);
  const holders = alternativesOf(node).filter(({ shape }) => shape.object ?? shape.array ?? shape.set ?? shape.map);
  const options = holders.filter((holder) => holder !== base).length;
  return holders.flatMap((holder) => {
    const { object, array, set, map } = holder.shape;
    const likelihood = holder === base ? 1 : 1 / options;
    const entries = object?.properties.size ? undefined : object?.entries[0]?.value;
    const single = [...(object?.properties.values() ?? []), ...(array?.prefix ?? [])];
    const repeated = [entries, array?.rest, set?.element, map?.value].filter((member) => member !== undefined);
    return [
      ...single.map((member): [Node, number] => [member, likelihood]),
      ...repeated.map((member): [Node, number] => [member, likelihood * USUAL_ELEMENTS]),
    ];
  });
}
