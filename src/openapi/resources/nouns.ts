import { singular, wordsOf } from '../../believable/data/spelling.js';

/** A name in the singular and in lower-case words, so that `todo-lists` and `TodoList` are the same noun. */
export function nounOf(name: string): string {
  const words = wordsOf(name);
  const last = words.pop();
  return last === undefined ? name : [...words, singular(last)].join(' ');
}

export function isPlural(name: string): boolean {
  const last = wordsOf(name).at(-1) ?? '';
  return singular(last) !== last;
}

/** A name without case or separators, so that `pet_id` and `petId` compare equal. */
export function plain(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}
