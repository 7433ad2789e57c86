import type { Random } from '../../random.js';
import type { Term } from '../syntax/term.js';
import { lenientCaptures } from './bounded-matcher.js';

/**
 * Rewrites a text that matches `term` except for its backreferences, so that each group and its backreferences hold the
 * same text. That text joins the start of one copy to the end of another, since other patterns may constrain either.
 */
export function withBackreferencesRepaired(text: string, term: Term, random: Random): string {
  const characters = Array.from(text);
  const spans = lenientCaptures(term, text);
  const pieces = [...characters];
  for (const index of new Set(spans.map((span) => span.index))) {
    const copies = spans.filter((span) => span.index === index && span.from < span.to);
    if (copies.length === 0) continue;
    const [head, tail] = [random.pick(copies), random.pick(copies)];
    const kept = random.between(0, head.to - head.from);
    const joined = [...characters.slice(head.from, head.from + kept), ...characters.slice(tail.from + kept, tail.to)];
    for (const { from, to } of copies) pieces.fill('', from, to)[from] = joined.join('');
  }
  return pieces.join('');
}
