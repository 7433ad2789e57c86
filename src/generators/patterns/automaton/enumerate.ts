import { memoize } from '../../../values/memoize.js';
import type { Generate, Random } from '../../random.js';
import { ASCII_RANK, LEGIBLE, LEGIBLE_RANK, readablePart, textOf } from '../direct/alphabet.js';
import {
  DIGITS,
  intersect,
  LOWER_CASE,
  memberAt,
  PRINTABLE_ASCII,
  sizeOf,
  unite,
  type CharSet,
} from '../syntax/char-set.js';
import { PathCounts } from './path-counts.js';
import { narrowed, type Transition, type Graph } from './exploration.js';
import { compileScatter } from './scatter.js';
import type { Solution } from './solve.js';

/** Counting stops at this many texts, which is more than any collection needs. */
const ENOUGH_TEXTS = 2 ** 32;
/** Counts are capped at this value, below which doubles hold them exactly. */
const COUNT_CAP = 2 ** 52;
/** A character class up to this size is assumed to be listed on purpose, so all of its members are used. */
const SPELLED_OUT = 4096;
const LONGEST_CODE = 64;
const LONGEST_EXTENSION = 256;

export interface Enumeration {
  readonly size: number;
  readonly draw: Generate<string>;
  readonly codeLength?: number;
}

function plainPart(set: CharSet): CharSet {
  const plain = intersect(set, unite(DIGITS, LOWER_CASE));
  return plain.length > 0 ? plain : readablePart(set).set;
}

function fullPart(set: CharSet, worstRank: number): CharSet {
  const { rank, set: readable } = readablePart(set);
  if (rank > LEGIBLE_RANK) return worstRank > LEGIBLE_RANK ? readable : [];
  const isAllMeant = sizeOf(set) <= SPELLED_OUT || (rank > ASCII_RANK && worstRank > ASCII_RANK);
  return intersect(set, isAllMeant ? LEGIBLE : PRINTABLE_ASCII);
}

/**
 * Lists the allowed characters for each position of a fixed code such as `[A-Z]{3}-\d{4}`. Returns undefined for any
 * other graph.
 */
function columnsOf(graph: Graph, length: number): number[][] | undefined {
  const columns: number[][] = [];
  for (let state = 0; columns.length < length;) {
    const [transition, other] = graph[state]?.transitions ?? [];
    if (!transition || other || sizeOf(transition.set) > SPELLED_OUT || length > LONGEST_CODE) return undefined;
    columns.push(Array.from({ length: sizeOf(transition.set) }, (_, at) => memberAt(transition.set, at)));
    state = transition.to;
  }
  return columns;
}

function compileCode(columns: readonly number[][]): (index: number) => string {
  const codes = columns.map(([first = 0]) => first);
  const isNarrow = columns.every((column) => column.every((code) => code <= 0xffff));
  const varying = columns.flatMap((column, at) => {
    const share = 1 / columns.slice(at + 1).reduce((count, { length }) => count * length, 1);
    return column.length > 1 ? { column, at, share } : [];
  });
  return (index) => {
    // Multiplying by a reciprocal is much faster than dividing. Adding 0.5 keeps rounding errors from crossing an
    // integer.
    const middle = index + 0.5;
    let before = 0;
    for (let next = 0; next < varying.length; next++) {
      const { column, at, share } = varying[next] as (typeof varying)[number];
      const upToHere = Math.floor(middle * share);
      codes[at] = column[(upToHere - before * column.length) | 0] as number;
      before = upToHere;
    }
    return isNarrow ? String.fromCharCode.apply(null, codes) : textOf(codes);
  };
}

function enumerate(graph: Graph, least: number, most: number): Enumeration {
  const pathCounts = new PathCounts(graph, COUNT_CAP);
  const transitionsOf = (state: number): readonly Transition[] => graph[state]?.transitions ?? [];
  let size = 0;
  let longest = least - 1;
  while (longest < most && size < ENOUGH_TEXTS) size += pathCounts.count(0, ++longest);

  /** Appends to `codes` the `index`th text of `length` characters that leads from `state` to acceptance. */
  function finish(codes: number[], state: number, length: number, index: number): string {
    for (let left = length - 1; left >= 0; left--) {
      for (const { set, to } of transitionsOf(state)) {
        const each = pathCounts.count(to, left);
        const all = each * sizeOf(set);
        if (index >= all) {
          index -= all;
          continue;
        }
        codes.push(memberAt(set, (index - (index % each)) / each));
        index %= each;
        state = to;
        break;
      }
    }
    return textOf(codes);
  }

  /**
   * Draws one character at a time until few enough completions remain to count exactly, and then draws one of those by
   * index.
   */
  function drawLong(random: Random): string {
    const codes: number[] = [];
    let state = 0;
    let left = longest;
    for (; pathCounts.count(state, left) >= COUNT_CAP; left--) {
      const { set, to } = random.pick(
        transitionsOf(state).filter((transition) => pathCounts.count(transition.to, left - 1) >= ENOUGH_TEXTS),
      );
      codes.push(memberAt(set, random.below(sizeOf(set))));
      state = to;
    }
    return finish(codes, state, left, random.below(pathCounts.count(state, left)));
  }

  if (size >= COUNT_CAP) return { size, draw: drawLong };
  const drawIndex = compileScatter(size);
  const columns = size > 0 ? columnsOf(graph, longest) : undefined;
  const spell = columns && size === pathCounts.count(0, longest) && compileCode(columns);
  if (spell) return { size, draw: (random) => spell(drawIndex(random)) };
  const draw = (random: Random): string => {
    let index = drawIndex(random);
    let length = least;
    for (; index >= pathCounts.count(0, length); length++) index -= pathCounts.count(0, length);
    return finish([], 0, length, index);
  };
  return { size, draw };
}

/**
 * Gives each text of a solution an index, so that different draws give different texts. It uses only lower-case letters
 * and digits if those give enough texts.
 */
export function compileEnumeration({ graph, readable, rank, length, shortest }: Solution): Enumeration {
  const most = Math.min(length.max, shortest + LONGEST_EXTENSION);
  const plain = enumerate(narrowed(readable, memoize(plainPart)), shortest, most);
  if (plain.size >= ENOUGH_TEXTS) return plain;
  const full = narrowed(
    graph,
    memoize((set) => fullPart(set, rank)),
  );
  const nonEmpty = enumerate(full, Math.max(1, length.min), most);
  return nonEmpty.size >= SPELLED_OUT ? nonEmpty : enumerate(full, length.min, most);
}
