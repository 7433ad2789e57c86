import type { Random } from '../../generators/random.js';
import { alternativesOf } from '../../schema/algebra/navigate.js';
import type { Node } from '../../schema/tree/tree.js';
import { tokenFrom, unusedId } from './fresh-values.js';

/** With this many random characters, or as so large a number, a key names no row by chance. */
export function isSurelyUnused(key: unknown): boolean {
  return /^\d+$/.test(String(key)) ? Number(key) >= 1e9 : String(key).length >= 10;
}

/** Keys that are unlikely to name a row, best first. They look like `sample`, since a server may check the form. */
export function unusedKeys(sample: unknown, node: Node, random: Random): unknown[] {
  const text = String(sample);
  if (/^\d+$/.test(text)) {
    const greatest = alternativesOf(node).map(({ shape }) => shape.number?.max);
    const numbers = [unusedId(random), ...greatest.filter(Number.isFinite)];
    return typeof sample === 'number' ? numbers : [...numbers.map(String), ...numbers];
  }
  const pick = (first: string, count: number): string => String.fromCharCode(first.charCodeAt(0) + random.below(count));
  const isHex = /^[\da-f-]+$/i.test(text);
  const scrambled = (tail: string): string =>
    tail
      .replace(/\d/g, () => pick('0', 10))
      .replace(/[a-z]/g, () => pick('a', isHex ? 6 : 26))
      .replace(/[A-Z]/g, () => pick('A', isHex ? 6 : 26));
  // The start often holds a prefix or a version, so only the last run of letters and digits changes.
  const alike = text.replace(/[a-z\d]{1,12}$/i, scrambled);
  const numbered = text.replace(/\d+$/, () => String(unusedId(random)));
  const candidates = /[a-z\d]{10}$/i.test(text)
    ? [alike]
    : [numbered, text + tokenFrom(random) + tokenFrom(random), alike];
  return candidates.filter((key) => key !== text);
}
