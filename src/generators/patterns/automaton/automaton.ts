import { withoutBackreferences } from '../syntax/backreferences.js';
import { EVERY_CHARACTER, has, intersect, subtract, type CharSet } from '../syntax/char-set.js';
import { FALSE, Formulas, TRUE, type Formula, type Meter } from './formula.js';
import { filler } from '../direct/open-ends.js';
import { childrenOf, isAnchored, look, sequence, type Term, type TermOf } from '../syntax/term.js';
import { Derivatives, type AssertionContext } from './derivatives.js';

const WORK_PER_STATE = 30;

/** A state of the automaton: everything about the text read so far that affects what may follow. */
export interface Position {
  readonly key: string;
  /** What the rest of the text must satisfy. */
  readonly goal: Formula;
  /** For each lookbehind, the partial matches of its body that are still in progress. */
  readonly partialMatches: readonly Formula[];
}

/** Lists the lookbehinds in a term, inner ones first, because the outer ones depend on their results. */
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
  readonly #derivatives: Derivatives;
  readonly #lookbehinds: readonly TermOf<'look'>[];
  readonly #contexts = new Map<string, AssertionContext>();
  readonly #partitions = new Map<string, readonly CharSet[]>();

  constructor(required: readonly Term[], forbidden: readonly Term[], horizon: number, work: number, meter?: Meter) {
    this.#formulas = new Formulas(work, meter);
    this.#derivatives = new Derivatives(this.#formulas, horizon);
    const somewhere = (term: Term): Term => (isAnchored(term, 'start') ? term : sequence([filler(), term]));
    const all = withoutBackreferences(
      sequence([
        ...required.map((term) => look(somewhere(term), false, false)),
        ...forbidden.map((term) => look(somewhere(term), false, true)),
      ]),
      true,
    );
    this.#lookbehinds = lookbehindsIn(all);
    const goal = (context: AssertionContext): Formula =>
      this.#derivatives.unfold(this.#derivatives.whole(all), context);
    this.start = this.#arrive(true, goal, () => FALSE);
  }

  /**
   * Returns the transitions out of `position`: each class of characters that can still lead to a match, with its next
   * state.
   */
  movesFrom(position: Position): { readonly set: CharSet; readonly to: Position }[] {
    this.#formulas.spend(WORK_PER_STATE);
    return this.#partition(position).flatMap((set) => {
      const derive = (formula: Formula, context: AssertionContext): Formula =>
        this.#formulas.substitute(formula, (leaf) => {
          if (leaf.kind === 'step' && has(leaf.set, set[0] as number))
            return this.#derivatives.unfold(leaf.rest, context);
          return leaf === TRUE ? TRUE : FALSE;
        });
      const to = this.#arrive(
        false,
        (context) => derive(position.goal, context),
        (context, index) => derive(position.partialMatches[index] as Formula, context),
      );
      return to.goal === FALSE ? [] : { set, to };
    });
  }

  #arrive(
    isStart: boolean,
    goalAt: (context: AssertionContext) => Formula,
    partialMatchAt: (context: AssertionContext, index: number) => Formula,
  ): Position {
    const formulas = this.#formulas;
    let contextKey = isStart ? '^' : '';
    let context = this.#context(contextKey, () => ({ isStart, behind: new Map(), unfolded: new Map() }));
    const partialMatches = this.#lookbehinds.map((owner, index) => {
      const fresh = this.#derivatives.unfold(this.#derivatives.whole(owner.body, owner), context);
      const partialMatch = formulas.join('or', [partialMatchAt(context, index), fresh]);
      // The lookbehind holds if a match of its body ends here, subject to any lookaheads inside that match.
      const holds = formulas.substitute(partialMatch, (leaf) => {
        if (leaf.kind === 'arrived') return TRUE;
        return leaf.kind === 'step' && leaf.rest.owner === owner ? FALSE : leaf;
      });
      const { behind } = context;
      contextKey += `,${holds.id}`;
      context = this.#context(contextKey, () => ({
        isStart,
        behind: new Map(behind).set(owner, holds),
        unfolded: new Map(),
      }));
      return partialMatch;
    });
    const goal = goalAt(context);
    return { key: `${goal.id}/${partialMatches.map(({ id }) => id).join()}`, goal, partialMatches };
  }

  #context(key: string, create: () => AssertionContext): AssertionContext {
    let context = this.#contexts.get(key);
    if (!context) this.#contexts.set(key, (context = create()));
    return context;
  }

  /** Splits all characters into classes, such that the members of a class lead from `position` to the same state. */
  #partition({ goal, partialMatches }: Position): readonly CharSet[] {
    const sets = new Set<CharSet>();
    const formulas = new Set([goal, ...partialMatches]);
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
