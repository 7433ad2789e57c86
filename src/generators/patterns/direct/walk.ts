import { lengthOf } from '../../../schema/check/string-rules.js';
import type { Range } from '../../../schema/tree/tree.js';
import type { Generate } from '../../random.js';
import { SHORTEST_WORD } from '../../words.js';
import { ASCII_RANK, drawCode, LEGIBLE_RANK, readablePart, textOf, type Readable } from './alphabet.js';
import { intersect, PRINTABLE_ASCII, sizeOf, type CharSet } from '../syntax/char-set.js';
import { clamp, compileRun, compileWords, groupedForWords, RUN_SPREAD, type Emit } from './runs.js';
import { childrenOf, sequence, type Term, type TermOf } from '../syntax/term.js';

type Piece = Range & { readonly emit: Emit };

/**
 * `readable` prefers words, letters and digits. `varied` uses all printable ASCII, which helps when other rules must
 * hold too.
 */
export type Style = 'readable' | 'varied';

/** The longest fixed-length repeat that is expanded into one character set per position. */
const LONGEST_TEMPLATE = 256;

/** The readability rank (see `readablePart`) of the most readable text that a term matches. */
function rankOf(term: Term): number {
  if (term.kind === 'character') return readablePart(term.set).rank;
  if (term.min === 0) return 0;
  const ranks = childrenOf(term).map(rankOf);
  return term.kind === 'choice' ? ranks.reduce((a, b) => Math.min(a, b)) : ranks.reduce((a, b) => Math.max(a, b), 0);
}

/**
 * Returns the character set for each position of a fixed-length term such as `\d{4}`, or undefined for any other term.
 */
function rowOf(term: Term): CharSet[] | undefined {
  if (term.kind === 'character') return [term.set];
  if (term.kind !== 'repeat' || term.body.kind !== 'character') return undefined;
  return term.min === term.max && term.max <= LONGEST_TEMPLATE ? Array(term.max).fill(term.body.set) : undefined;
}

class Walk {
  readonly captures = new Map<number, string>();
  #hasAstral = false;

  constructor(private readonly style: Style) {}

  compile(term: Term, depth: number): Emit {
    const words = this.style === 'readable' && compileWords([term]);
    if (words) return words;
    const row = rowOf(term);
    if (row) return this.#row(row);
    switch (term.kind) {
      case 'sequence':
        return this.#sequence(term.parts, depth);
      case 'choice':
        return this.#choice(term.options, depth);
      case 'repeat':
        return term.body.kind === 'character'
          ? compileRun(this.#alphabet(term.body.set), term.count)
          : this.#repeat(term, depth);
      case 'capture': {
        const body = this.compile(term.body, depth);
        return (random, least, most) => {
          const text = body(random, least, most);
          this.captures.set(term.index, text);
          return text;
        };
      }
      case 'backreference':
        return () => this.captures.get(term.index) ?? '';
      default:
        return () => '';
    }
  }

  #lengthOf(text: string): number {
    return this.#hasAstral ? lengthOf(text, { countsUnits: false }) : text.length;
  }

