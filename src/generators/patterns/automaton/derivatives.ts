import { AT_END, FALSE, TRUE, type Formula, type Formulas, type Continuation } from './formula.js';
import type { Term, TermOf } from '../syntax/term.js';

const MOST_EMPTY_ROUNDS = 1000;

/**
 * What assertions need to know at one position: whether it is the start, and the condition under which each lookbehind
 * holds.
 */
export interface AssertionContext {
  readonly isStart: boolean;
  readonly behind: ReadonlyMap<Term, Formula>;
  readonly unfolded: Map<Continuation, Formula>;
}

/**
 * Takes derivatives of patterns: it turns the unmatched remainder of a pattern into a formula over the next character.
 */
export class Derivatives {
  readonly #rests = new Map<string, Continuation>();

  /** The formulas are exact for texts of up to `horizon` characters. */
  constructor(
    private readonly formulas: Formulas,
    private readonly horizon: number,
  ) {}

  /** Returns the continuation that matches all of `term`. `owner` is the lookbehind whose body `term` is, if any. */
  whole(term: Term, owner?: Term): Continuation {
    const complete = { id: owner ? -1 - this.formulas.idOf(owner) : 0, owner, min: 0 };
    return this.#rest(term, 0, complete);
  }

  unfold(rest: Continuation, context: AssertionContext): Formula {
    if (!rest.task) return rest.owner ? this.formulas.arrived(rest.owner) : TRUE;
    let formula = context.unfolded.get(rest);
    if (!formula) {
      const { term, done, next } = rest.task;
      const skips = this.#skips(term, done, context);
      const skipping = skips === FALSE ? FALSE : this.formulas.join('and', [skips, this.unfold(next, context)]);
      formula = this.formulas.join('or', [this.#consumes(term, done, next, context), skipping]);
      context.unfolded.set(rest, formula);
    }
    return formula;
  }

  #rest(term: Term, done: number, next: Continuation, ownMin = term.min): Continuation {
    const key = `${this.formulas.idOf(term)},${done},${next.id}`;
    let rest = this.#rests.get(key);
    if (!rest) {
      rest = { id: this.#rests.size + 1, task: { term, done, next }, owner: next.owner, min: ownMin + next.min };
      this.#rests.set(key, rest);
    }
    return rest;
  }

  /** The condition under which the rest of `term` matches here without taking a character. */
  #skips(term: Term, done: number, context: AssertionContext): Formula {
    if (done === 0 && term.min > 0) return FALSE;
    switch (term.kind) {
      case 'sequence': {
        const conditions: Formula[] = [];
        for (let at = done; at < term.parts.length && conditions.at(-1) !== FALSE; at++)
          conditions.push(this.#skips(term.parts[at] as Term, 0, context));
        return this.formulas.join('and', conditions);
      }
      case 'choice':
        return this.formulas.join(
          'or',
          term.options.map((option) => this.#skips(option, 0, context)),
        );
      case 'repeat':
        return done >= term.count.min ? TRUE : this.#skips(term.body, 0, context);
      case 'look': {
        const holds = term.behind ? (context.behind.get(term) as Formula) : this.unfold(this.whole(term.body), context);
        return term.negated ? this.formulas.not(holds) : holds;
      }
      case 'start':
        return context.isStart ? TRUE : FALSE;
      default:
        return AT_END;
    }
  }

  /** The formula for the matches in which the rest of `term` consumes the next character. */
  #consumes(term: Term, done: number, next: Continuation, context: AssertionContext): Formula {
    switch (term.kind) {
      case 'character':
        return term.set.length > 0 ? this.formulas.step(term.set, next) : FALSE;
      case 'sequence':
        return this.#sequenceConsumes(term, done, next, context);
      case 'choice':
        return this.formulas.join(
          'or',
          term.options.map((option) => this.#consumes(option, 0, next, context)),
        );
      case 'repeat':
        return this.#repeatConsumes(term, done, next, context);
      default:
        return FALSE;
    }
  }

  #sequenceConsumes(term: TermOf<'sequence'>, done: number, next: Continuation, context: AssertionContext): Formula {
    const { formulas } = this;
    const ways: Formula[] = [];
    let reached = TRUE;
    let min = done === 0 ? term.min : this.#rest(term, done, next).min - next.min;
    for (let at = done; at < term.parts.length && reached !== FALSE; at++) {
      const part = term.parts[at] as Term;
      min -= part.min;
      const after = at + 1 < term.parts.length ? this.#rest(term, at + 1, next, min) : next;
      ways.push(formulas.join('and', [reached, this.#consumes(part, 0, after, context)]));
      reached = formulas.join('and', [reached, this.#skips(part, 0, context)]);
    }
    return formulas.join('or', ways);
  }

  #repeatConsumes(term: TermOf<'repeat'>, done: number, next: Continuation, context: AssertionContext): Formula {
    const { body, count } = term;
    if (done >= count.max) return FALSE;
    const isEndless = count.max * Math.max(1, body.min) >= this.horizon;
    const round = (finished: number): Formula => {
      const counted = isEndless ? Math.min(finished, count.min) : finished;
      const after =
        counted >= count.max ? next : this.#rest(term, counted, next, Math.max(0, count.min - counted) * body.min);
      return this.#consumes(body, 0, after, context);
    };
    const skips = done + 1 < count.min ? this.#skips(body, 0, context) : FALSE;
    if (skips === FALSE) return round(done + 1);
    // The body can match nothing here, so any number of the required repetitions may be empty.
    const afterEmpty: Formula[] = [];
    for (let finished = count.min; finished > done + 1 && afterEmpty.length < MOST_EMPTY_ROUNDS; finished--)
      afterEmpty.push(round(finished));
    return this.formulas.join('or', [
      round(done + 1),
      this.formulas.join('and', [skips, this.formulas.join('or', afterEmpty)]),
    ]);
  }
}
