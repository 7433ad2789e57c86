import type { Random } from '../../../generators/random.js';
import { alternativesOf } from '../../../schema/algebra/navigate.js';
import type { Node } from '../../../schema/tree/tree.js';
import type { Marks } from './marks.js';

/**
 * Keys that are unlikely to name a row, best first. They look like `sample`, since a server may check the form. Only
 * those that are sure to be unused hold a mark.
 */
export function unusedKeys(sample: unknown, node: Node, marks: Marks, random: Random): unknown[] {
  const text = String(sample);
  if (/^\d+$/.test(text)) {
    const greatest = alternativesOf(node).map(({ shape }) => shape.number?.max);
    const numbers = [marks.number(random), ...greatest.filter(Number.isFinite)];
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
  if (/[a-z\d]{10}$/i.test(text)) return [marks.add(alike)];
  const numbered = /\d$/.test(text) ? [marks.add(text.replace(/\d+$/, String(marks.number(random))))] : [];
  return [...numbered, text + marks.word(random), alike].filter((key) => key !== text);
}
