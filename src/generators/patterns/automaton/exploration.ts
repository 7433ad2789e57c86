import type { Automaton, Position } from './automaton.js';
import type { CharSet } from '../syntax/char-set.js';

export interface Edge {
  readonly set: CharSet;
  /** The index of a state. */
  readonly to: number;
}

/** A deterministic automaton, or the known part of one. It starts at its first state. */
export type Graph = readonly { readonly accepts: boolean; readonly edges: readonly Edge[] }[];

interface State {
  readonly position: Position;
  readonly accepts: boolean;
  readonly depth: number;
  edges: readonly Edge[];
  isExpanded: boolean;
}

/** Distances past this are all alike to the search. */
const FARTHEST = 4096;

/** Finds an automaton's states a few at a time: in turn the nearest to the start, and the nearest to acceptance. */
export class Exploration {
  readonly #states: State[] = [];
  readonly #indexes = new Map<string, number>();
  readonly #byDistance: State[][] = [];
  #nearest = FARTHEST;
  #oldest = 0;
  #expanded = 0;

  constructor(
    private readonly automaton: Automaton,
    private readonly maxLength: number,
  ) {
    this.#indexOf(automaton.start, 0);
  }

  get graph(): Graph {
    return this.#states;
  }

  get isComplete(): boolean {
    return this.#expanded === this.#states.length;
  }

  /** Goes on until `count` states have their edges. */
  expand(count: number): void {
    while (this.#expanded < count && !this.isComplete) {
      const state = (this.#expanded % 3 > 0 && this.#mostPromising()) || (this.#states[this.#oldest++] as State);
      if (state.isExpanded) continue;
      const moves = this.automaton.movesFrom(state.position);
      state.edges = moves.map(({ set, to }) => ({ set, to: this.#indexOf(to, state.depth + 1) }));
      state.isExpanded = true;
      this.#expanded++;
    }
  }

  #mostPromising(): State | undefined {
    for (; this.#nearest <= FARTHEST; this.#nearest++) {
      const state = this.#byDistance[this.#nearest]?.pop();
      if (state) return state;
    }
    return undefined;
  }

  #indexOf(position: Position, depth: number): number {
    let index = this.#indexes.get(position.key);
    if (index === undefined) {
      const state = { position, accepts: position.goal.accepts, depth, edges: [], isExpanded: false };
      this.#indexes.set(position.key, (index = this.#states.push(state) - 1));
      if (depth < this.maxLength) {
        const distance = Math.min(position.goal.distance, FARTHEST);
        (this.#byDistance[distance] ??= []).push(state);
        this.#nearest = Math.min(this.#nearest, distance);
      }
    }
    return index;
  }
}

/** `graph` with each edge's characters narrowed, and without the edges that have none left. */
export function narrowed(graph: Graph, narrow: (set: CharSet) => CharSet): Graph {
  return graph.map(({ accepts, edges }) => ({
    accepts,
    edges: edges.map(({ set, to }) => ({ set: narrow(set), to })).filter(({ set }) => set.length > 0),
  }));
}
