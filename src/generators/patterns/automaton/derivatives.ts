import { AT_END, FALSE, TRUE, type Formula, type Formulas, type Rest } from './formula.js';
import type { Term, TermOf } from '../syntax/term.js';

const MOST_EMPTY_ROUNDS = 1000;

/** What assertions can see of the text so far: for each lookbehind, the condition under which it holds here. */
export interface Place {
  readonly isStart: boolean;
  readonly behind: ReadonlyMap<Term, Formula>;
  readonly unfolded: Map<Rest, Formula>;
}

/** Turns what is left of a pattern into a formula over the next character. */
export class Derivatives {
  readonly #rests = new Map<string, Rest>();

  /** The formulas are exact for texts of up to `horizon` characters. */
  constructor(
    private readonly formulas: Formulas,
    private readonly horizon: number,
  ) {}

  /** A whole match of `term`, which is the body of the lookbehind `owner` if one is given. */
  whole(term: Term, owner?: Term): Rest {
    const complete = { id: owner ? -1 - this.formulas.idOf(owner) : 0, owner, min: 0 };
    return this.#rest(term, 0, complete);
  }

  unfold(rest: Rest, place: Place): Formula {
    if (!rest.task) return rest.owner ? this.formulas.arrived(rest.owner) : TRUE;
    let formula = place.unfolded.get(rest);
    if (!formula) {
      const { term, done, next } = rest.task;
      const skips = this.#skips(term, done, place);
      const skipping = skips === FALSE ? FALSE : this.formulas.join('and', [skips, this.unfold(next, place)]);
      formula = this.formulas.join('or', [this.#consumes(term, done, next, place), skipping]);
      place.unfolded.set(rest, formula);
    }
    return formula;
  }

  #rest(term: Term, done: number, next: Rest, ownMin = term.min): Rest {
    const key = `${this.formulas.idOf(term)},${done},${next.id}`;
    let rest = this.#rests.get(key);
    if (!rest) {
      rest = { id: this.#rests.size + 1, task: { term, done, next }, owner: next.owner, min: ownMin + next.min };
      this.#rests.set(key, rest);
    }
    return rest;
  }

  /** The condition under which the rest of `term` matches here without taking a character. */
  #skips(term: Term, done: number, place: Place): Formula {
    if (done === 0 && term.min > 0) return FALSE;
    switch (term.kind) {
      case 'sequence': {
        const conditions: Formula[] = [];
        for (let at = done; at < term.parts.length && conditions.at(-1) !== FALSE; at++)
          conditions.push(this.#skips(term.parts[at] as Term, 0, place));
        return this.formulas.join('and', conditions);
      }
      case 'choice':
        return this.formulas.join(
          'or',
          term.options.map((option) => this.#skips(option, 0, place)),
        );
      case 'repeat':
        return done >= term.count.min ? TRUE : this.#skips(term.body, 0, place);
      case 'look': {
        const holds = term.behind ? (place.behind.get(term) as Formula) : this.unfold(this.whole(term.body), place);
        return term.negated ? this.formulas.not(holds) : holds;
      }
      case 'start':
        return place.isStart ? TRUE : FALSE;
      default:
        return AT_END;
    }
  }

  /** The matches in which the rest of `term` takes the next character. */
  #consumes(term: Term, done: number, next: Rest, place: Place): Formula {
    switch (term.kind) {
      case 'character':
        return term.set.length > 0 ? this.formulas.step(term.set, next) : FALSE;
      case 'sequence':
        return this.#sequenceConsumes(term, done, next, place);
      case 'choice':
        return this.formulas.join(
          'or',
          term.options.map((option) => this.#consumes(option, 0, next, place)),
        );
      case 'repeat':
        return this.#repeatConsumes(term, done, next, place);
      default:
        return FALSE;
    }
  }

  #sequenceConsumes(term: TermOf<'sequence'>, done: number, next: Rest, place: Place): Formula {
    const { formulas } = this;
    const ways: Formula[] = [];
    let reached = TRUE;
    let min = done === 0 ? term.min : this.#rest(term, done, next).min - next.min;
    for (let at = done; at < term.parts.length && reached !== FALSE; at++) {
      const part = term.parts[at] as Term;
      min -= part.min;
      const after = at + 1 < term.parts.length ? this.#rest(term, at + 1, next, min) : next;
      ways.push(formulas.join('and', [reached, this.#consumes(part, 0, after, place)]));
      reached = formulas.join('and', [reached, this.#skips(part, 0, place)]);
    }
    return formulas.join('or', ways);
  }

  #repeatConsumes(term: TermOf<'repeat'>, done: number, next: Rest, place: Place): Formula {
    const { body, count } = term;
    if (done >= count.max) return FALSE;
    const isEndless = count.max * Math.max(1, body.min) >= this.horizon;
    const round = (finished: number): Formula => {
      const counted = isEndless ? Math.min(finished, count.min) : finished;
      const after =
        counted >= count.max ? next : this.#rest(term, counted, next, Math.max(0, count.min - counted) * body.min);
      return this.#consumes(body, 0, after, place);
    };
    const skips = done + 1 < count.min ? this.#skips(body, 0, place) : FALSE;
    if (skips === FALSE) return round(done + 1);
    // Empty rounds here can make up any part of the minimum.
    const afterEmpty: Formula[] = [];
    for (let finished = count.min; finished > done + 1 && afterEmpty.length < MOST_EMPTY_ROUNDS; finished--)
      afterEmpty.push(round(finished));
    return this.formulas.join('or', [
      round(done + 1),
      this.formulas.join('and', [skips, this.formulas.join('or', afterEmpty)]),
    ]);
  }
}
