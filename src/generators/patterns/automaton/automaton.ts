import { withoutBackreferences } from '../syntax/backreferences.js';
import { EVERY_CHARACTER, has, intersect, subtract, type CharSet } from '../syntax/char-set.js';
import { FALSE, Formulas, TRUE, type Formula, type Meter } from './formula.js';
import { filler } from '../direct/open-ends.js';
import { childrenOf, isAnchored, look, sequence, type Term, type TermOf } from '../syntax/term.js';
import { Derivatives, type Place } from './derivatives.js';

const WORK_PER_STATE = 30;

/** All that matters of the text so far. */
export interface Position {
  readonly key: string;
  /** What the rest of the text must satisfy. */
  readonly goal: Formula;
  /** For each lookbehind, the matches of its body that are under way. */
  readonly trails: readonly Formula[];
}

/** Inner ones come first, as outer ones depend on them. */
function lookbehindsIn(term: Term): TermOf<'look'>[] {
  const inner = childrenOf(term).flatMap(lookbehindsIn);
  return term.kind === 'look' && term.behind ? [...inner, term] : inner;
}

/**
 * Reads a text for several patterns at once, by taking derivatives. It accepts every text that matches all of
 * `required` and none of `forbidden`, and no other unless there are backreferences. It throws `OutOfWork` past `work`.
 */
export class Automaton {
  readonly start: Position;
  readonly #formulas: Formulas;
  readonly #unfolding: Derivatives;
  readonly #lookbehinds: readonly TermOf<'look'>[];
  readonly #places = new Map<string, Place>();
  readonly #partitions = new Map<string, readonly CharSet[]>();

  constructor(required: readonly Term[], forbidden: readonly Term[], horizon: number, work: number, meter?: Meter) {
    this.#formulas = new Formulas(work, meter);
    this.#unfolding = new Derivatives(this.#formulas, horizon);
    const somewhere = (term: Term): Term => (isAnchored(term, 'start') ? term : sequence([filler(), term]));
    const all = withoutBackreferences(
      sequence([
        ...required.map((term) => look(somewhere(term), false, false)),
        ...forbidden.map((term) => look(somewhere(term), false, true)),
      ]),
      true,
    );
    this.#lookbehinds = lookbehindsIn(all);
    const goal = (place: Place): Formula => this.#unfolding.unfold(this.#unfolding.whole(all), place);
    this.start = this.#arrive(true, goal, () => FALSE);
  }

  /** The classes of characters that lead somewhere from `position`, and where. */
  movesFrom(position: Position): { readonly set: CharSet; readonly to: Position }[] {
    this.#formulas.spend(WORK_PER_STATE);
    return this.#partition(position).flatMap((set) => {
      const derive = (formula: Formula, place: Place): Formula =>
        this.#formulas.substitute(formula, (leaf) => {
          if (leaf.kind === 'step' && has(leaf.set, set[0] as number)) return this.#unfolding.unfold(leaf.rest, place);
          return leaf === TRUE ? TRUE : FALSE;
        });
      const to = this.#arrive(
        false,
        (place) => derive(position.goal, place),
        (place, index) => derive(position.trails[index] as Formula, place),
      );
      return to.goal === FALSE ? [] : { set, to };
    });
  }

  #arrive(
    isStart: boolean,
    goalAt: (place: Place) => Formula,
    trailAt: (place: Place, index: number) => Formula,
  ): Position {
    const formulas = this.#formulas;
    let placeKey = isStart ? '^' : '';
    let place = this.#place(placeKey, () => ({ isStart, behind: new Map(), unfolded: new Map() }));
    const trails = this.#lookbehinds.map((owner, index) => {
      const fresh = this.#unfolding.unfold(this.#unfolding.whole(owner.body, owner), place);
      const trail = formulas.join('or', [trailAt(place, index), fresh]);
      // What is left are the lookaheads within the matches that end here.
      const holds = formulas.substitute(trail, (leaf) => {
        if (leaf.kind === 'arrived') return TRUE;
        return leaf.kind === 'step' && leaf.rest.owner === owner ? FALSE : leaf;
      });
      const { behind } = place;
      placeKey += `,${holds.id}`;
      place = this.#place(placeKey, () => ({
        isStart,
        behind: new Map(behind).set(owner, holds),
        unfolded: new Map(),
      }));
      return trail;
    });
    const goal = goalAt(place);
    return { key: `${goal.id}/${trails.map(({ id }) => id).join()}`, goal, trails };
  }

  #place(key: string, create: () => Place): Place {
    let place = this.#places.get(key);
    if (!place) this.#places.set(key, (place = create()));
    return place;
  }

  /** Splits the characters into classes whose members `position` cannot tell apart. */
  #partition({ goal, trails }: Position): readonly CharSet[] {
    const sets = new Set<CharSet>();
    const formulas = new Set([goal, ...trails]);
    for (const formula of formulas) {
      if (formula.kind === 'step') sets.add(formula.set);
      else if (formula.kind === 'not') formulas.add(formula.part);
      else if ('parts' in formula) formula.parts.forEach((part) => formulas.add(part));
    }
    const key = Array.from(sets, (set) => this.#formulas.idOf(set)).join();
    let classes = this.#partitions.get(key);
    if (!classes) {
      classes = [EVERY_CHARACTER];
      for (const set of sets) {
        this.#formulas.spend(classes.length * (1 + (set.length >> 4)));
        classes = classes.flatMap((each) => {
          const inside = intersect(each, set);
          return inside.length > 0 ? [inside, subtract(each, set)].filter((part) => part.length > 0) : [each];
        });
      }
      this.#partitions.set(key, classes);
    }
    return classes;
  }
}
