import type { Automaton, Position } from './automaton.js';
import type { CharSet } from '../syntax/char-set.js';

export interface Transition {
  readonly set: CharSet;
  /** The index in the graph of the state that this transition leads to. */
  readonly to: number;
}

/** A deterministic automaton, or the known part of one. It starts at its first state. */
export type Graph = readonly { readonly accepts: boolean; readonly transitions: readonly Transition[] }[];

interface State {
  readonly position: Position;
  readonly accepts: boolean;
  readonly depth: number;
  transitions: readonly Transition[];
  isExpanded: boolean;
}

/** States further than this from acceptance all get the same priority in the search. */
const FARTHEST = 4096;

/**
 * Builds an automaton's graph lazily. It alternates between expanding the oldest state and the states that seem nearest
 * to acceptance.
 */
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

  /** Expands states until `count` of them have their transitions, or none are left. */
  expand(count: number): void {
    while (this.#expanded < count && !this.isComplete) {
      const state = (this.#expanded % 3 > 0 && this.#mostPromising()) || (this.#states[this.#oldest++] as State);
      if (state.isExpanded) continue;
      const moves = this.automaton.movesFrom(state.position);
      state.transitions = moves.map(({ set, to }) => ({ set, to: this.#indexOf(to, state.depth + 1) }));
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
      const state = { position, accepts: position.goal.accepts, depth, transitions: [], isExpanded: false };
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

/** `graph` with the characters of each transition narrowed, and without the transitions that have none left. */
export function narrowed(graph: Graph, narrow: (set: CharSet) => CharSet): Graph {
  return graph.map(({ accepts, transitions }) => ({
    accepts,
    transitions: transitions.map(({ set, to }) => ({ set: narrow(set), to })).filter(({ set }) => set.length > 0),
  }));
}
