import type { StringRules } from './tree.js';

const guessed = new WeakSet<RegExp>();

/** Marks the patterns of `rules` as guesses, which steer generation but are not required by the user's schema. */
export function asGuess(rules: Partial<StringRules>): Partial<StringRules> {
  for (const pattern of rules.patterns ?? []) guessed.add(pattern);
  return rules;
}

export function isGuess(pattern: RegExp): boolean {
  return guessed.has(pattern);
}
