import type { Generate, Random } from '../../generators/random.js';
import { WORDS } from '../../generators/words.js';
import { capitalised } from '../../names/spelling.js';

/**
 * Pieces of text, by the kind of code that they trouble. None is a command, since they are also sent to servers, and
 * none is half of a surrogate pair, which UTF-8 cannot carry.
 */
const KINDS: readonly (readonly string[])[] = [
  // Trimming and splitting
  [' ', ' ', '  ', '\t', '\u00a0', '\u3000'],
  ['\n', '\n', '\r\n', '\r', '\n\n', '\u2028'],
  // Quoting, in CSV, SQL, JSON and shells
  ['"', '"', "'", "'", '\\', '`', '""', '\\n'],
  [',', ',', ';', ':', '|', '=', '.', '-', '_', '--', '@'],
  // Markup and URLs
  ['<', '>', '&', '&', '&amp;', '<b>', '</', ']]>', '#', '?', '+'],
  ['/', '/', '%', '%', '%20', '%2F', '..', '../', '//', '~'],
  // Patterns, replacements and templates
  ['*', '(', ')', '[', ']', '{', '}', '^', '$', '$&', '$$', '$1', '${a}', '{{a}}', '{0}', '%s', '!'],
  // Encodings and lengths
  ['😀', '😀', '𝒳', '𠮷', '👩‍👩‍👧', '🇩🇪', '日本語', 'Я', 'עברית'],
  // Case, accents and normal forms
  ['é', 'é', 'e\u0301', 'ß', 'İ', 'ı', 'Σ', 'Ñ', 'ø', 'ﬁ', '’', '١', '１'],
  ['\0', '\u200b', '\ufeff', '\u202e', '\u001b', '\u007f', '\u00ad'],
  ['0', '1', '9', '00', '10', 'A', 'Z', 'a', 'z', 'aa'],
];

/** Every object inherits these, so a plain object that serves as a table seems to hold them. */
const INHERITED = ['constructor', '__proto__', 'hasOwnProperty', 'isPrototypeOf'];
/** Ajv and many test matchers call these on an object that they compare, so they are never its keys. */
export const CALLED_KEYS: readonly string[] = ['toString', 'valueOf'];

/** Whole texts that code may take for something else. */
const LOOKALIKES: readonly (readonly string[])[] = [
  ['', ' ', ' ', '  ', '\t', '\n', '\u00a0'],
  ['0', '0', '1', '-1', '007', '42', '1.5', '1.0', '1e3', '0x1f', '-0', '1,000', '12abc', '9007199254740993'],
  ['null', 'null', 'undefined', 'true', 'false', 'false', 'NaN', 'Infinity', 'NULL', 'no', 'None'],
  [...INHERITED, ...CALLED_KEYS, 'constructor', '__proto__', 'length'],
  ['.', '..', '-', '/', '*', '[]', '{}', '=1+1', '-a', '.a', 'a.b', 'a.b.c', '2024-02-29', 'https://example.com/'],
];

// prettier-ignore
export const AWKWARD_KEYS: readonly string[] = [
  ...INHERITED, 'constructor', '__proto__', 'length', 'prototype', 'toJSON', '', '', ' ', '0', '1', '2', '10', '-1', '01',
  'a', 'A', 'b', 'id', 'ID', 'a.b', 'a.b', 'a b', 'a/b', 'a-b', 'a_b', 'aB', 'a[0]', 'a=b&c', '$ref', '~', '"', 'é', '😀',
];

export function drawFragment(random: Random): string {
  return random.pick(random.pick(KINDS));
}

export function drawLookalike(random: Random): string {
  return random.pick(random.pick(LOOKALIKES));
}

/** A word in any case. */
export function drawWord(random: Random): string {
  const word = random.pick(WORDS);
  const style = random.below(6);
  return style === 0 ? word.toUpperCase() : style < 3 ? capitalised(word) : word;
}

function joined(count: number, draw: () => string): string {
  let text = '';
  for (let left = count; left > 0; left--) text += draw();
  return text;
}

const PUNCTUATION = [...' !"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~'];
const FOREIGN_WORDS = ['日本語', 'Привет', 'مرحبا', 'ΟΔΟΣ', 'Straße', 'İstanbul', 'Zoë', 'Zoe\u0308', "O'Brien"];

/** The ways to put a text together. A bug may need one piece at a certain place, or several anywhere. */
const MIXTURES: readonly Generate<string>[] = [
  (random) => joined(random.between(1, 4), () => drawFragment(random)),
  (random) => joined(random.between(2, 10), () => (random.chance(0.4) ? drawWord(random) : drawFragment(random))),
  // A text of one kind has the same character twice, or nothing else.
  (random) => {
    const kind = random.pick(KINDS);
    return joined(random.between(1, 6), () => random.pick(kind));
  },
  (random) => random.pick(random.chance(0.6) ? [...'=+-@#./_ '] : PUNCTUATION) + drawWord(random),
  (random) => drawWord(random) + drawFragment(random) + (random.chance(0.5) ? drawWord(random) : ''),
  (random) => joined(random.between(1, 2), () => random.pick(FOREIGN_WORDS)),
  // These two hold nearly everything, and shrinking then finds what mattered.
  (random) => random.shuffled(PUNCTUATION).join(''),
  (random) =>
    joined(2, () =>
      random
        .shuffled(KINDS)
        .map((kind) => random.pick(kind) + random.pick(kind))
        .join(''),
    ),
];

export function drawMixture(random: Random): string {
  return random.pick(MIXTURES)(random);
}
