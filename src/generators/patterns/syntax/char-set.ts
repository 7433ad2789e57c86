import { once } from '../../../values/memoize.js';

/** Code points, as the sorted edges of half-open ranges: `[97, 123]` is a to z. */
export type CharSet = readonly number[];

const END = 0x110000;

export const EVERY_CHARACTER: CharSet = [0, END];
export const SURROGATES: CharSet = [0xd800, 0xe000];
export const ASTRAL: CharSet = [0x10000, END];
export const PRINTABLE_ASCII: CharSet = [0x20, 0x7f];
export const DIGITS: CharSet = [0x30, 0x3a];
export const UPPER_CASE: CharSet = [0x41, 0x5b];
export const LOWER_CASE: CharSet = [0x61, 0x7b];
export const ALPHANUMERIC: CharSet = [0x30, 0x3a, 0x41, 0x5b, 0x61, 0x7b];

// The sets for single ASCII characters are shared, so that caches keyed by a set's identity get hits.
const asciiSingles = once(() => Array.from({ length: 0x80 }, (_, code) => [code, code + 1]));

export function single(code: number): CharSet {
  return asciiSingles()[code] ?? [code, code + 1];
}

function combine(a: CharSet, b: CharSet, keeps: (inA: boolean, inB: boolean) => boolean): CharSet {
  const edges: number[] = [];
  let atA = 0;
  let atB = 0;
  while (atA < a.length || atB < b.length) {
    const edge = Math.min(a[atA] ?? Infinity, b[atB] ?? Infinity);
    if (a[atA] === edge) atA++;
    if (b[atB] === edge) atB++;
    if (keeps(atA % 2 === 1, atB % 2 === 1) !== (edges.length % 2 === 1)) edges.push(edge);
  }
  return edges;
}

export function unite(a: CharSet, b: CharSet): CharSet {
  return combine(a, b, (inA, inB) => inA || inB);
}

export function intersect(a: CharSet, b: CharSet): CharSet {
  return combine(a, b, (inA, inB) => inA && inB);
}

export function subtract(a: CharSet, b: CharSet): CharSet {
  return combine(a, b, (inA, inB) => inA && !inB);
}

export function invert(set: CharSet): CharSet {
  return subtract(EVERY_CHARACTER, set);
}

export function overlaps(a: CharSet, b: CharSet): boolean {
  return intersect(a, b).length > 0;
}

export function covers(set: CharSet, part: CharSet): boolean {
  return subtract(part, set).length === 0;
}

export function has(set: CharSet, code: number): boolean {
  let low = 0;
  let high = set.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((set[middle] as number) <= code) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1;
}

export function sizeOf(set: CharSet): number {
  return set.reduce((size, edge, at) => (at % 2 === 0 ? size - edge : size + edge), 0);
}

/** Returns the member at `index`, counting from the smallest code point. */
export function memberAt(set: CharSet, index: number): number {
  let at = 0;
  let code = (set[0] as number) + index;
  while (code >= (set[at + 1] as number)) {
    code += (set[at + 2] as number) - (set[at + 1] as number);
    at += 2;
  }
  return code;
}
