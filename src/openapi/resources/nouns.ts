import { singular, wordsOf } from '../../names/spelling.js';

/** A name in the singular and in lower-case words, so that `todo-lists` and `TodoList` are the same noun. */
export function nounOf(name: string): string {
  const words = wordsOf(name.replace(/(?<=.)([-_.]v|V)\d+$/, ''));
  const last = words.pop();
  return last === undefined ? name : [...words, singular(last)].join(' ');
}

const VERB =
  /^(get|set|add|edit|update|remove|delete|send|resend|search|find|validate|verify|calculate|generate|convert|reset|refresh|cancel|mark)$/;

/** Whether a step of a path asks for something to be done, as `search` and `send-emails` do. */
export function isCommand(name: string): boolean {
  return name.startsWith(':') || VERB.test(wordsOf(name)[0] ?? '');
}

export function isPlural(name: string): boolean {
  const last = wordsOf(name).at(-1) ?? '';
  return singular(last) !== last;
}

/** A name without case or separators, so that `pet_id` and `petId` compare equal. */
export function plain(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}
