import type { Range } from '../../../schema/tree/tree.js';
import { memoize } from '../../../values/memoize.js';
import { single, unite, type CharSet } from './char-set.js';

/**
 * A node of a parsed regular expression, with the flags already applied. `min` and `max` bound the code points that it
 * consumes.
 */
export type Term = Range &
  (
    | { readonly kind: 'character'; readonly set: CharSet }
    | { readonly kind: 'sequence'; readonly parts: readonly Term[] }
    | { readonly kind: 'choice'; readonly options: readonly Term[] }
    | { readonly kind: 'repeat'; readonly body: Term; readonly count: Range; readonly lazy: boolean }
    | { readonly kind: 'capture'; readonly body: Term; readonly index: number }
    | { readonly kind: 'backreference'; readonly body: Term; readonly index: number }
    | { readonly kind: 'look'; readonly body: Term; readonly behind: boolean; readonly negated: boolean }
    | { readonly kind: 'start' | 'end' }
  );

export type TermOf<Kind extends Term['kind']> = Extract<Term, { kind: Kind }>;

export const START: Term = { kind: 'start', min: 0, max: 0 };
export const END: Term = { kind: 'end', min: 0, max: 0 };
export const EMPTY: Term = { kind: 'sequence', parts: [], min: 0, max: 0 };

export function character(set: CharSet): Term {
  return { kind: 'character', set, min: 1, max: 1 };
}

export function literal(text: string): Term {
  return sequence(Array.from(text, (each) => character(single(each.codePointAt(0) as number))));
}

export function sequence(terms: readonly Term[]): Term {
  const parts = terms.flatMap((term) => (term.kind === 'sequence' ? term.parts : term));
  if (parts.length === 1) return parts[0] as Term;
  const min = parts.reduce((sum, part) => sum + part.min, 0);
  return { kind: 'sequence', parts, min, max: parts.reduce((sum, part) => sum + part.max, 0) };
}

export function choice(options: readonly Term[]): Term {
  if (options.length === 1) return options[0] as Term;
  const min = options.reduce((least, option) => Math.min(least, option.min), Infinity);
  return { kind: 'choice', options, min, max: options.reduce((most, option) => Math.max(most, option.max), 0) };
}

export function repeat(body: Term, min: number, max: number, lazy = false): Term {
  // `|| 0` replaces the NaN that zero times infinity gives.
  return { kind: 'repeat', body, count: { min, max }, lazy, min: body.min * min || 0, max: body.max * max || 0 };
}

export function look(body: Term, behind: boolean, negated: boolean): Term {
  return { kind: 'look', body, behind, negated, min: 0, max: 0 };
}

export function partsOf(term: Term): readonly Term[] {
  return term.kind === 'sequence' ? term.parts : [term];
}

export function childrenOf(term: Term): readonly Term[] {
  if (term.kind === 'sequence') return term.parts;
  if (term.kind === 'choice') return term.options;
  return 'body' in term && term.kind !== 'backreference' ? [term.body] : [];
}

/** Every character that a term may consume. */
export const alphabetOf: (term: Term) => CharSet = memoize((term) => {
  if (term.kind === 'character') return term.set;
  if (term.kind === 'backreference') return alphabetOf(term.body);
  return term.max === 0 ? [] : childrenOf(term).map(alphabetOf).reduce(unite, []);
});

/** A lower bound on the length of a text that contains a match. Unlike `min`, it includes what lookarounds require. */
export function shortestText(term: Term): number {
  return partsOf(term).reduce(
    (least, part) => (part.kind === 'look' && !part.negated ? Math.max(least, part.body.min) : least),
    term.min,
  );
}

/** Whether every match of `term` is anchored at the given side of the text. */
export function isAnchored(term: Term, side: 'start' | 'end'): boolean {
  if (term.kind === 'choice') return term.options.every((option) => isAnchored(option, side));
  if (term.kind === 'sequence') {
    const outermost = (side === 'start' ? term.parts : term.parts.toReversed()).find(
      (part) => part.max > 0 || isAnchored(part, side),
    );
    return outermost !== undefined && isAnchored(outermost, side);
  }
  return term.kind === 'capture' ? isAnchored(term.body, side) : term.kind === side;
}

/** The set of texts within `length` that match every required term somewhere, and no forbidden term. */
export interface Language {
  readonly required: readonly Term[];
  readonly forbidden: readonly Term[];
  readonly length: Range;
}
