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
import { narrowed, type Edge, type Graph } from './exploration.js';
import { compileScatter } from './scatter.js';
import type { Solution } from './solve.js';

/** More texts than any collection needs. */
const PLENTY = 2 ** 32;
/** Counts below this are exact. */
const COUNTLESS = 2 ** 52;
/** A class of at most this size was spelled out by its author, so all of it is meant. */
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

/** The characters for each position, where a code such as `[A-Z]{3}-\d{4}` leaves no other choice. */
function columnsOf(graph: Graph, length: number): number[][] | undefined {
  const columns: number[][] = [];
  for (let state = 0; columns.length < length;) {
    const [edge, other] = graph[state]?.edges ?? [];
    if (!edge || other || sizeOf(edge.set) > SPELLED_OUT || length > LONGEST_CODE) return undefined;
    columns.push(Array.from({ length: sizeOf(edge.set) }, (_, at) => memberAt(edge.set, at)));
    state = edge.to;
  }
  return columns;
}

function compileCode(columns: readonly number[][]): (index: number) => string {
  const codes = columns.map(() => 0);
  const isNarrow = columns.every((column) => column.every((code) => code <= 0xffff));
  const shares = columns.map((_, at) => 1 / columns.slice(at + 1).reduce((count, { length }) => count * length, 1));
  return (index) => {
    // Multiplying is far quicker than a chain of divisions, and the half keeps rounding from crossing an integer.
    let before = 0;
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at] as number[];
      const upToHere = Math.floor((index + 0.5) * (shares[at] as number));
      codes[at] = column[(upToHere - before * column.length) | 0] as number;
      before = upToHere;
    }
    return isNarrow ? String.fromCharCode.apply(null, codes) : textOf(codes);
  };
}

function enumerate(graph: Graph, least: number, most: number): Enumeration {
  const endings = new PathCounts(graph, COUNTLESS);
  const edgesOf = (state: number): readonly Edge[] => graph[state]?.edges ?? [];
  let size = 0;
  let longest = least - 1;
  while (longest < most && size < PLENTY) size += endings.count(0, ++longest);

  /** Adds the `index`th of the endings of that length. */
  function finish(codes: number[], state: number, length: number, index: number): string {
    for (let left = length - 1; left >= 0; left--) {
      for (const { set, to } of edgesOf(state)) {
        const each = endings.count(to, left);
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

  /** Draws single characters, keeping to where there is plenty, until the endings can be numbered. */
  function drawLong(random: Random): string {
    const codes: number[] = [];
    let state = 0;
    let left = longest;
    for (; endings.count(state, left) >= COUNTLESS; left--) {
      const { set, to } = random.pick(edgesOf(state).filter((edge) => endings.count(edge.to, left - 1) >= PLENTY));
      codes.push(memberAt(set, random.below(sizeOf(set))));
      state = to;
    }
    return finish(codes, state, left, random.below(endings.count(state, left)));
  }

  if (size >= COUNTLESS) return { size, draw: drawLong };
  const drawIndex = compileScatter(size);
  const columns = size > 0 ? columnsOf(graph, longest) : undefined;
  const spell = columns && size === endings.count(0, longest) && compileCode(columns);
  if (spell) return { size, draw: (random) => spell(drawIndex(random)), codeLength: longest };
  const draw = (random: Random): string => {
    let index = drawIndex(random);
    let length = least;
    for (; index >= endings.count(0, length); length++) index -= endings.count(0, length);
    return finish([], 0, length, index);
  };
  return { size, draw };
}

/** Numbers a solution's texts, so that different draws give different texts: the plainest, if they are plenty. */
export function compileEnumeration({ graph, readable, rank, length, shortest }: Solution): Enumeration {
  const most = Math.min(length.max, shortest + LONGEST_EXTENSION);
  const plain = enumerate(narrowed(readable, memoize(plainPart)), shortest, most);
  if (plain.size >= PLENTY) return plain;
  const full = narrowed(
    graph,
    memoize((set) => fullPart(set, rank)),
  );
  const nonEmpty = enumerate(full, Math.max(1, length.min), most);
  return nonEmpty.size >= SPELLED_OUT ? nonEmpty : enumerate(full, length.min, most);
}
