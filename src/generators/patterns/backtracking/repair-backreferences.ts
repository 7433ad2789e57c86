import type { Random } from '../../random.js';
import type { Term } from '../syntax/term.js';
import { lenientCaptures } from './bounded-matcher.js';

/**
 * Gives each group and its backreferences one text, in a text that matches `term` but for that. The start comes from
 * one of them and the end from another, as other patterns may have a hold on either.
 */
export function withBackreferencesMended(text: string, term: Term, random: Random): string {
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
