import { sizeOf } from '../syntax/char-set.js';
import type { Graph } from './exploration.js';

const MOST_BYTES = 32e6;

type Layer = Uint8Array | Float64Array;

/**
 * Counts the texts of each length that lead from each state to acceptance, up to `cap`. The counts for a length depend
 * only on those for the length before, so once they repeat, any longer length can be looked up in the cycle.
 */
export class PathCounts {
  /** True if the memory limit stopped the counting, so that a count of zero may be wrong. */
  hasGivenUp = false;
  readonly #layers: Layer[] = [];
  readonly #lengthsByHash = new Map<number, number>();
  readonly #transitions: readonly { readonly from: number; readonly to: number; readonly size: number }[];
  #cycleStart = -1;

  constructor(
    graph: Graph,
    private readonly cap: number,
  ) {
    this.#transitions = graph.flatMap(({ transitions }, from) =>
      transitions.map(({ set, to }) => ({ from, to, size: cap > 1 ? sizeOf(set) : 1 })),
    );
    const accepting = graph.map(({ accepts }) => (accepts ? 1 : 0));
    this.#layers.push(cap > 1 ? Float64Array.from(accepting) : Uint8Array.from(accepting));
  }

  count(state: number, length: number): number {
    const layers = this.#layers;
    while (length >= layers.length && this.#cycleStart < 0) if (!this.#extend()) return 0;
    const start = this.#cycleStart;
    const at = length < layers.length ? length : start + ((length - start) % (layers.length - start));
    return (layers[at] as Layer)[state] as number;
  }

  /**
   * The shortest length from `least` to `most` of a text that leads from `state` to acceptance, or infinity if there is
   * none.
   */
  shortest(state: number, least: number, most: number): number {
    for (let length = Math.max(0, least); length <= most; length++) if (this.count(state, length) > 0) return length;
    return Infinity;
  }

  #extend(): boolean {
    const shorter = this.#layers.at(-1) as Layer;
    this.hasGivenUp = this.#layers.length * (shorter.byteLength + this.#transitions.length + 200) > MOST_BYTES;
    if (this.hasGivenUp) return false;
    const layer = shorter.slice().fill(0);
    for (const { from, to, size } of this.#transitions)
      if (shorter[to]) layer[from] = Math.min(this.cap, (layer[from] as number) + size * (shorter[to] as number));
    let hash = 0;
    for (let at = 0; at < layer.length; at++) hash = (Math.imul(hash, 0x01000193) + (layer[at] as number)) | 0;
    const earlier = this.#lengthsByHash.get(hash);
    if (earlier !== undefined && this.#layers[earlier]?.every((count, at) => count === layer[at]))
      this.#cycleStart = earlier;
    else this.#lengthsByHash.set(hash, this.#layers.push(layer) - 1);
    return true;
  }
}