  #alphabet(whole: CharSet): Readable {
    const readable = readablePart(whole);
    if ((readable.set.at(-1) ?? 0) > 0x10000) this.#hasAstral = true;
    if (this.style === 'readable' || readable.rank > ASCII_RANK) return readable;
    const set = intersect(whole, PRINTABLE_ASCII);
    return { set, size: sizeOf(set), rank: ASCII_RANK };
  }

  #row(sets: readonly CharSet[]): Emit {
    const alphabets = sets.map((set) => this.#alphabet(set));
    if (alphabets.some(({ size }) => size === 0)) return () => '';
    const codes = alphabets.map(({ set }) => set[0] as number);
    if (alphabets.every(({ size }) => size === 1)) {
      const text = textOf(codes);
      return () => text;
    }
    const isShortAndNarrow = !this.#hasAstral && codes.length <= LONGEST_TEMPLATE;
    return (random) => {
      for (let at = 0; at < codes.length; at++) codes[at] = drawCode(alphabets[at] as Readable, random);
      return isShortAndNarrow ? String.fromCharCode.apply(null, codes) : textOf(codes);
    };
  }

  /**
   * Compiles a sequence into pieces, merging adjacent terms that can be generated together as words or as fixed
   * positions.
   */
  #pieces(terms: readonly Term[], depth: number): Piece[] {
    const pieces: Piece[] = [];
    let row: CharSet[] = [];
    const endRow = (): void => {
      if (row.length > 0) pieces.push({ min: row.length, max: row.length, emit: this.#row(row) });
      row = [];
    };
    for (const group of groupedForWords(terms)) {
      const words = this.style === 'readable' && compileWords(group);
      for (const term of words ? [sequence(group)] : group) {
        const sets = rowOf(term);
        if (sets) row.push(...sets);
        else {
          endRow();
          pieces.push({ min: term.min, max: term.max, emit: words || this.compile(term, depth) });
        }
      }
    }
    endRow();
    return pieces;
  }

  #sequence(terms: readonly Term[], depth: number): Emit {
    const pieces = this.#pieces(
      terms.filter(({ max }) => max > 0),
      depth,
    );
    if (pieces.length === 1) return (pieces[0] as Piece).emit;
    let after = { min: 0, max: 0, elastic: 0 };
    const steps = pieces.toReversed().map((piece) => {
      const step = { ...piece, after };
      const elastic = after.elastic + (piece.max - piece.min > RUN_SPREAD ? 1 : 0);
      after = { min: after.min + piece.min, max: after.max + piece.max, elastic };
      return step;
    });
    steps.reverse();
    return (random, least, most) => {
      let text = '';
      let length = 0;
      for (const { min, max, after, emit } of steps) {
        // The length still needed to reach the minimum is divided among the remaining variable-length pieces.
        const share = Math.floor((least - length - min - after.min) / (after.elastic + 1));
        const wanted = Math.max(least - length - after.max, max - min > RUN_SPREAD ? min + share : 0);
        const room = clamp(most - length - after.min, min, max);
        const part = emit(random, clamp(wanted, min, room), room);
        text += part;
        length += this.#lengthOf(part);
      }
      return text;
    };
  }

  #choice(terms: readonly Term[], depth: number): Emit {
    const ranks = terms.map(rankOf);
    const worst = ranks.reduce((a, b) => Math.min(a, b)) > LEGIBLE_RANK ? Number.MAX_VALUE : LEGIBLE_RANK;
    const options = terms
      .filter((_, at) => (ranks[at] as number) <= worst)
      .map((term) => ({ min: term.min, max: term.max, emit: this.compile(term, depth) }));
    if (options.length === 0) return () => '';
    return (random, least, most) => {
      let option = random.pick(options);
      if (option.min > most || option.max < least) {
        const fitting = options.filter(({ min, max }) => min <= most && max >= least);
        if (fitting.length === 0) throw new LengthUnreachable();
        option = random.pick(fitting);
      }
      return option.emit(random, Math.max(least, option.min), Math.min(most, option.max));
    };
  }

  #repeat({ body, count }: TermOf<'repeat'>, depth: number): Emit {
    if (body.max === 0) return () => '';
    const emit = this.compile(body, count.max > 1 ? depth + 1 : depth);
    const spread = rankOf(body) > LEGIBLE_RANK || depth > 2 ? 0 : body.max <= 2 ? RUN_SPREAD : depth > 0 ? 1 : 2;
    // If the body can match nothing, the required repetitions can be empty, so at most one must be generated.
    const fewest = body.min === 0 ? Math.min(count.min, 1) : count.min;
    const usualMin = body.max <= 2 && count.max > RUN_SPREAD && spread > 0 ? Math.max(fewest, SHORTEST_WORD) : fewest;
    const usualRound = Math.min(body.max, body.min + 2 * RUN_SPREAD);
    return (random, least, most) => {
      const cap = Math.min(count.max, body.min > 0 ? Math.floor(most / body.min) : most);
      const first = Math.min(cap, Math.max(usualMin, Math.ceil(least / usualRound)));
      let text = '';
      let length = 0;
      for (let left = random.between(first, Math.min(cap, first + spread)); left > 0; left--) {
        const room = clamp(most - length - (left - 1) * body.min, body.min, body.max);
        const round = emit(random, clamp(Math.ceil((least - length) / left), body.min, room), room);
        text += round;
        length += this.#lengthOf(round);
      }
      return text;
    };
  }
}

/** Thrown when no alternative of a choice can have the required length. */
class LengthUnreachable {}

/**
 * Compiles a fast generator that follows the syntax tree of `term`, aiming at `length`. It ignores assertions and can
 * miss the length, so the caller must check each text.
 */
export function compileWalk(term: Term, length: Range, style: Style): Generate<string | undefined> | undefined {
  const most = Math.min(term.max, length.max);
  const least = Math.max(term.min, length.min, Math.min(1, most));
  if (least > most || rankOf(term) === Infinity) return undefined;
  const walk = new Walk(style);
  const emit = walk.compile(term, 0);
  return (random) => {
    if (walk.captures.size > 0) walk.captures.clear();
    try {
      return emit(random, least, most);
    } catch (error) {
      if (error instanceof LengthUnreachable) return undefined;
      throw error;
    }
  };
}
