import { memoize } from '../../../values/memoize.js';
import { overlaps, unite, type CharSet } from '../syntax/char-set.js';
import { alphabetOf, isAnchored, type Term } from '../syntax/term.js';

/** This many backtracking steps take the RegExp engine about ten milliseconds. */
const MAX_SAFE_STEPS = 5e6;
/**
 * A repeat with at most this many possible counts is treated as a constant factor of work, whatever the text's length.
 */
const FEW = 8;

/**
 * An estimate of backtracking: a term has about `factor` × (n + `degree` choose `degree`) ways to match in a text of
 * length n.
 */
interface Ambiguity {
  readonly factor: number;
  readonly degree: number;
}

const NONE: Ambiguity = { factor: 1, degree: 0 };

/** The characters that can come first when `term` is followed by a text that starts with one of `after`. */
function firstOf(term: Term, after: CharSet): CharSet {
  if (term.kind === 'end') return [];
  if (term.kind === 'sequence') return term.parts.reduceRight((next, part) => firstOf(part, next), after);
  if (term.kind === 'choice') return term.options.map((option) => firstOf(option, after)).reduce(unite);
  const own = term.kind === 'repeat' || term.kind === 'capture' ? firstOf(term.body, []) : alphabetOf(term);
  return term.min === 0 ? unite(own, after) : own;
}

function together(a: Ambiguity, b: Ambiguity): Ambiguity {
  return { factor: a.factor * b.factor, degree: a.degree + b.degree };
}

function ambiguityOf(term: Term, after: CharSet): Ambiguity {
  switch (term.kind) {
    case 'sequence': {
      let total = NONE;
      for (const part of term.parts.toReversed()) {
        total = together(total, ambiguityOf(part, after));
        after = firstOf(part, after);
      }
      return total;
    }
    case 'choice': {
      const each = term.options.map((option) => ambiguityOf(option, after));
      const firsts = term.options.map((option) => firstOf(option, after));
      let seen: CharSet = [];
      let isDecided = term.options.filter(({ min }) => min === 0).length < 2;
      for (const first of firsts) {
        isDecided &&= !overlaps(first, seen);
        seen = unite(seen, first);
      }
      const factor = each.reduce((all, one) => (isDecided ? Math.max(all, one.factor) : all + one.factor), 0);
      return { factor, degree: each.reduce((most, { degree }) => Math.max(most, degree), 0) };
    }
    case 'repeat': {
      const { min, max } = term.count;
      const first = firstOf(term.body, []);
      const round = ambiguityOf(term.body, max > 1 ? unite(first, after) : after);
      const isPlain = round.factor === 1 && round.degree === 0 && term.body.min > 0;
      const rounds = isPlain
        ? NONE
        : { factor: (term.body.min > 0 ? round.factor : 2 * round.factor) ** max, degree: round.degree * max || 0 };
      if (min === max || !overlaps(first, after)) return rounds;
      return together(rounds, max - min < FEW ? { factor: max - min + 1, degree: 0 } : { factor: 1, degree: 1 });
    }
    case 'capture':
      return ambiguityOf(term.body, after);
    case 'look':
      // A lookbehind is matched from right to left, which this estimate does not follow.
      if (term.behind && term.body.max > FEW) return { factor: Infinity, degree: 0 };
      return together(ambiguityOf(term.body, []), { factor: 1, degree: term.body.max > FEW ? 1 : 0 });
    default:
      return NONE;
  }
}

/**
 * Whether the source alone shows that a pattern takes linear time, as for `^\d{5}$` and `^[a-z]+$`: it is anchored, has
 * no group, alternative or backreference, and repeats at most one thing a varying number of times, just before its end.
 */
export function isPlainlyLinear({ source, flags }: RegExp): boolean {
  if (source.length > 200 || /[mv]/.test(flags)) return false;
  return /^\^(?:[^\\()|*+?{]|\\[dws.+/-]|\{\d{1,3}\})*(?:[*+]|\{\d{1,3},\d*\})?\$$/.test(source);
}

/**
 * A conservative length up to which no text makes the RegExp engine backtrack for too long, or -1 if no length is safe.
 */
export const longestSafeText: (term: Term) => number = memoize((term) => {
  const ambiguity = ambiguityOf(term, []);
  // Each way of matching may scan the whole text, and an unanchored pattern is retried at every position.
  const degree = ambiguity.degree + (term.max > FEW ? 1 : 0) + (isAnchored(term, 'start') ? 0 : 1);
  const stepsAt = (length: number): number => {
    let steps = ambiguity.factor;
    for (let at = 1; at <= degree && steps <= MAX_SAFE_STEPS; at++) steps *= (length + at) / at;
    return steps;
  };
  let safe = -1;
  for (let length = 8; length < MAX_SAFE_STEPS && stepsAt(length) <= MAX_SAFE_STEPS; length *= 1.25) safe = length;
  return Math.floor(safe);
});
