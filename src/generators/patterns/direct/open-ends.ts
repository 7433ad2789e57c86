import { covers, EVERY_CHARACTER, PRINTABLE_ASCII, sizeOf } from '../syntax/char-set.js';
import { character, choice, EMPTY, isAnchored, literal, partsOf, repeat, sequence, type Term } from '../syntax/term.js';

type AnchorSide = 'start' | 'end';

/** Returns a term that matches any text, for padding an unanchored pattern. */
export const filler = (): Term => repeat(character(EVERY_CHARACTER), 0, Infinity);

/**
 * Removes the anchor from one side of `term`, or adds `padding` there if it has none. Each alternative is handled
 * separately.
 */
function close(term: Term, side: AnchorSide, padding: Term): Term {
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

function isLiteral(term: Term | undefined): boolean {
  return term?.kind === 'character' && sizeOf(term.set) === 1;
}

/** A lone `.` within literal text, as in `example.com`, is nearly always meant as a dot. */
function withLiteralDots(term: Term): Term {
  if (term.kind === 'choice') return choice(term.options.map(withLiteralDots));
  const parts = partsOf(term);
  const isDot = (part: Term, at: number): boolean =>
    part.kind === 'character' &&
    [at - 2, at - 1, at + 1].every((near) => isLiteral(parts[near])) &&
    covers(part.set, PRINTABLE_ASCII);
  return sequence(parts.map((part, at) => (isDot(part, at) ? literal('.') : part)));
}

/**
 * Whether the pattern gives only a prefix, a suffix or one character, as `^x-`, `\.json$` and `\S` do, and so needs
 * text around it.
 */
function needsSurroundingText(term: Term): boolean {
  if (term.max <= 1) return true;
  const isText = partsOf(term).every((part) => part.max === 0 || isLiteral(part));
  return isText && isAnchored(term, 'start') !== isAnchored(term, 'end');
}

/**
 * Converts a pattern that may match anywhere into a term for a whole text. Authors often omit anchors by mistake, so
 * padding is added only if the pattern is a mere affix or single character, or cannot reach `minLength`.
 */
export function asWholeText(term: Term, minLength: number): Term {
  const isPadded = term.max < minLength || needsSurroundingText(term);
  const padsStart = isPadded && isAnchored(term, 'end');
  return close(close(withLiteralDots(term), 'start', padsStart ? filler() : EMPTY), 'end', isPadded ? filler() : EMPTY);
}

/** A term for whole texts that match the `terms` one after the other, with free text between them. */
export function inTurn(terms: readonly Term[]): Term {
  const longestAt = (side: AnchorSide): Term =>
    terms.filter((term) => isAnchored(term, side)).reduce((a, b) => (b.min > a.min ? b : a), EMPTY);
  const inner = terms.filter((term) => !isAnchored(term, 'start') && !isAnchored(term, 'end'));
  const pieces = [longestAt('start'), ...inner, longestAt('end')].map((term) =>
    close(close(term, 'start', EMPTY), 'end', EMPTY),
  );
  // With several inner pieces, padding goes only after the prefix, which keeps the text short.
  return sequence(
    pieces.flatMap((piece, at) => (at === 0 || (at > 1 && inner.length > 1) ? [piece] : [filler(), piece])),
  );
}
