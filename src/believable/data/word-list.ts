import { once } from '../../values/memoize.js';
import type { Random } from '../../generators/random.js';

export type WordList = () => readonly string[];

/** Makes a list from entries separated by bars. It is split on first use, so that importing does no work. */
export function wordList(text: string): WordList {
  return once(() => text.split('|'));
}

export const DIGITS = '0123456789';
export const HEX = '0123456789abcdef';
export const BASE_36 = '0123456789abcdefghijklmnopqrstuvwxyz';
export const BASE_62 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789abcdefghijklmnopqrstuvwxyz';
// The letters that British and Canadian postcodes share, which are also hard to misread in a code.
const CODE_LETTERS = 'ABEGHJLNPRSTWXYZ';

export function characters(random: Random, alphabet: string, count: number): string {
  let text = '';
  while (text.length < count) text += alphabet[random.below(alphabet.length)];
  return text;
}

/** Replaces each `#` with a digit and each `?` with a capital letter. */
export function fillMask(random: Random, mask: string): string {
  let text = '';
  for (const symbol of mask) {
    text += symbol === '#' ? random.below(10) : symbol === '?' ? characters(random, CODE_LETTERS, 1) : symbol;
  }
  return text;
}
