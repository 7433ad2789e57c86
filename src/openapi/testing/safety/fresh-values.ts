import { varyLayout } from '../../../believable/examples/layout.js';
import type { Random } from '../../../generators/random.js';
import { MARK_LENGTH, type Marks } from './marks.js';

/** A code with this many possible values does not repeat by chance. */
const SURELY_RARE = 1e9;
/** One with fewer is better served by a marked word. */
const FEWEST_CODES = 500;

/** Forms of a value that hold a mark, best first. They keep its shape, since a server may check that. */
export function freshForms(value: string | number, marks: Marks, random: Random, isPlain = false): (string | number)[] {
  if (typeof value === 'number') return [marks.number(random)];
  const word = marks.word(random);
  if (/^[^@\s]+@[^@\s]+$/.test(value)) return [value.replace('@', `.${word}@`), `${word}@example.com`];
  if (/^https?:\/\//.test(value)) return [value.replace(/\/?(?=[?#]|$)/, `/${word}`)];
  if (/^\d+$/.test(value) && value.length < 10) return [String(marks.number(random))];
  const layout = varyLayout(value);
  const code = layout.size >= SURELY_RARE ? [marks.add(layout.draw(random))] : [];
  const longest = (value.match(/[a-z]+/gi) ?? []).reduce((one, other) => (other.length > one.length ? other : one), '');
  const cased = /^[A-Z]{2,}$/.test(longest) ? word.toUpperCase() : word;
  const worded = [value.replace(longest, longest + cased), ...sameLengthForms(value, word), word, word.toUpperCase()];
  if (isPlain) return [word, ...code, ...worded];
  // Letters would spoil a telephone number, which no schema may say.
  return longest === '' && layout.size >= FEWEST_CODES ? [...code, layout.draw(random)] : [...code, ...worded];
}

/** The text with the mark in place of its end or its start, for a case that is about its length. */
export function sameLengthForms(text: string, word: string): string[] {
  const characters = [...text];
  if (characters.length < MARK_LENGTH) return [];
  const [start, end] = [characters.slice(0, -MARK_LENGTH).join(''), characters.slice(MARK_LENGTH).join('')];
  return [start + word, start + word.toUpperCase(), word + end];
}
