import { capitalised } from '../../names/spelling.js';
import { wordList } from '../data/word-list.js';
import { oneOfKind, type Variation } from './variation.js';

export const WORDS = 'words';

const EVENTS = wordList('created|updated|deleted');
const ACTIONS = wordList('read|write|create|update|delete');

/** Gives a lower-case word the case of the sample. */
export function casedLike(sample: string, word: string): string {
  if (!/\p{Ll}/u.test(sample)) return word.toUpperCase();
  return /^\p{Lu}/u.test(sample) ? capitalised(word) : word;
}

/** Words that nothing else is known about stay as they are, since the sample is the one value sure to make sense. */
export function varyWords(sample: string): Variation {
  // In `orders:read` and `invoice.paid` the verb can be replaced without changing the subject.
  const verb = /^\S+\w[.:/]([a-z]+)$/i.exec(sample)?.[1] ?? '';
  const verbs = /(ed|paid|sent)$/i.test(verb) ? EVENTS() : ACTIONS().includes(verb.toLowerCase()) ? ACTIONS() : [];
  return oneOfKind(WORDS, [sample, ...verbs.map((other) => sample.slice(0, -verb.length) + casedLike(verb, other))]);
}
