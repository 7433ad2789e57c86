import { EVERY_CHARACTER, sizeOf } from './char-set.js';
import { character, choice, EMPTY, isAnchored, partsOf, repeat, sequence, type Term } from './term.js';

type Side = 'start' | 'end';

/** Free text beside a match. */
export const filler = (): Term => repeat(character(EVERY_CHARACTER), 0, Infinity);

/** Takes the anchor off one side, or else puts `padding` there, in each alternative by itself. */
function close(term: Term, side: Side, padding: Term): Term {
  if (term.kind === side) return EMPTY;
  if (term.kind === 'choice' && term.options.some((option) => isAnchored(option, side)))
    return choice(term.options.map((option) => close(option, side, padding)));
  const parts = partsOf(term);
  const at = side === 'start' ? 0 : parts.length - 1;
  const outermost = parts[at];
  if (term.kind === 'sequence' && outermost) return sequence(parts.with(at, close(outermost, side, padding)));
  if (isAnchored(term, side)) return term;
  return sequence(side === 'start' ? [padding, term] : [term, padding]);
}

/** Whether the pattern only marks a text, as `^x-`, `\.json$` and `\S` do, and does not describe one. */
function isMark(term: Term): boolean {
  if (term.max <= 1) return true;
  const isLiteral = partsOf(term).every(
    (part) => part.max === 0 || (part.kind === 'character' && sizeOf(part.set) === 1),
  );
  return isLiteral && isAnchored(term, 'start') !== isAnchored(term, 'end');
}

/**
 * A term for whole texts that `term` matches somewhere. Authors often leave anchors out by mistake, so text is added
 * around the match only where it says little, or cannot reach `minLength`.
 */
export function asWholeText(term: Term, minLength: number): Term {
  const isPadded = term.max < minLength || isMark(term);
  const padsStart = isPadded && isAnchored(term, 'end');
  return close(close(term, 'start', padsStart ? filler() : EMPTY), 'end', isPadded ? filler() : EMPTY);
}
