import { BoundedCache, once } from '../../../values/memoize.js';
import { unite, type CharSet } from './char-set.js';

/**
 * The ranges that are scanned character by character. High and low surrogates are in separate ranges, so that none form
 * a pair.
 */
const VARIED: readonly (readonly [number, number])[] = [
  [0, 0xdc00],
  [0xdc00, 0x10000],
  [0x10000, 0x20000],
  [0xe0000, 0xe0200],
];
/**
 * Ranges of ideographs, unassigned planes and private use. Only the first character of each is tested, and decides for
 * the whole range.
 */
const UNIFORM: readonly (readonly [number, number])[] = [
  [0x20000, 0x2a6e0],
  [0x40000, 0xe0000],
  [0xf0000, 0xffffe],
];
const CHUNK = 4096;

const blockTexts = once(() =>
  VARIED.map(([first, end]) => {
    const chunks: string[] = [];
    for (let start = first; start < end; start += CHUNK) {
      const codes: number[] = [];
      for (let code = start; code < Math.min(end, start + CHUNK); code++) codes.push(code);
      chunks.push(String.fromCodePoint(...codes));
    }
    return chunks.join('');
  }),
);

const scans = once(() => new BoundedCache<string, CharSet>(200));

/**
 * Finds the characters that a class matches by running it over Unicode, since only the RegExp engine has the property
 * and case tables.
 */
export function scanClass(source: string, flags: string): CharSet {
  return scans().get(`${flags}/${source}`, () => {
    const runs = new RegExp(`(?:${source})+`, `g${flags}`);
    const isUnicode = /[uv]/.test(flags);
    let set: CharSet = [];
    VARIED.forEach(([first], block) => {
      const width = first > 0xffff ? 2 : 1;
      if (width === 2 && !isUnicode) return;
      const found = Array.from((blockTexts()[block] as string).matchAll(runs));
      const edges = found.flatMap(({ index, 0: run }) => [index, index + run.length]);
      set = unite(
        set,
        edges.map((edge) => first + edge / width),
      );
    });
    for (const block of isUnicode ? UNIFORM : [])
      if (String.fromCodePoint(block[0]).match(runs)) set = unite(set, block);
    return set;
  });
}
