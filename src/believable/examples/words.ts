import { GENERAL, paragraphIn } from '../data/prose.js';
import { capitalised } from '../../names/spelling.js';
import { wordList } from '../data/word-list.js';
import { oneOfKind, type Variation } from './variation.js';

export const WORDS = 'words';

const QUALIFIERS = wordList('main|new|shared|custom|standard|general|internal|primary|basic|extra|regular|local');
const EVENTS = wordList('created|updated|deleted');
const ACTIONS = wordList('read|write|create|update|delete');
const SENTENCE_WORDS = 5;

/** Gives a lower-case word the case of the sample. */
export function casedLike(sample: string, word: string): string {
  if (!/\p{Ll}/u.test(sample)) return word.toUpperCase();
  return /^\p{Lu}/u.test(sample) ? capitalised(word) : word;
}

/**
 * Varies words that nothing else is known about. A phrase keeps its last words, which say what it is, and a single word
 * takes turns with neutral ones. The sample is among the values, as it is the one sure to make sense.
 */
export function varyWords(sample: string): Variation {
  // A query stops being one if a word is replaced.
  if (!/[a-z]/i.test(sample) || /^SELECT\s/.test(sample)) return { kind: WORDS, draw: () => sample };
  if (sample.split(' ').length >= SENTENCE_WORDS)
    return { kind: WORDS, draw: (random) => paragraphIn(GENERAL, random, 1, { min: 0, max: Infinity }) };
  const verb = /(?<=\w[.:/])[a-z]+$/i.exec(sample)?.[0];
  if (verb) {
    // In `orders:read` and `invoice.paid` only the verb can be replaced without changing the subject.
    const verbs = /(ed|paid|sent)$/i.test(verb) ? EVENTS() : ACTIONS().includes(verb.toLowerCase()) ? ACTIONS() : [];
    return oneOfKind(WORDS, [sample, ...verbs.map((other) => sample.slice(0, -verb.length) + casedLike(verb, other))]);
  }
  const rest = /[ _-]\p{L}.*$|(?<=\p{Ll})\p{Lu}.*$/u.exec(sample)?.[0] ?? '';
  const others = QUALIFIERS().map((word) => casedLike(sample, word) + rest);
  const { draw } = oneOfKind(WORDS, others);
  return { kind: WORDS, draw: (random) => (random.chance(0.5) ? sample : draw(random)) };
}
