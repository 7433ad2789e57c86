import type { Range } from '../../../schema/tree/tree.js';
import type { Random } from '../../random.js';
import { drawWords, SHORTEST_WORD } from '../../words.js';
import { ASCII_RANK, drawCode, LEGIBLE_RANK, textOf, type Readable } from './alphabet.js';
import { covers, has, LOWER_CASE, sizeOf, UPPER_CASE, type CharSet } from '../syntax/char-set.js';
import { alphabetOf, childrenOf, sequence, type Term } from '../syntax/term.js';

/** Makes text for one term, aiming at `least` to `most` characters. */
export type Emit = (random: Random, least: number, most: number) => string;

/** An unbounded repeat is at most this many characters longer than its usual minimum. */
export const RUN_SPREAD = 5;
/**
 * A repeat that must be longer than this and allows no space is treated as a token, and gets random characters instead
 * of words.
 */
const LONGEST_NAME = 12;

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

/** Whether each character of a term may be any of `letters`. */
function takes(term: Term, letters: CharSet): boolean {
  if (term.kind === 'character') return term.set.length > 0 && covers(term.set, letters);
  if (term.kind === 'choice') return term.options.some((option) => option.max === term.max && takes(option, letters));
  return (
    (term.kind === 'sequence' || term.kind === 'repeat') && childrenOf(term).every((child) => takes(child, letters))
  );
}

function isCapital(term: Term): boolean {
  return term.min === 1 && term.max === 1 && takes(term, UPPER_CASE) && !takes(term, LOWER_CASE);
}

/** Groups adjacent terms that a single word could span, as in `[a-z][a-z0-9]*` or `[A-Z][a-z]+`. */
export function groupedForWords(terms: readonly Term[]): Term[][] {
  const groups: Term[][] = [];
  let wasLower = false;
  let wasUpper = false;
  for (const term of terms) {
    const isLower = takes(term, LOWER_CASE);
    const isUpper: boolean = !isLower && takes(term, UPPER_CASE);
    const group = groups.at(-1);
    const followsCapital = group?.length === 1 && wasUpper && isCapital(group[0] as Term);
    if (group && ((isLower && (wasLower || followsCapital)) || (isUpper && wasUpper))) group.push(term);
    else groups.push([term]);
    wasLower = isLower;
    wasUpper = isUpper;
  }
  return groups;
}

/**
 * Compiles a generator of real words for a sequence of terms, or returns undefined if their letters or length do not
 * allow words.
 */
export function compileWords(terms: readonly Term[]): Emit | undefined {
  const whole = sequence(terms);
  if (whole.max - whole.min <= RUN_SPREAD) return undefined;
  const [first, ...others] = terms;
  const isCapitalised = others.length > 0 && isCapital(first as Term) && takes(sequence(others), LOWER_CASE);
  const isUpper = !isCapitalised && !takes(whole, LOWER_CASE);
  if (isUpper && !takes(whole, UPPER_CASE)) return undefined;
  const alphabet = alphabetOf(whole);
  const hasSpace = has(alphabet, 0x20);
  if (whole.min > LONGEST_NAME && !hasSpace) return undefined;
  const joint = (isUpper ? ['_', '-'] : ['-', '_']).find((each) => has(alphabet, each.charCodeAt(0))) ?? '';
  // A class as wide as `.` is often used for parts of paths and URLs, so it gets spaces only in long texts.
  const isProse = hasSpace && sizeOf(alphabet) < 0x80;
  return (random, least, most) => {
    const separator = isProse || (hasSpace && least > 2 * LONGEST_NAME) ? ' ' : joint;
    const text = drawWords(random, least, most, separator, random.between(1, 2));
    if (isUpper) return text.toUpperCase();
    return isCapitalised ? text.charAt(0).toUpperCase() + text.slice(1) : text;
  };
}

/** Returns the usual shortest length for a repeated character class, and how much longer it may be. */
function usualLengths({ rank, size }: Readable, { min, max }: Range): [shortest: number, spread: number] {
  if (rank > LEGIBLE_RANK) return [min, 0];
  const isPunctuation = rank > 0 && rank <= ASCII_RANK;
  if (max === 1 || isPunctuation) return [min, 1];
  if (max - min <= RUN_SPREAD) return [1, RUN_SPREAD];
  return size <= 10 ? [1, 2] : [SHORTEST_WORD + 1, RUN_SPREAD];
}

/** Compiles a generator for one repeated character class, such as `\d{2,8}`. */
export function compileRun(alphabet: Readable, count: Range): Emit {
  if (alphabet.size === 0) return () => '';
  const [usual, spread] = usualLengths(alphabet, count);
  return (random, least, most) => {
    const shortest = clamp(usual, least, most);
    const codes: number[] = [];
    for (let left = random.between(shortest, Math.min(most, shortest + spread)); left > 0; left--)
      codes.push(drawCode(alphabet, random));
    return textOf(codes);
  };
}
