import { memoize } from '../../../values/memoize.js';
import type { Random } from '../../random.js';
import {
  ALPHANUMERIC,
  EVERY_CHARACTER,
  intersect,
  memberAt,
  PRINTABLE_ASCII,
  sizeOf,
  subtract,
  UPPER_CASE,
  type CharSet,
} from '../syntax/char-set.js';

/** All characters except controls, invisible formatting, surrogates and private use. */
export const LEGIBLE: CharSet = [0x20, 0x7f, 0xa1, 0x2000, 0x2010, 0x2028, 0x2070, 0xd7a4, 0xf900, 0xfe00, 0xff01, 0xffef, 0x10000, 0x2a6e0]; // prettier-ignore

const HEX_IN_BOTH_CASES: CharSet = [0x30, 0x3a, 0x41, 0x47, 0x61, 0x67];

/** Character sets in order from the most readable to the least. */
const PREFERENCES: readonly CharSet[] = [
  ALPHANUMERIC,
  // The punctuation that is harmless in most places: ! # $ % & * + - . : = ? @ _
  [0x21, 0x22, 0x23, 0x27, 0x2a, 0x2c, 0x2d, 0x2f, 0x3a, 0x3b, 0x3d, 0x3e, 0x3f, 0x41, 0x5f, 0x60],
  PRINTABLE_ASCII,
  // The next sets hold accented Latin letters, then Greek and Cyrillic, then kana and common ideographs.
  [0xc0, 0xd7, 0xd8, 0xf7, 0xf8, 0x100],
  [0x391, 0x3a2, 0x3a3, 0x3aa, 0x3b1, 0x3ca, 0x410, 0x450],
  [0x3041, 0x3094, 0x30a1, 0x30f7, 0x4e00, 0x9fa6],
  LEGIBLE.slice(0, -2),
  [0x1f600, 0x1f638],
  LEGIBLE,
  [0x09, 0x0b],
  [0xa0, 0xd800, 0xe000, 0x110000],
  [0x01, 0xa0],
  [0x00, 0x01],
  EVERY_CHARACTER,
];

/** The most readable members of a character set. `rank` is their index in `PREFERENCES`, so lower is more readable. */
export interface Readable {
  readonly set: CharSet;
  readonly size: number;
  readonly rank: number;
}

/** Ranks up to `ASCII_RANK` are printable ASCII, and ranks up to `LEGIBLE_RANK` are visible characters. */
export const ASCII_RANK = 2;
export const LEGIBLE_RANK = 8;

export const readablePart: (set: CharSet) => Readable = memoize((whole) => {
  for (const [rank, preferred] of PREFERENCES.entries()) {
    const set = intersect(whole, preferred);
    if (String(set) === String(HEX_IN_BOTH_CASES)) return readablePart(subtract(set, UPPER_CASE));
    if (set.length > 0) return { set, size: sizeOf(set), rank };
  }
  return { set: whole, size: 0, rank: Infinity };
});

export function drawCode({ set, size }: Readable, random: Random): number {
  return size === 1 ? (set[0] as number) : memberAt(set, random.below(size));
}

const CHUNK = 4096;

export function textOf(codes: readonly number[]): string {
  if (codes.length <= CHUNK) return String.fromCodePoint(...codes);
  let text = '';
  for (let at = 0; at < codes.length; at += CHUNK) text += textOf(codes.slice(at, at + CHUNK));
  return text;
}
