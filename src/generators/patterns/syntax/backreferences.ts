import { character, childrenOf, choice, EMPTY, look, repeat, sequence, type Term } from './term.js';

export function hasBackreference(term: Term): boolean {
  return term.kind === 'backreference' || childrenOf(term).some(hasBackreference);
}

/**
 * Approximates `term` without backreferences. The result matches a superset of its texts if `widens`, and otherwise a
 * subset.
 */
export function withoutBackreferences(term: Term, widens: boolean): Term {
  const convert = (child: Term): Term => withoutBackreferences(child, widens);
  switch (term.kind) {
    case 'sequence':
      return sequence(term.parts.map(convert));
    case 'choice':
      return choice(term.options.map(convert));
    case 'repeat':
      return repeat(convert(term.body), term.count.min, term.count.max);
    case 'capture':
      return convert(term.body);
    case 'look':
      return look(withoutBackreferences(term.body, widens !== term.negated), term.behind, term.negated);
    case 'backreference':
      return widens ? repeat(convert(withoutAssertions(term.body)), term.min > 0 ? 1 : 0, 1) : character([]);
    default:
      return term;
  }
}

function withoutAssertions(term: Term): Term {
  if (term.max === 0) return EMPTY;
  if (term.kind === 'sequence') return sequence(term.parts.map(withoutAssertions));
  if (term.kind === 'choice') return choice(term.options.map(withoutAssertions));
  return term.kind === 'repeat' || term.kind === 'capture' ? { ...term, body: withoutAssertions(term.body) } : term;
}
