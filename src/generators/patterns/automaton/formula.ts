import type { CharSet } from '../syntax/char-set.js';
import type { Term } from '../syntax/term.js';

/** The unmatched remainder of a pattern: the rest of `term` after `done` parts or repetitions, followed by `next`. */
export interface Continuation {
  readonly id: number;
  /** The next thing to match. It is absent once the match is complete. */
  readonly task?: { readonly term: Term; readonly done: number; readonly next: Continuation };
  /** The lookbehind whose body is being matched, if any. */
  readonly owner: Term | undefined;
  /** The fewest characters needed to match the remainder. */
  readonly min: number;
}

type Form =
  | { readonly kind: 'true' | 'false' | 'end' }
  | { readonly kind: 'step'; readonly set: CharSet; readonly rest: Continuation }
  | { readonly kind: 'arrived'; readonly owner: Term }
  | { readonly kind: 'not'; readonly part: Formula }
  | { readonly kind: 'and' | 'or'; readonly parts: readonly Formula[] };

/**
 * A condition on the unread text. A `step` holds if that text starts with a member of `set` and then matches `rest`.
 */
export type Formula = Form & {
  readonly id: number;
  /** Whether the formula holds if the text ends here. */
  readonly accepts: boolean;
  /** An estimate of how many more characters are needed to satisfy the formula. */
  readonly distance: number;
};

export const FALSE: Formula = { kind: 'false', id: 0, accepts: false, distance: Infinity };
export const TRUE: Formula = { kind: 'true', id: 1, accepts: true, distance: 0 };
export const AT_END: Formula = { kind: 'end', id: 2, accepts: true, distance: 0 };

/** Thrown to end a search that has used up its work budget. */
export class OutOfWork {}

/** Adds up the work of several searches. */
export interface Meter {
  work: number;
}

/** Builds and interns formulas. Equal formulas become one object, which keeps the number of automaton states finite. */
export class Formulas {
  readonly #known = new Map<string, Formula>();
  readonly #ids = new Map<object, number>();

  /** `work` is the budget, where building one formula costs about 1. */
  constructor(
    private work: number,
    private readonly meter?: Meter,
  ) {}

  spend(work: number): void {
    if (this.meter) this.meter.work += work;
    if ((this.work -= work) < 0) throw new OutOfWork();
  }

  idOf(thing: object): number {
    let id = this.#ids.get(thing);
    if (id === undefined) this.#ids.set(thing, (id = this.#ids.size));
    return id;
  }

  step(set: CharSet, rest: Continuation): Formula {
    return this.#intern(`s${this.idOf(set)},${rest.id}`, { kind: 'step', set, rest }, false, 1 + rest.min);
  }

  /** Returns the formula that marks a complete match of the body of the lookbehind `owner` at the current position. */
  arrived(owner: Term): Formula {
    return this.#intern(`b${this.idOf(owner)}`, { kind: 'arrived', owner }, false, 0);
  }

  not(part: Formula): Formula {
    if (part.kind === 'not') return part.part;
    if (part === TRUE || part === FALSE) return part === TRUE ? FALSE : TRUE;
    return this.#intern(`!${part.id}`, { kind: 'not', part }, !part.accepts, part.accepts ? 1 : 0);
  }

  join(kind: 'and' | 'or', formulas: readonly Formula[]): Formula {
    const neutral = kind === 'and' ? TRUE : FALSE;
    const decisive = kind === 'and' ? FALSE : TRUE;
    this.spend(formulas.length);
    if (formulas.includes(decisive)) return decisive;
    const binding = formulas.filter((formula) => formula !== neutral);
    if (binding.length < 2) return binding[0] ?? neutral;
    const distinct = new Set<Formula>();
    for (const formula of binding)
      if (formula.kind === kind) formula.parts.forEach((part) => distinct.add(part));
      else distinct.add(formula);
    const parts = [...distinct].sort((a, b) => a.id - b.id);
    this.spend(parts.length);
    if (parts.some((part) => part.kind === 'not' && distinct.has(part.part))) return decisive;
    if (parts.length === 1) return parts[0] as Formula;
    const accepts = kind === 'and' ? parts.every((part) => part.accepts) : parts.some((part) => part.accepts);
    const distance =
      kind === 'and'
        ? parts.reduce((sum, part) => sum + part.distance, 0)
        : parts.reduce((least, part) => Math.min(least, part.distance), Infinity);
    return this.#intern(kind + parts.map(({ id }) => id).join(), { kind, parts }, accepts, distance);
  }

  /** `formula` with each of its leaves replaced. */
  substitute(formula: Formula, replace: (leaf: Formula) => Formula, seen = new Map<Formula, Formula>()): Formula {
    if (formula.kind === 'not') return this.not(this.substitute(formula.part, replace, seen));
    if (!('parts' in formula)) return replace(formula);
    let result = seen.get(formula);
    if (!result) {
      const parts = formula.parts.map((part) => this.substitute(part, replace, seen));
      seen.set(formula, (result = this.join(formula.kind, parts)));
    }
    return result;
  }

  #intern(key: string, form: Form, accepts: boolean, distance: number): Formula {
    this.spend(1);
    let formula = this.#known.get(key);
    if (!formula)
      this.#known.set(key, (formula = Object.assign(form, { id: this.#known.size + 3, accepts, distance })));
    return formula;
  }
}
